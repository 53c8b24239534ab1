package dev.echelon.simd.batches;

import static dev.echelon.kernels.host.lanes.Lanes.INDEX_BITS;
import static dev.echelon.kernels.host.lanes.Lanes.TILE;
import static dev.echelon.simd.batches.ScalarLanes.index;
import static dev.echelon.simd.loops.BlockSizes.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import dev.echelon.simd.loops.VectorBodies;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The vector code of {@link VectorLanes}, on the slots in w. Positions and steps count slots. */
@SuppressWarnings("serial")
final class LaneBodies extends VectorBodies {
  /** Adding this to a small whole number leaves that number in the last bits. */
  private static final double SHIFT = 0x1p52;

  /**
   * Most loops here run only a few times. They step by a variable, this one if need be, which keeps
   * C2 from unrolling them behind a prologue that would cost more than the loop.
   */
  @SuppressWarnings("FieldCanBeFinal")
  private static int width = LANES;

  private LaneBodies() {}

  static void spread(double[] w, int n, int from, int to, int step) {
    for (int at = index(from), row = index(to), end = index(from + n * n); at < end; ) {
      for (int target = row; target < row + n * LANES; target += TILE * width) {
        DoubleVector a0 = fromArray(SPECIES, w, at);
        DoubleVector a1 = fromArray(SPECIES, w, at + LANES);
        DoubleVector a2 = fromArray(SPECIES, w, at + 2 * LANES);
        DoubleVector a3 = fromArray(SPECIES, w, at + 3 * LANES);
        a0.intoArray(w, target);
        a1.intoArray(w, target + LANES);
        a2.intoArray(w, target + 2 * LANES);
        a3.intoArray(w, target + 3 * LANES);
        at += TILE * LANES;
      }
      row += step * LANES;
    }
  }

  static void subtractMultiple(double[] w, int count, int s, int x, int xStep, int y, int yStep) {
    DoubleVector factor = fromArray(SPECIES, w, index(s)).neg();
    int end = index(y + count * yStep);
    for (int from = index(x), to = index(y); to < end; to += yStep * LANES) {
      fromArray(SPECIES, w, from).fma(factor, fromArray(SPECIES, w, to)).intoArray(w, to);
      from += xStep * LANES;
    }
  }

  static void divide(double[] w, int count, int x, int xStep, int d, int dStep) {
    int end = index(x + count * xStep);
    for (int at = index(x), by = index(d); at < end; at += xStep * LANES) {
      fromArray(SPECIES, w, at).div(fromArray(SPECIES, w, by)).intoArray(w, at);
      by += dStep * LANES;
    }
  }

  static void dot(double[] w, int count, int x, int y, int result) {
    DoubleVector sum = zero(SPECIES);
    int distance = (y - x) * LANES;
    for (int at = index(x), end = index(x + count); at < end; at += width) {
      sum = fromArray(SPECIES, w, at).fma(fromArray(SPECIES, w, at + distance), sum);
    }
    sum.intoArray(w, index(result));
  }

  static void multiplyFourRows(double[] w, int count, int a, int x, int y, int sums) {
    int down = count * LANES;
    int distance = (x - a) * LANES;
    DoubleVector y0 = zero(SPECIES);
    DoubleVector y1 = zero(SPECIES);
    DoubleVector y2 = zero(SPECIES);
    DoubleVector y3 = zero(SPECIES);
    DoubleVector s0 = zero(SPECIES);
    DoubleVector s1 = zero(SPECIES);
    DoubleVector s2 = zero(SPECIES);
    DoubleVector s3 = zero(SPECIES);
    for (int at = index(a), end = at + down; at < end; at += width) {
      DoubleVector factor = fromArray(SPECIES, w, at + distance);
      DoubleVector a0 = fromArray(SPECIES, w, at);
      y0 = a0.fma(factor, y0);
      s0 = s0.add(a0.abs());
      DoubleVector a1 = fromArray(SPECIES, w, at + down);
      y1 = a1.fma(factor, y1);
      s1 = s1.add(a1.abs());
      DoubleVector a2 = fromArray(SPECIES, w, at + 2 * down);
      y2 = a2.fma(factor, y2);
      s2 = s2.add(a2.abs());
      DoubleVector a3 = fromArray(SPECIES, w, at + 3 * down);
      y3 = a3.fma(factor, y3);
      s3 = s3.add(a3.abs());
    }
    y0.intoArray(w, index(y));
    s0.intoArray(w, index(sums));
    y1.intoArray(w, index(y + 1));
    s1.intoArray(w, index(sums + 1));
    y2.intoArray(w, index(y + 2));
    s2.intoArray(w, index(sums + 2));
    y3.intoArray(w, index(y + 3));
    s3.intoArray(w, index(sums + 3));
  }

