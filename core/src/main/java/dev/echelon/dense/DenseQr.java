package dev.echelon.dense;

import dev.echelon.dense.internal.DenseInput;
import dev.echelon.dense.internal.qr.BlockedQr;
import dev.echelon.dense.internal.qr.QrFactors;
import dev.echelon.dense.internal.qr.RankRevealingQr;
import dev.echelon.dense.internal.qr.Reflectors;
import dev.echelon.dense.internal.qr.UpperFactor;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.Pivots;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.Matrix;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;

/**
 * A = QR for a matrix of any shape and rank in dense storage. Its solves give the x that minimises
 * ‖b − Ax‖₂, and the shortest such x if there are many.
 *
 * <p>A wide matrix is factored through its transpose. Column pivoting is slow, so it is used only
 * on R, and only when a condition estimate casts doubt on the rank.
 */
public final class DenseQr implements DirectMethod {
  private static final double BY_SIZE = -1;

  private final double rankTolerance;
  private final ProgressListener listener;

  private DenseQr(double rankTolerance, ProgressListener listener) {
    this.rankTolerance = rankTolerance;
    this.listener = listener;
  }

  /** The factorization by reflectors of Householder (1958). */
  public static DenseQr householder() {
    return new DenseQr(BY_SIZE, ProgressListener.NONE);
  }

  /**
   * Treats a column (a row, if A is wide) as dependent when less than this share of its length lies
   * outside the span of the others. The default is max(rows, cols)·2⁻⁵². With 0 the rank is not
   * looked for, and an exactly zero pivot is an error.
   */
  public DenseQr rankTolerance(double tolerance) {
    return new DenseQr(Pivots.rankTolerance(tolerance), listener);
  }

  /** Reports the progress of the factorization. */
  public DenseQr progress(ProgressListener listener) {
    return new DenseQr(rankTolerance, listener);
  }

  @Override
  public Factorization factor(Matrix a, Backend backend) {
    try (Scope scope = new Scope(backend)) {
      DenseInput input = DenseInput.of(a, scope);
      boolean wide = a.rows() < a.cols();
      Block tall = input.copy();
      if (wide) {
        tall = scope.allocate(a.cols(), a.rows());
        backend.dense().transpose(input.copy(), tall);
        input.copy().buffer().close();
      }
      Reflectors q = BlockedQr.factor(tall, scope, new Progress(listener, "factor"));
      Block r = tall.rowRange(0, tall.cols());
      Factors factors = new QrFactors(q, invert(r, tall.rows(), scope), wide);
      return new CheckedFactorization("qr", a, input.original(), factors, scope);
    }
  }

  private Factors invert(Block r, int longSide, Scope scope) {
    if (rankTolerance == 0) {
      Pivots.requireUsable(scope.backend().memory().read(r.diagonal()), 0);
      return new UpperFactor(scope.backend(), r, /* rankIsKnown= */ false);
    }
    double tolerance = rankTolerance == BY_SIZE ? longSide * Math.ulp(1.0) : rankTolerance;
    return RankRevealingQr.pseudoInverse(r, tolerance, scope, new Progress(listener, "rank"));
  }
}
