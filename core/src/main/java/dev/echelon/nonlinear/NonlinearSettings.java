package dev.echelon.nonlinear;

import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The options of a nonlinear solver, which changes only a fresh copy. */
final class NonlinearSettings {
  double stepTolerance = 1e-8;
  double residualTolerance;
  double gradientTolerance = 1e-10;
  int maxIterations = 200;
  boolean safeguarded = true;
  @Nullable IntUnaryOperator innerSteps;
  @Nullable StepListener listener;

  NonlinearSettings with(Consumer<NonlinearSettings> change) {
    NonlinearSettings copy = new NonlinearSettings();
    copy.stepTolerance = stepTolerance;
    copy.residualTolerance = residualTolerance;
    copy.gradientTolerance = gradientTolerance;
    copy.maxIterations = maxIterations;
    copy.safeguarded = safeguarded;
    copy.innerSteps = innerSteps;
    copy.listener = listener;
    change.accept(copy);
    return copy;
  }

  NonlinearSettings withMaxIterations(int steps) {
    if (steps < 0) {
      throw new IllegalArgumentException("the iteration limit cannot be negative: " + steps);
    }
    return with(changed -> changed.maxIterations = steps);
  }

  static double requireTolerance(double tolerance) {
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw new IllegalArgumentException(
          "the tolerance must be at least 0 and below 1, not " + tolerance);
    }
    return tolerance;
  }
}
