package dev.echelon.krylov;

import dev.echelon.accuracy.internal.IterationLimits;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.precond.Preconditioner;
import dev.echelon.progress.ProgressListener;
import org.jspecify.annotations.Nullable;

/** The options of an {@link IterativeSolver}, which changes only a fresh copy. */
final class Settings {
  private static final int BY_ORDER = -1;

  @Nullable Preconditioner preconditioner;
  @Nullable LinearOperator inverse;
  Placement placement = Placement.RIGHT;
  double tolerance = IterationLimits.TOLERANCE;
  boolean leastSquares;
  int maxIterations = BY_ORDER;
  @Nullable DenseMatrix firstGuess;
  @Nullable IterationListener listener;
  ProgressListener progress = ProgressListener.NONE;

  Settings copy() {
    Settings copy = new Settings();
    copy.preconditioner = preconditioner;
    copy.inverse = inverse;
    copy.placement = placement;
    copy.tolerance = tolerance;
    copy.leastSquares = leastSquares;
    copy.maxIterations = maxIterations;
    copy.firstGuess = firstGuess;
    copy.listener = listener;
    copy.progress = progress;
    return copy;
  }

  int iterationLimit(int order) {
    return maxIterations == BY_ORDER ? IterationLimits.steps(order) : maxIterations;
  }
}
