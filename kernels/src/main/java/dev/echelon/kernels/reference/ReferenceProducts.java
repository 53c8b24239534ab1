package dev.echelon.kernels.reference;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.host.HostBlock;
import dev.echelon.kernels.host.HostMemory;

/** Dense products and substitutions, a column of the result at a time. */
final class ReferenceProducts {
  private ReferenceProducts() {}

  static void gemm(double alpha, Operand a, Operand b, double beta, Block c) {
    for (int j = 0; j < c.cols(); j++) {
      productColumn(alpha, a, b, beta, c, j, 0, c.rows());
    }
  }

  static void syrk(double alpha, Operand a, double beta, Block c, Triangle triangle) {
    boolean lower = triangle == Triangle.LOWER;
    for (int j = 0; j < c.cols(); j++) {
      productColumn(alpha, a, a.transposed(), beta, c, j, lower ? j : 0, lower ? c.rows() : j + 1);
    }
  }

  /** The given rows of column j of C ← αAB + βC, in the loop order that follows A's storage. */
  private static void productColumn(
      double alpha, Operand a, Operand b, double beta, Block c, int j, int from, int to) {
    HostBlock as = HostBlock.of(a);
    HostBlock bs = HostBlock.of(b);
    HostBlock cs = HostBlock.of(c);
    for (int i = from; i < to; i++) {
      cs.accumulate(i, j, 0, beta);
    }
    if (alpha == 0) {
      return;
    }
    int depth = a.cols();
    if (a.isTransposed()) {
      for (int i = from; i < to; i++) {
        double sum = 0;
        for (int k = 0; k < depth; k++) {
          sum += as.get(i, k) * bs.get(k, j);
        }
        cs.add(i, j, alpha * sum);
      }
    } else {
      double[] left = HostMemory.array(a.stored());
      double[] out = HostMemory.array(c);
      int target = c.position(0, j);
      for (int k = 0; k < depth; k++) {
        double factor = alpha * bs.get(k, j);
        int source = a.stored().position(0, k);
        for (int i = from; i < to; i++) {
          out[target + i] += left[source + i] * factor;
        }
      }
    }
  }

  /** BT⁻¹ is the transpose of T⁻ᵀBᵀ, so one loop serves both sides. */
  static void trsm(Side side, Triangular triangular, Block block) {
    Triangular t = side == Side.LEFT ? triangular : triangular.transposed();
    Operand b = side == Side.LEFT ? block : block.transposed();
    HostBlock ts = HostBlock.of(t);
    HostBlock x = HostBlock.of(b);
    int n = t.order();
    boolean lower = t.triangle() == Triangle.LOWER;
    for (int j = 0; j < b.cols(); j++) {
      for (int step = 0; step < n; step++) {
        int i = lower ? step : n - 1 - step;
        double known = offDiagonalProduct(ts, i, x, j, lower ? 0 : i + 1, lower ? i : n);
        x.set(i, j, (x.get(i, j) - known) / ts.diagonal(i, t.diagonal()));
      }
    }
  }

  /** Rows go in the order opposite to substitution, so that each reads only untouched ones. */
  static void trmm(Side side, Triangular triangular, Block block) {
    Triangular t = side == Side.LEFT ? triangular : triangular.transposed();
    Operand b = side == Side.LEFT ? block : block.transposed();
    HostBlock ts = HostBlock.of(t);
    HostBlock x = HostBlock.of(b);
    int n = t.order();
    boolean lower = t.triangle() == Triangle.LOWER;
    for (int j = 0; j < b.cols(); j++) {
      for (int step = 0; step < n; step++) {
        int i = lower ? n - 1 - step : step;
        double others = offDiagonalProduct(ts, i, x, j, lower ? 0 : i + 1, lower ? i : n);
        x.set(i, j, ts.diagonal(i, t.diagonal()) * x.get(i, j) + others);
      }
    }
  }

  private static double offDiagonalProduct(
      HostBlock t, int row, HostBlock x, int col, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += t.get(row, k) * x.get(k, col);
    }
    return sum;
  }
}
