package dev.echelon.kernels.reference;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.host.HostBlock;
import dev.echelon.kernels.host.HostMemory;

/** The unblocked factorizations, each eliminating a column at a time. */
final class ReferencePanels {
  private ReferencePanels() {}

  static void lu(Block panel, Indices pivots) {
    HostBlock a = HostBlock.of(panel);
    int[] pivotRows = HostMemory.array(pivots);
    int m = panel.rows();
    int n = panel.cols();
    for (int k = 0; k < n; k++) {
      int pivotRow = k;
      for (int i = k + 1; i < m; i++) {
        // Double.compare puts NaN above infinity.
        if (Double.compare(Math.abs(a.get(i, k)), Math.abs(a.get(pivotRow, k))) > 0) {
          pivotRow = i;
        }
      }
      pivotRows[pivots.offset() + k] = pivotRow;
      a.swapRows(k, pivotRow, n);
      double pivot = a.get(k, k);
      if (pivot != 0) {
        divide(panel.block(k + 1, m, k, k + 1), pivot);
        ReferenceProducts.gemm(
            -1,
            panel.block(k + 1, m, k, k + 1),
            panel.block(k, k + 1, k + 1, n),
            1,
            panel.block(k + 1, m, k + 1, n));
      }
    }
  }

  static void cholesky(Block square) {
    HostBlock a = HostBlock.of(square);
    int n = square.rows();
    for (int k = 0; k < n; k++) {
      Block column = square.block(k, n, k, k + 1);
      Block row = square.block(k, k + 1, 0, k);
      ReferenceProducts.gemm(-1, square.block(k, n, 0, k), row.transposed(), 1, column);
      double pivot = a.get(k, k);
      if (!(pivot > 0)) {
        return;
      }
      a.set(k, k, Math.sqrt(pivot));
      divide(column.rowRange(1, n - k), Math.sqrt(pivot));
    }
  }

  static void qr(Block panel, Block triangle) {
    HostBlock a = HostBlock.of(panel);
    HostBlock t = HostBlock.of(triangle);
    int m = panel.rows();
    int n = panel.cols();
    for (int k = 0; k < n; k++) {
      double tau = makeReflector(panel.block(k, m, k, k + 1));
      for (int j = k + 1; j < n; j++) {
        double coefficient = tau * dotWithReflector(a, m, k, j);
        a.add(k, j, -coefficient);
        for (int i = k + 1; i < m; i++) {
          a.add(i, j, -coefficient * a.get(i, k));
        }
      }
      // Appending a reflector (v, τ) to I − VTVᵀ gives T the new column (−τTVᵀv, τ).
      for (int j = 0; j < n; j++) {
        t.set(j, k, j < k ? -tau * dotWithReflector(a, m, k, j) : j == k ? tau : 0);
      }
      ReferenceProducts.trmm(
          Side.LEFT, triangle.block(0, k, 0, k).upper(), triangle.block(0, k, k, k + 1));
    }
  }

  /** Overwrites x with (β, v₂, v₃, ...) and returns τ, where (I − τvvᵀ)x = βe₁ and v₁ = 1. */
  private static double makeReflector(Block x) {
    Block tail = x.rowRange(1, x.rows());
    double tailLength = ReferenceVectorKernels.norm(Norm.TWO, tail);
    if (tailLength == 0) {
      return 0;
    }
    double head = HostBlock.of(x).get(0, 0);
    double beta = -Math.copySign(Math.hypot(head, tailLength), head);
    divide(tail, head - beta);
    HostBlock.of(x).set(0, 0, beta);
    return (beta - head) / beta;
  }

  /** The inner product of reflector k, whose leading 1 is not stored, with column j. */
  private static double dotWithReflector(HostBlock a, int rows, int k, int j) {
    double sum = a.get(k, j);
    for (int i = k + 1; i < rows; i++) {
      sum += a.get(i, k) * a.get(i, j);
    }
    return sum;
  }

  private static void divide(Block column, double divisor) {
    HostBlock x = HostBlock.of(column);
    for (int i = 0; i < column.rows(); i++) {
      x.set(i, 0, x.get(i, 0) / divisor);
    }
  }
}
