package dev.echelon.simd.batches;

import static dev.echelon.simd.loops.BlockSizes.LANES;

import dev.echelon.kernels.host.lanes.Lanes;
import dev.echelon.simd.warmup.Exercises;
import dev.echelon.simd.warmup.Gate;
import dev.echelon.simd.warmup.ScalarTwins;

/** As many lanes as a vector has, with scalar loops: the twin of {@link VectorLanes}. */
class ScalarLanes extends Lanes implements ScalarTwins<ScalarLanes> {
  /**
   * The one gate of all these loops, which are short, and most of which a solve uses. The lanes
   * that it gives are shared, so work is done in {@link #another}.
   */
  static final Gate<ScalarLanes> GATE = new Gate<>(new ScalarLanes(), 4_000_000);

  /** Half a region of G1, which is the length from which it aligns an array. */
  private static final int ALIGNED_LENGTH =
      Integer.highestOneBit(
          (int) Math.max(1 << 16, Math.min(1 << 21, (Runtime.getRuntime().maxMemory() >> 14) - 1)));

  /** The longest workspace that a thread keeps between calls. */
  private static final int KEPT_LENGTH = 1 << 21;

  private static final ThreadLocal<double[]> OF_THREAD = new ThreadLocal<>();

  /** The doubles in a cache line. */
  private static final int LINE = 8;

  @SuppressWarnings("UnusedVariable") // It keeps the compiler from dropping the reads of fetch.
  private long fetched;

  ScalarLanes() {
    super(LANES);
  }

  /** New lanes of the same class, with nothing reserved. */
  ScalarLanes another() {
    return new ScalarLanes();
  }

  @Override
  public final Exercises<ScalarLanes> exercises() {
    return VectorLanes.EXERCISES;
  }

  /** As {@link #at}, with a width that the compiler knows. */
  static int index(int slot) {
    return ORIGIN + slot * LANES;
  }

  @Override
  protected final double[] workspace(int length) {
    if (length > KEPT_LENGTH) {
      return new double[length];
    }
    double[] kept = OF_THREAD.get();
    if (kept == null || kept.length < length) {
      kept = new double[Math.max(length, ALIGNED_LENGTH)];
      OF_THREAD.set(kept);
    }
    return kept;
  }

  /** Works in the given array, with no reservations. */
  final ScalarLanes over(double[] slots) {
    w = slots;
    return this;
  }

  @Override
  public void pack(int count, double[] source, int start, int step, int gap, int systems, int y) {
    if (systems < LANES) {
      super.pack(count, source, start, step, gap, systems, y);
      return;
    }
    int whole = step == 1 ? count & -LINE : 0;
    if (whole > 0 && gap == count) {
      fetch(source, start, start + LANES * count);
    }
    for (int i = 0; i < whole; i += LINE) {
      packLines(source, start + i, gap, index(y + i));
    }
    double[] w = this.w;
    for (int i = whole; i < count; i++) {
      int from = start + i * step;
      int to = index(y + i);
      for (int lane = 0; lane < LANES; lane++) {
        w[to + lane] = source[from + lane * gap];
      }
    }
  }

  @Override
  public void unpack(int count, double[] target, int start, int step, int gap, int systems, int x) {
    if (systems < LANES) {
      super.unpack(count, target, start, step, gap, systems, x);
      return;
    }
    double[] w = this.w;
    for (int i = 0; i < count; i++) {
      int from = index(x + i);
      int to = start + i * step;
      for (int lane = 0; lane < LANES; lane++) {
        target[to + lane * gap] = w[from + lane];
      }
    }
  }

  /** Reads the cache lines in their order, which memory serves far faster than lane by lane. */
  private void fetch(double[] source, int from, int to) {
    long bits = 0;
    for (int at = from; at < to; at += LINE) {
      bits ^= Double.doubleToRawLongBits(source[at]);
    }
    fetched = bits;
  }

  /** Written out, so that the compiler checks the bounds once for the eight. */
  private void packLines(double[] source, int start, int gap, int first) {
    double[] w = this.w;
    for (int lane = 0; lane < LANES; lane++) {
      int from = start + lane * gap;
      int to = first + lane;
      w[to] = source[from];
      w[to + 7 * LANES] = source[from + 7];
      w[to + LANES] = source[from + 1];
      w[to + 2 * LANES] = source[from + 2];
      w[to + 3 * LANES] = source[from + 3];
      w[to + 4 * LANES] = source[from + 4];
      w[to + 5 * LANES] = source[from + 5];
      w[to + 6 * LANES] = source[from + 6];
    }
  }

  @Override
  public void exchange(int rows, int count, int x, int step, int pivot) {
    if (count % TILE == 0) {
      exchangeTiles(index(x), index(x + count), step * LANES, index(pivot));
      return;
    }
    double[] w = this.w;
    for (int j = 0; j < count; j++) {
      for (int lane = 0; lane < LANES; lane++) {
        int at = index(x + j) + lane;
        int other = at + step * LANES * (int) w[index(pivot) + lane];
        double kept = w[at];
        w[at] = w[other];
        w[other] = kept;
      }
    }
  }

  private void exchangeTiles(int start, int end, int down, int pivot) {
    double[] w = this.w;
    for (int lane = 0; lane < width; lane++) {
      int distance = down * (int) w[pivot + lane];
      for (int at = start + lane; distance != 0 && at < end; at += TILE * width) {
        int other = at + distance;
        double top0 = w[at];
        double top3 = w[at + 3 * LANES];
        double top1 = w[at + LANES];
        double top2 = w[at + 2 * LANES];
        w[at] = w[other];
        w[at + 3 * LANES] = w[other + 3 * LANES];
        w[at + LANES] = w[other + LANES];
        w[at + 2 * LANES] = w[other + 2 * LANES];
        w[other] = top0;
        w[other + LANES] = top1;
        w[other + 2 * LANES] = top2;
        w[other + 3 * LANES] = top3;
      }
    }
  }
}
