package dev.echelon.krylov.internal.run;

import dev.echelon.accuracy.internal.IterationLimits;
import dev.echelon.krylov.Placement;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.precond.Preconditioner;
import dev.echelon.progress.ProgressListener;
import org.jspecify.annotations.Nullable;

/** The options of an {@code IterativeSolver}, which changes only a fresh copy. */
public final class IterationSettings {
  private static final int BY_ORDER = -1;

  public @Nullable Preconditioner preconditioner;
  public @Nullable LinearOperator inverse;
  public Placement placement = Placement.RIGHT;
  public double tolerance = IterationLimits.TOLERANCE;
  public boolean leastSquares;
  public int maxIterations = BY_ORDER;
  public @Nullable DenseMatrix firstGuess;
  public @Nullable StepListener listener;
  public ProgressListener progress = ProgressListener.NONE;

  /** Told of each step, with the cycles from which it may fetch x. */
  public interface StepListener {
    void onStep(int column, int number, double relativeResidual, Cycles cycles);
  }

  public IterationSettings copy() {
    IterationSettings copy = new IterationSettings();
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
