package dev.echelon.structured;

import dev.echelon.accuracy.BackwardError;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.Guard;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.GuardedBlockFactors;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.ordering.BorderedForm;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.PivotException;
import dev.echelon.sparse.SparseLu;
import java.util.Optional;
import java.util.Random;

/**
 * LU of a bordered block diagonal matrix: sparse LU of each block, and dense LU of the border's
 * Schur complement. Pivots cannot leave their block, so each answer is under the usual {@link
 * Guard}. If a block is singular or nearly so, sparse LU of the whole matrix takes over, and the
 * solution says so.
 */
public final class BorderedLu implements DirectMethod {
  private static final String NAME = "bordered-lu";

  /** Factors that lose half their digits are not worth refining, and give no good determinant. */
  private static final double WORST_TRIAL_ERROR = 1e-8;

  private final BorderedForm form;
  private final ProgressListener listener;

  private BorderedLu(BorderedForm form, ProgressListener listener) {
    this.form = form;
    this.listener = listener;
  }

  /** The method for square matrices of that form, singly or doubly bordered. */
  public static BorderedLu of(BorderedForm form) {
    return new BorderedLu(form, ProgressListener.NONE);
  }

  /** Reports the progress of the factorization. */
  public BorderedLu progress(ProgressListener listener) {
    return new BorderedLu(form, listener);
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.echelon.solution.SingularMatrixException if a column of A has no nonzero pivot
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Inputs.requireSquare(a, NAME);
    SparseMatrix sparse = a.toSparse();
    BorderedLayout.requireFit(sparse, form);
    BorderedLayout layout = new BorderedLayout(sparse, form);
    try (Scope scope = new Scope(backend)) {
      Factors blocks = null;
      Optional<String> objection = Optional.empty();
      try (Scope trial = new Scope(backend)) {
        Factors candidate = new BorderedFactors(layout, trial, new Progress(listener, "factor"));
        if (solvesATrial(sparse, candidate)) {
          blocks = candidate;
          scope.own(trial.transfer());
        } else {
          objection = Optional.of("a block of the bordered form is nearly singular");
        }
      } catch (PivotException e) {
        objection = Optional.of("a block of the bordered form left no usable pivot");
      }
      DirectMethod remedy = (whole, on) -> SparseLu.analyze(sparse).factor(whole, on);
      Factors factors =
          new GuardedBlockFactors(sparse, blocks, objection, Guard.normwise(), remedy, scope);
      return new CheckedFactorization(NAME, sparse, factors, scope);
    }
  }

  private static boolean solvesATrial(SparseMatrix a, Factors factors) {
    int n = a.rows();
    double[] b = new Random(n).doubles(n, -1, 1).toArray();
    try (Scope scope = new Scope(factors.backend())) {
      Block solved = scope.allocate(n, 1);
      factors.apply(scope.share(b, n, 1), solved);
      double[] x = scope.backend().memory().take(solved);
      return Double.isFinite(Norms.euclidean(x))
          && BackwardError.normwise(a, x, b) <= WORST_TRIAL_ERROR;
    }
  }
}
