package dev.echelon.simd.dense;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.simd.loops.SerialBlas;
import dev.echelon.simd.loops.Workspace;

/**
 * The unblocked factorizations. LU and Cholesky look left, so that each column is written once and
 * the work is a matrix-vector product.
 */
final class PanelFactorizations {
  /** A pivot search finds the best stretch of this length with vectors, then looks inside it. */
  private static final int STRETCH = 256;

  private PanelFactorizations() {}

  static void lu(Block panel, Indices pivots) {
    StridedMatrix view = StridedMatrix.of(panel);
    double[] a = view.values;
    int[] pivotRows = HostMemory.array(pivots);
    int m = panel.rows();
    int n = panel.cols();
    double[] u = Workspace.current().sums(n);
    for (int j = 0; j < n; j++) {
      int column = view.at(0, j);
      for (int k = 0; k < j; k++) {
        // A step with a zero pivot eliminates nothing, even if its row holds an infinity.
        u[k] = view.get(k, k) == 0 ? 0 : a[column + k];
        for (int i = k + 1, multipliers = view.at(0, k); i < j; i++) {
          a[column + i] = Math.fma(a[multipliers + i], -u[k], a[column + i]);
        }
      }
      SerialBlas.addProduct(m - j, j, -1, a, view.at(j, 0), view.colStep, u, 0, 1, a, column + j);
      int pivotRow = j + indexOfLargest(m - j, a, column + j);
      pivotRows[pivots.offset() + j] = pivotRow;
      for (int k = 0; k < n; k++) {
        RowExchanges.swap(a, view.at(j, k), view.at(pivotRow, k));
      }
      if (a[column + j] != 0) {
        SerialBlas.divide(m - j - 1, a, column + j + 1, a[column + j]);
      }
    }
  }

  /** The first entry of largest magnitude. {@link Double#compare} puts NaN above infinity. */
  private static int indexOfLargest(int n, double[] x, int at) {
    int index = 0;
    double largest = -1;
    for (int done = 0, count; done < n; done += count) {
      count = Math.min(STRETCH, n - done);
      double candidate = SerialBlas.largestMagnitude(count, x, at + done);
      if (Double.compare(candidate, largest) > 0) {
        largest = candidate;
        index = done;
      }
    }
    while (Math.abs(x[at + index]) != largest && !Double.isNaN(x[at + index])) {
      index++;
    }
    return index;
  }

  static void cholesky(Block square) {
    StridedMatrix view = StridedMatrix.of(square);
    double[] a = view.values;
    int n = square.rows();
    for (int j = 0; j < n; j++) {
      int row = view.at(j, 0);
      int diagonal = view.at(j, j);
      SerialBlas.addProduct(n - j, j, -1, a, row, view.colStep, a, row, view.colStep, a, diagonal);
      if (!(a[diagonal] > 0)) {
        return;
      }
      a[diagonal] = Math.sqrt(a[diagonal]);
      SerialBlas.divide(n - j - 1, a, diagonal + 1, a[diagonal]);
    }
  }

  /** Schreiber and Van Loan (1989): a reflector (v, τ) gives T the new column (−τTVᵀv, τ). */
  static void qr(Block panel, Block triangle) {
    StridedMatrix view = StridedMatrix.of(panel);
    StridedMatrix t = StridedMatrix.of(triangle);
    double[] a = view.values;
    int n = panel.cols();
    double[] dots = Workspace.current().sums(n);
    for (int k = 0; k < n; k++) {
      int length = panel.rows() - k;
      int v = view.at(k, k);
      double tau = makeReflector(length, a, v);
      double beta = a[v];
      a[v] = 1;
      // One pass gives both Vᵀv, left of column k, and the products with the columns to its right.
      SerialBlas.dots(length, n, a, view.at(k, 0), view.colStep, a, v, dots, 0);
      for (int j = k + 1; tau != 0 && j < n; j++) {
        SerialBlas.axpy(length, -tau * dots[j], a, v, a, view.at(k, j));
      }
      a[v] = beta;
      for (int i = 0; i < n; i++) {
        double sum = 0;
        for (int p = i; p < k; p++) {
          sum += t.get(i, p) * dots[p];
        }
        t.set(i, k, i < k ? -tau * sum : i == k ? tau : 0);
      }
    }
  }

  /** Overwrites x with (β, v₂, v₃, ...) and returns τ, where (I − τvvᵀ)x = βe₁ and v₁ = 1. */
  private static double makeReflector(int n, double[] x, int at) {
    int tail = at + 1;
    double tailLength = SerialBlas.length(SerialBlas.dot(n - 1, x, tail, x, tail), n - 1, x, tail);
    if (tailLength == 0) {
      return 0;
    }
    double head = x[at];
    x[at] = -Math.copySign(Math.hypot(head, tailLength), head);
    SerialBlas.divide(n - 1, x, tail, head - x[at]);
    return (x[at] - head) / x[at];
  }
}
