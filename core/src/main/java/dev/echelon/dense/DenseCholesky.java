package dev.echelon.dense;

import dev.echelon.dense.internal.DenseInput;
import dev.echelon.dense.internal.symmetric.BlockedCholesky;
import dev.echelon.dense.internal.symmetric.CholeskyFactors;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Symmetry;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;

/** A = LLᵀ for a symmetric positive definite matrix in dense storage. */
public final class DenseCholesky implements DirectMethod {
  private final ProgressListener listener;

  private DenseCholesky(ProgressListener listener) {
    this.listener = listener;
  }

  /** The blocked factorization, with no pivoting. */
  public static DenseCholesky blocked() {
    return new DenseCholesky(ProgressListener.NONE);
  }

  /** Reports the progress of the factorization. */
  public DenseCholesky progress(ProgressListener listener) {
    return new DenseCholesky(listener);
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.echelon.solution.NotPositiveDefiniteException if a pivot is not positive
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Symmetry.require(a, "cholesky");
    try (Scope scope = new Scope(backend)) {
      DenseInput input = DenseInput.of(a, scope);
      new BlockedCholesky(backend).factor(input.copy(), new Progress(listener, "factor"));
      CholeskyFactors factors = new CholeskyFactors(backend, input.copy().lower());
      return new CheckedFactorization("cholesky", a, input.original(), factors, scope);
    }
  }
}
