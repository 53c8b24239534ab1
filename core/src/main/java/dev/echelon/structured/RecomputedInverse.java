package dev.echelon.structured;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;

/** The inverse of a symmetric A, which eliminates afresh for each product. */
record RecomputedInverse(
    Csr a, FactorlessElimination elimination, Workspace workspace, ProgressListener listener)
    implements BoundOperator {
  /** Overwrites that many columns, which lie end to end, with their solutions. */
  void solveInPlace(double[] values, int columns) {
    Progress progress = new Progress(listener, "solve");
    elimination.solve(new PartlySolved(a.storage(), values, columns, progress), workspace);
  }

  @Override
  public Backend backend() {
    return workspace.backend();
  }

  @Override
  public void apply(Block b, Block x) {
    double[] values = backend().memory().read(b);
    solveInPlace(values, b.cols());
    backend().memory().write(values, 0, x);
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    apply(b, x);
  }

  @Override
  public void close() {
    // Nothing outlives a product.
  }
}
