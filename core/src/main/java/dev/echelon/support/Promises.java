package dev.echelon.support;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.accuracy.internal.IterationLimits;
import dev.echelon.solution.Solution;

/** The accuracy that the solvers promise. {@link AnswerCheck} holds an answer to it. */
public final class Promises {
  /** The relative residual that an iteration reaches if its caller sets no tolerance. */
  public static final double ITERATION_TOLERANCE = IterationLimits.TOLERANCE;

  private Promises() {}

  /** The largest backward error, or normal residual, of an answer from a direct method. */
  public static double largestDirectError() {
    return Acceptance.DOUBLE.largestError();
  }

  /**
   * Whether a direct solve shows its matrix to be so far from singular that rounding alone cannot
   * make another elimination fail on it. With no condition estimate, it does not.
   */
  public static boolean isFarFromSingular(Solution solution) {
    return !Acceptance.DOUBLE.looksSingular(solution)
        && solution.conditionEstimate().orElse(Double.NaN) < 1 / largestDirectError();
  }
}