  static void sumOfMagnitudes(double[] w, int count, int x, int result) {
    DoubleVector sum = zero(SPECIES);
    for (int at = index(x), end = index(x + count); at < end; at += width) {
      sum = sum.add(fromArray(SPECIES, w, at).abs());
    }
    sum.intoArray(w, index(result));
  }

  /** Magnitudes are ordered as their bits are, with NaN on top, and integers compare faster. */
  static void largestMagnitude(double[] w, int count, int x, int result) {
    LongVector largest = zero(SPECIES).reinterpretAsLongs();
    for (int at = index(x), end = index(x + count); at < end; at += width) {
      largest = largest.max(fromArray(SPECIES, w, at).abs().reinterpretAsLongs());
    }
    largest.reinterpretAsDoubles().intoArray(w, index(result));
  }

  static void findPivot(double[] w, int count, int x, int step, int pivot) {
    LongVector best = zero(SPECIES).reinterpretAsLongs();
    LongVector row = best;
    for (int at = index(x), end = index(x + count * step); at < end; at += step * LANES) {
      best = best.max(fromArray(SPECIES, w, at).abs().reinterpretAsLongs().or(INDEX_BITS).sub(row));
      row = row.add(1);
    }
    best.and(INDEX_BITS)
        .lanewise(VectorOperators.XOR, INDEX_BITS | Double.doubleToRawLongBits(SHIFT))
        .reinterpretAsDoubles()
        .sub(SHIFT)
        .intoArray(w, index(pivot));
  }

  static void permute(double[] w, int n, int pivots, int x) {
    int end = index(x + n);
    for (int top = index(x), pivot = index(pivots); top < end - LANES; top += width) {
      DoubleVector distances = fromArray(SPECIES, w, pivot);
      DoubleVector kept = fromArray(SPECIES, w, top);
      DoubleVector chosen = kept;
      for (int at = top + LANES; at < end; at += width) {
        distances = distances.sub(1);
        VectorMask<Double> served = distances.eq(0);
        DoubleVector other = fromArray(SPECIES, w, at);
        other.blend(kept, served).intoArray(w, at);
        chosen = chosen.blend(other, served);
      }
      chosen.intoArray(w, top);
      pivot += LANES;
    }
  }

  /** By rows, so that each sum stays in a register; its terms come in the order of the columns. */
  static void solveLower(double[] w, int n, int l, int step, int x) {
    int first = index(x);
    int distance = (l - x) * LANES;
    for (int target = first, end = index(x + n); target < end; target += width) {
      DoubleVector sum = fromArray(SPECIES, w, target);
      for (int at = first; at < target; at += width) {
        sum = fromArray(SPECIES, w, at + distance).fma(fromArray(SPECIES, w, at).neg(), sum);
      }
      sum.intoArray(w, target);
      distance += step * LANES;
    }
  }

  static void solveUpper(double[] w, int n, int u, int down, int across, int above, int x) {
    for (int i = n - 1; i >= 0; i--) {
      int last = Math.min(n - 1, i + above);
      int target = index(x + i);
      int entry = index(u + i * down + last * across);
      DoubleVector sum = fromArray(SPECIES, w, target);
      for (int at = index(x + last); at > target; at -= width) {
        sum = fromArray(SPECIES, w, entry).fma(fromArray(SPECIES, w, at).neg(), sum);
        entry -= across * LANES;
      }
      sum.div(fromArray(SPECIES, w, entry)).intoArray(w, target);
    }
  }

