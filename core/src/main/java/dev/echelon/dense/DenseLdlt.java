package dev.echelon.dense;

import dev.echelon.dense.internal.DenseInput;
import dev.echelon.dense.internal.symmetric.BunchKaufman;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.Factors;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Symmetry;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;

/** PAPᵀ = LDLᵀ for a symmetric matrix in dense storage, which need not be definite. */
public final class DenseLdlt implements DirectMethod {
  private final ProgressListener listener;

  private DenseLdlt(ProgressListener listener) {
    this.listener = listener;
  }

  /** The partial pivoting of Bunch and Kaufman (1977), under which D has blocks of order 1 or 2. */
  public static DenseLdlt bunchKaufman() {
    return new DenseLdlt(ProgressListener.NONE);
  }

  /** Reports the progress of the factorization. */
  public DenseLdlt progress(ProgressListener listener) {
    return new DenseLdlt(listener);
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.echelon.solution.SingularMatrixException if elimination leaves a column of zeros
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Symmetry.require(a, "ldlt");
    try (Scope scope = new Scope(backend)) {
      DenseInput input = DenseInput.of(a, scope);
      Factors factors = BunchKaufman.factor(input.copy(), new Progress(listener, "factor"), scope);
      return new CheckedFactorization("ldlt", a, input.original(), factors, scope);
    }
  }
}
