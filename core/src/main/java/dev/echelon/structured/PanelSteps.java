package dev.echelon.structured;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Side;
import dev.echelon.solution.NotPositiveDefiniteException;
import java.util.function.IntUnaryOperator;

/** The steps on a few columns at a time that the eliminations of this package share. */
final class PanelSteps {
  private PanelSteps() {}

  /**
   * Overwrites a tall panel with its columns of the Cholesky factor, and returns their diagonal.
   *
   * @param unknown gives the row of the caller's matrix for each column
   */
  static double[] cholesky(Backend backend, Block panel, IntUnaryOperator unknown) {
    Block top = panel.rowRange(0, panel.cols());
    backend.dense().choleskyPanel(top);
    double[] diagonal = backend.memory().read(top.diagonal());
    for (int k = 0; k < diagonal.length; k++) {
      if (!(diagonal[k] > 0)) {
        throw new NotPositiveDefiniteException(unknown.applyAsInt(k), diagonal[k]);
      }
    }
    if (panel.rows() > panel.cols()) {
      Block below = panel.rowRange(panel.cols(), panel.rows());
      backend.dense().trsm(Side.RIGHT, 1, top.lower().transposed(), below);
    }
    return diagonal;
  }

  /** C ← C − AB, by the kernel that suits the shape. */
  static void subtractProduct(Backend backend, Operand a, Operand b, Block c) {
    if (c.isEmpty() || a.cols() == 0) {
      return;
    }
    if (c.cols() == 1 && !b.isTransposed()) {
      backend.dense().gemv(-1, a, b.stored(), 1, c);
    } else {
      backend.dense().gemm(-1, a, b, 1, c);
    }
  }

  /** Y ← L⁻¹Y for the columns of L in a tall panel, where Y has the panel's rows. */
  static void forward(Backend backend, Block panel, Block y) {
    int w = panel.cols();
    backend.dense().trsm(Side.LEFT, 1, panel.rowRange(0, w).lower(), y.rowRange(0, w));
    subtractProduct(
        backend, panel.rowRange(w, panel.rows()), y.rowRange(0, w), y.rowRange(w, y.rows()));
  }

  /** The transpose of {@link #forward}. */
  static void backward(Backend backend, Block panel, Block y) {
    int w = panel.cols();
    Operand below = panel.rowRange(w, panel.rows()).transposed();
    subtractProduct(backend, below, y.rowRange(w, y.rows()), y.rowRange(0, w));
    backend.dense().trsm(Side.LEFT, 1, panel.rowRange(0, w).lower().transposed(), y.rowRange(0, w));
  }
}