  static void eliminate(double[] w, int rows, int cols, int pivot, int step) {
    DoubleVector divisor = fromArray(SPECIES, w, index(pivot));
    DoubleVector u1 = fromArray(SPECIES, w, index(pivot + Math.min(1, cols))).neg();
    DoubleVector u2 = fromArray(SPECIES, w, index(pivot + Math.min(2, cols))).neg();
    DoubleVector u3 = fromArray(SPECIES, w, index(pivot + cols)).neg();
    int last = index(pivot + rows * step);
    for (int at = index(pivot); at < last; ) {
      at += step * LANES;
      DoubleVector l = fromArray(SPECIES, w, at).div(divisor);
      l.intoArray(w, at);
      if (cols > 0) {
        l.fma(u1, fromArray(SPECIES, w, at + LANES)).intoArray(w, at + LANES);
      }
      if (cols > 1) {
        l.fma(u2, fromArray(SPECIES, w, at + 2 * LANES)).intoArray(w, at + 2 * LANES);
      }
      if (cols > 2) {
        l.fma(u3, fromArray(SPECIES, w, at + 3 * LANES)).intoArray(w, at + 3 * LANES);
      }
    }
  }

  static void solvePanel(double[] w, int cols, int l, int b, int step) {
    int down = step * LANES;
    DoubleVector l10 = fromArray(SPECIES, w, index(l + step)).neg();
    DoubleVector l20 = fromArray(SPECIES, w, index(l + 2 * step)).neg();
    DoubleVector l21 = fromArray(SPECIES, w, index(l + 2 * step + 1)).neg();
    DoubleVector l30 = fromArray(SPECIES, w, index(l + 3 * step)).neg();
    DoubleVector l31 = fromArray(SPECIES, w, index(l + 3 * step + 1)).neg();
    DoubleVector l32 = fromArray(SPECIES, w, index(l + 3 * step + 2)).neg();
    for (int at = index(b), end = index(b + cols); at < end; at += width) {
      DoubleVector x0 = fromArray(SPECIES, w, at);
      DoubleVector x1 = x0.fma(l10, fromArray(SPECIES, w, at + down));
      DoubleVector x2 = x1.fma(l21, x0.fma(l20, fromArray(SPECIES, w, at + 2 * down)));
      DoubleVector x3 = x1.fma(l31, x0.fma(l30, fromArray(SPECIES, w, at + 3 * down)));
      x1.intoArray(w, at + down);
      x2.intoArray(w, at + 2 * down);
      x2.fma(l32, x3).intoArray(w, at + 3 * down);
    }
  }

  static void solveSparseLower(
      double[] w, int n, int[] starts, int[] diagonals, int[] columns, int lu, int x) {
    for (int i = 0; i < n; i++) {
      DoubleVector negated = fromArray(SPECIES, w, index(x + i)).neg();
      for (int p = starts[i], end = diagonals[i]; p < end; p++) {
        DoubleVector entry = fromArray(SPECIES, w, index(lu + p));
        negated = entry.fma(fromArray(SPECIES, w, index(x + columns[p])), negated);
      }
      negated.neg().intoArray(w, index(x + i));
    }
  }

  static void solveSparseUpper(
      double[] w, int n, int[] starts, int[] diagonals, int[] columns, int lu, int x) {
    for (int i = n - 1; i >= 0; i--) {
      DoubleVector negated = fromArray(SPECIES, w, index(x + i)).neg();
      for (int p = diagonals[i] + 1, end = starts[i + 1]; p < end; p++) {
        DoubleVector entry = fromArray(SPECIES, w, index(lu + p));
        negated = entry.fma(fromArray(SPECIES, w, index(x + columns[p])), negated);
      }
      negated.neg().div(fromArray(SPECIES, w, index(lu + diagonals[i]))).intoArray(w, index(x + i));
    }
  }

  static void subtractScattered(double[] w, int[] columns, int from, int to, int a, int s, int y) {
    DoubleVector factor = fromArray(SPECIES, w, index(s)).neg();
    for (int p = from; p < to; p++) {
      int at = index(y + columns[p]);
      fromArray(SPECIES, w, index(a + p)).fma(factor, fromArray(SPECIES, w, at)).intoArray(w, at);
    }
  }

  static void multiplySparse(
      double[] w, int rows, int[] starts, int[] columns, int a, int x, int y) {
    for (int i = 0; i < rows; i++) {
      DoubleVector sum = zero(SPECIES);
      for (int p = starts[i], end = starts[i + 1]; p < end; p++) {
        DoubleVector entry = fromArray(SPECIES, w, index(a + p));
        sum = entry.fma(fromArray(SPECIES, w, index(x + columns[p])), sum);
      }
      sum.intoArray(w, index(y + i));
    }
  }
}
