package dev.echelon.dense;

import dev.echelon.accuracy.internal.OneNormEstimator;
import dev.echelon.dense.internal.DenseInput;
import dev.echelon.dense.internal.echelon.Elimination;
import dev.echelon.dense.internal.qr.BlockedQr;
import dev.echelon.dense.internal.qr.Reflectors;
import dev.echelon.dense.internal.qr.RowScaled;
import dev.echelon.dense.internal.qr.SeminormalFactors;
import dev.echelon.dense.internal.qr.UpperFactor;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.Pivots;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.PivotException;
import dev.echelon.solution.Status;
import dev.echelon.solution.internal.Figures;
import java.util.Arrays;

/**
 * A = QR with only R kept, since Q = AR⁻¹; Fletcher (1996), equation (6.3). It serves a square or
 * tall A of full rank. Its errors go with the square of the condition number, so every solve is
 * corrected, and an ill-conditioned A is refused.
 */
public final class ImplicitQr implements DirectMethod {
  private static final String NAME = "implicit-qr";

  /** Beyond this condition number κ, κ²ε is too near 1 for corrections to converge. */
  private static final double WORST_CONDITION = 1e7;

  private final ProgressListener listener;

  private ImplicitQr(ProgressListener listener) {
    this.listener = listener;
  }

  /** Finds R by reflectors, which it then discards. */
  public static ImplicitQr householder() {
    return new ImplicitQr(ProgressListener.NONE);
  }

  /** Reports the progress of the factorization. */
  public ImplicitQr progress(ProgressListener listener) {
    return new ImplicitQr(listener);
  }

  /**
   * {@inheritDoc}
   *
   * @throws PivotException if A, with columns of length 1, has a condition estimate above 1e7
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    if (a.rows() < a.cols()) {
      throw new IllegalArgumentException(
          NAME + " needs a square or tall matrix, not " + Inputs.shape(a));
    }
    int n = a.cols();
    try (Scope scope = new Scope(backend)) {
      Block r;
      ScaledProduct determinant;
      try (Scope scratch = new Scope(backend)) {
        Block work = DenseInput.of(a, scratch).copy();
        Reflectors q = BlockedQr.factor(work, scratch, new Progress(listener, "factor"));
        r = scope.allocate(n, n);
        backend.dense().expand(work.rowRange(0, n).upper(), r);
        double[] diagonal = backend.memory().read(r.diagonal());
        Pivots.requireUsable(diagonal, 0);
        requireWellConditioned(r, diagonal, scratch);
        determinant = ScaledProduct.ONE.times(q.determinant()).times(diagonal);
      }
      BoundOperator bound = scope.own(a.bind(backend));
      var factors = new SeminormalFactors(a, bound, r, determinant);
      return new CheckedFactorization(NAME, a, bound, factors, scope);
    }
  }

  private static void requireWellConditioned(Block r, double[] diagonal, Scope scope) {
    Backend backend = scope.backend();
    int n = r.cols();
    Block lengths = scope.allocate(n, 1);
    backend.vectors().norms(Norm.TWO, r, lengths);
    var inverse = new RowScaled(lengths, new UpperFactor(backend, r, /* rankIsKnown= */ false));
    double condition = OneNormEstimator.condition(1, inverse, n, n);
    if (condition > WORST_CONDITION) {
      double[] weakness = backend.memory().read(lengths);
      Arrays.setAll(weakness, j -> weakness[j] / diagonal[j]);
      int column = Elimination.indexOfLargest(weakness);
      throw new PivotException(
          Status.INACCURATE,
          column,
          "column "
              + (column + 1)
              + " is too nearly dependent on the others for "
              + NAME
              + " (condition estimate "
              + Figures.brief(condition)
              + "); use qr");
    }
  }
}
