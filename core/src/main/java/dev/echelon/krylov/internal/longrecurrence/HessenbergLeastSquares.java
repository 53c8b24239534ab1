package dev.echelon.krylov.internal.longrecurrence;

import java.util.Arrays;

/** min ‖e₁ − Hy‖₂ for a Hessenberg H that grows by columns, kept triangular by Givens rotations. */
final class HessenbergLeastSquares {
  private final double[][] triangle;
  private final double[] cosines;
  private final double[] sines;
  private final double[] rotatedRightSide;
  private int columns;

  HessenbergLeastSquares(int capacity) {
    triangle = new double[capacity][];
    cosines = new double[capacity];
    sines = new double[capacity];
    rotatedRightSide = new double[capacity + 1];
  }

  void clear() {
    columns = 0;
    rotatedRightSide[0] = 1;
  }

  int columns() {
    return columns;
  }

  /**
   * Takes over a column with one more entry than the last, unless no more than {@code noise} of it
   * lies outside the span of the others. Returns whether it did.
   */
  boolean append(double[] h, double noise) {
    int k = columns;
    for (int i = 0; i < k; i++) {
      double upper = cosines[i] * h[i] + sines[i] * h[i + 1];
      h[i + 1] = cosines[i] * h[i + 1] - sines[i] * h[i];
      h[i] = upper;
    }
    double pivot = Math.hypot(h[k], h[k + 1]);
    if (pivot <= noise) {
      return false;
    }
    cosines[k] = h[k] / pivot;
    sines[k] = h[k + 1] / pivot;
    h[k] = pivot;
    triangle[k] = h;
    rotatedRightSide[k + 1] = -sines[k] * rotatedRightSide[k];
    rotatedRightSide[k] *= cosines[k];
    columns++;
    return true;
  }

  /** The least value of ‖e₁ − Hy‖₂. */
  double residual() {
    return Math.abs(rotatedRightSide[columns]);
  }

  /** The y that attains it. */
  double[] solve() {
    double[] y = Arrays.copyOf(rotatedRightSide, columns);
    for (int j = columns - 1; j >= 0; j--) {
      y[j] /= triangle[j][j];
      for (int i = 0; i < j; i++) {
        y[i] -= triangle[j][i] * y[j];
      }
    }
    return y;
  }
}
