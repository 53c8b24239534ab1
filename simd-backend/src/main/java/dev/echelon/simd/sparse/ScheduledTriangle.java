package dev.echelon.simd.sparse;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.internal.SparseTriangle;
import dev.echelon.simd.threads.Team;
import java.util.Arrays;

/**
 * A sparse triangle with its rows stored in the order in which they are solved.
 *
 * <p>The segments of each level of its {@link LevelSchedule} are dealt into bundles. A bundle takes
 * a row from each of its segments in turn, so that the processor need not wait for one row's result
 * before it starts the next. A stage is a wide level, whose bundles the team shares, or a series of
 * thin ones, which one thread does. No order changes a row's arithmetic.
 */
final class ScheduledTriangle {
  private static final int SEGMENTS_PER_BUNDLE = 2;

  /** The streamed entries that take as long as one entry or row of a substitution. */
  private static final int COST = 8;

  private final int[] rows;
  private final int[] starts;
  private final int[] columns;
  private final double[] values;
  private final double[] diagonal;
  private final boolean unit;

  /** Where each bundle starts in {@link #rows}. A series of thin levels counts as one bundle. */
  private final int[] bundleStarts;

  /** The first bundle of each stage. */
  private final int[] stageStarts;

  ScheduledTriangle(SparseTriangle t) {
    int n = t.order();
    rows = new int[n];
    starts = new int[n + 1];
    columns = new int[t.offDiagonal().entries()];
    values = new double[columns.length];
    unit = allOnes(t.diagonal());
    diagonal = new double[unit ? 0 : n];
    LevelSchedule fronts = LevelSchedule.of(t);
    int[] bundles = new int[fronts.segments.length + 1];
    int[] stages = new int[fronts.levels() + 1];
    int bundle = 0;
    int stage = 0;
    boolean afterThin = false;
    for (int level = 0; level < fronts.levels(); level++) {
      int first = bundle;
      int end = fronts.levelStarts[level + 1];
      for (int s = fronts.levelStarts[level]; s < end; s += SEGMENTS_PER_BUNDLE) {
        bundles[bundle + 1] =
            interleave(t, fronts, s, Math.min(end, s + SEGMENTS_PER_BUNDLE), bundles[bundle]);
        bundle++;
      }
      boolean thin =
          bundle - first == 1 || size(bundles[first], bundles[bundle]) < LevelSchedule.HEAVY;
      if (thin) {
        int merged = afterThin ? first : first + 1;
        bundles[merged] = bundles[bundle];
        bundle = merged;
      }
      if (!(thin && afterThin)) {
        stage++;
      }
      stages[stage] = bundle;
      afterThin = thin;
    }
    bundleStarts = Arrays.copyOf(bundles, bundle + 1);
    stageStarts = Arrays.copyOf(stages, stage + 1);
  }

  private static boolean allOnes(double[] values) {
    for (double value : values) {
      if (value != 1) {
        return false;
      }
    }
    return true;
  }

  /** Stores the rows of some segments from the given position on, and returns where they end. */
  private int interleave(SparseTriangle t, LevelSchedule fronts, int from, int to, int position) {
    int next = position;
    for (int offset = 0, before = -1; next > before; offset++) {
      before = next;
      for (int s = from; s < to; s++) {
        int segment = fronts.segments[s];
        if (offset < fronts.length(segment)) {
          store(t, t.rowAtStep(fronts.segmentStarts[segment] + offset), next++);
        }
      }
    }
    return next;
  }

  /** Entries go from far to near, so that the latest unknown is the last one needed. */
  private void store(SparseTriangle t, int row, int position) {
    int from = t.offDiagonal().rowStarts()[row];
    int count = t.offDiagonal().rowStarts()[row + 1] - from;
    boolean lower = t.triangle() == Triangle.LOWER;
    for (int k = 0; k < count; k++) {
      int source = from + (lower ? k : count - 1 - k);
      columns[starts[position] + k] = t.offDiagonal().columns()[source];
      values[starts[position] + k] = t.offDiagonal().values()[source];
    }
    rows[position] = row;
    if (!unit) {
      diagonal[position] = t.diagonal()[row];
    }
    starts[position + 1] = starts[position] + count;
  }

  private long size(int from, int to) {
    return (long) to - from + starts[to] - starts[from];
  }

  /** X ← T⁻¹B. Columns need no barriers, so they are shared out first if there are enough. */
  void solve(Team team, Block b, Block x) {
    double[] bs = HostMemory.array(b);
    double[] xs = HostMemory.array(x);
    long work = COST * size(0, rows.length);
    int threads = team.threadsFor(work);
    if (x.cols() >= threads) {
      team.forRanges(
          x.cols(),
          work * x.cols(),
          (from, to) -> {
            for (int j = from; j < to; j++) {
              substitute(0, rows.length, bs, b.position(0, j), xs, x.position(0, j));
            }
          });
      return;
    }
    for (int stage = 0; stage + 1 < stageStarts.length; stage++) {
      int first = stageStarts[stage];
      int end = stageStarts[stage + 1];
      team.forRanges(
          end - first,
          COST * size(bundleStarts[first], bundleStarts[end]) * x.cols(),
          (from, to) -> {
            for (int j = 0; j < x.cols(); j++) {
              substitute(
                  bundleStarts[first + from],
                  bundleStarts[first + to],
                  bs,
                  b.position(0, j),
                  xs,
                  x.position(0, j));
            }
          });
    }
  }

  private void substitute(int from, int to, double[] b, int bAt, double[] x, int xAt) {
    // Two calls give each segment of a bundle its own loads, whose strides the hardware can follow.
    int position = from;
    for (; position < to - 1; position += 2) {
      solveRow(position, b, bAt, x, xAt);
      solveRow(position + 1, b, bAt, x, xAt);
    }
    if (position < to) {
      solveRow(position, b, bAt, x, xAt);
    }
  }

  private void solveRow(int position, double[] b, int bAt, double[] x, int xAt) {
    int row = rows[position];
    double known =
        CompressedRowProducts.dot(starts[position], starts[position + 1], columns, values, x, xAt);
    x[xAt + row] = unit ? b[bAt + row] - known : (b[bAt + row] - known) / diagonal[position];
  }
}
