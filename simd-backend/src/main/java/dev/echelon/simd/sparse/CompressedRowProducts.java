package dev.echelon.simd.sparse;

import dev.echelon.kernels.CompressedRows;

/** Products with compressed rows, in scalar code: the Vector API's gather checks every lane. */
final class CompressedRowProducts {
  private CompressedRowProducts() {}

  /** y ← entries from..to of Ax. */
  static void multiply(
      CompressedRows a, int from, int to, double[] x, int xAt, double[] y, int yAt) {
    int[] starts = a.rowStarts();
    int[] columns = a.columns();
    double[] values = a.values();
    for (int i = from; i < to; i++) {
      y[yAt + i - from] = dot(starts[i], starts[i + 1], columns, values, x, xAt);
    }
  }

  /** One row times x. Entering a loop costs C2 more than a short row does, so those meet none. */
  static double dot(int from, int to, int[] columns, double[] values, double[] x, int xAt) {
    if (to - from >= 8) {
      return longDot(from, to, columns, values, x, xAt);
    }
    double sum = 0;
    int k = from;
    if (to - k >= 4) {
      sum += pair(k, columns, values, x, xAt) + pair(k + 2, columns, values, x, xAt);
      k += 4;
    }
    if (to - k >= 2) {
      sum += pair(k, columns, values, x, xAt);
      k += 2;
    }
    return k < to ? sum + values[k] * x[xAt + columns[k]] : sum;
  }

  private static double longDot(
      int from, int to, int[] columns, double[] values, double[] x, int xAt) {
    double sum = 0;
    int k = from;
    for (; k < to - 3; k += 4) {
      sum += pair(k, columns, values, x, xAt) + pair(k + 2, columns, values, x, xAt);
    }
    for (; k < to; k++) {
      sum += values[k] * x[xAt + columns[k]];
    }
    return sum;
  }

  private static double pair(int k, int[] columns, double[] values, double[] x, int xAt) {
    return values[k] * x[xAt + columns[k]] + values[k + 1] * x[xAt + columns[k + 1]];
  }
}
