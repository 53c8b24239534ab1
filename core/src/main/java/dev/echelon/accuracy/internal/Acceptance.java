package dev.echelon.accuracy.internal;

import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.solution.internal.Evidence;
import dev.echelon.solution.internal.Figures;
import dev.echelon.solution.internal.Verdict;
import java.util.function.Supplier;

/**
 * What counts as an answer from a direct method: the thresholds, and the verdicts that follow from
 * them. Single solves, inverses, updates and batches are all judged here. An iteration has its
 * caller's tolerance instead.
 *
 * @param roundoff the largest relative error of rounding to the precision of the answer
 * @param largestError the largest backward error, or normal residual, that passes
 * @param singularCondition above this condition number, a matrix is singular to working precision
 * @param largestResidual above this relative residual, x is too large to reproduce b
 */
public record Acceptance(
    double roundoff, double largestError, double singularCondition, double largestResidual) {
  /** For answers in double precision. */
  public static final Acceptance DOUBLE = new Acceptance(Ratios.UNIT_ROUNDOFF, 1e-12, 1e15, 1e-4);

  /** Forming a residual commits errors of this order, so refinement gains little below it. */
  public double roundingLevel() {
    return 4 * roundoff;
  }

  /** The error that a stable method keeps to at order n, and so a guard's usual tolerance. */
  public double stableError(int n) {
    return Math.min(10.0 * n * roundoff, largestError);
  }

  /** Whether an error passes, which NaN does not. */
  public boolean accepts(double error) {
    return error <= largestError;
  }

  /** Whether a condition number, or a lower bound on it, leaves x with no digit that is sure. */
  public boolean isSingular(double condition) {
    return condition > singularCondition;
  }

  /** Whether a solved system shows either sign of singularity that earns a warning. */
  public boolean looksSingular(Solution solution) {
    return isSingular(solution.conditionEstimate().orElse(1))
        || solution.relativeResidual() > largestResidual;
  }

  /**
   * Whether b is lost in the rounding errors of Ax, given the sizes of b and of the terms that sum
   * to it. Their ratio is a lower bound on the condition number.
   */
  public boolean cancelsCompletely(double termsOfAx, double b) {
    return termsOfAx > singularCondition * b;
  }

  /** Whether the norms of A, x and b give cause to ask {@link #cancelsCompletely}. */
  public boolean mayCancel(double a, double x, double b) {
    return a * x >= singularCondition * b && x > 0;
  }

  /**
   * The verdict on a solve, by its normal residual if it has one, and else by its backward error.
   *
   * @param fullRank the smaller dimension of A
   */
  public Solution judgeSolve(Evidence evidence, int fullRank) {
    double error = evidence.normalResidual().orElse(evidence.backwardError());
    boolean leastSquares = evidence.normalResidual().isPresent();
    int rank = evidence.rank().orElse(fullRank);
    double condition = evidence.conditionEstimate().orElse(Double.NaN);
    boolean solved = accepts(error) && !leastSquares;
    if (rank < fullRank) {
      evidence.warn(
          "the matrix has rank " + rank + ", not " + fullRank + ", so x is one of many minimisers");
    } else if (isSingular(condition)) {
      evidence.warn(
          "the matrix is singular to working precision (condition estimate "
              + Figures.brief(condition)
              + "), so x may have no correct digits");
    } else if (solved
        && evidence.conditionEstimate().isPresent()
        && evidence.relativeResidual() > largestResidual) {
      // Rounding can leave a large singular matrix with a condition number below the alarm.
      evidence.warn(
          "the matrix is singular or nearly so: x is so large that its residual is "
              + Figures.brief(evidence.relativeResidual())
              + " times b");
    }
    if (accepts(error)) {
      return evidence.conclude(Verdict.passed(leastSquares));
    }
    return inaccurate(
        evidence,
        Double.isFinite(error)
            ? evidence.method()
                + " left an error of "
                + Figures.brief(error)
                + " that refinement could not remove; try a more stable method, such as qr"
            : "the solution overflows: the matrix is nearly singular, or b is too large for it;"
                + " scale b down, or ask for least squares");
  }

  /** The verdict on an inverse X, whose backward error is its residual over ‖A‖‖X‖. */
  public Solution judgeInverse(Evidence evidence) {
    if (!evidence.hasIterate()) {
      return inaccurate(
          evidence, "the inverse overflows: the matrix is nearly singular, or must be scaled");
    }
    if (!accepts(evidence.backwardError())) {
      return inaccurate(
          evidence,
          evidence.method()
              + " left a residual of "
              + Figures.brief(evidence.backwardError())
              + "; try a more stable method, such as qr");
    }
    double condition = evidence.conditionEstimate().orElseThrow();
    if (isSingular(condition)) {
      evidence.warn(
          "the matrix is singular to working precision (condition number "
              + Figures.brief(condition)
              + "), so the inverse may have no correct digits");
    }
    return evidence.conclude(Verdict.passed(/* asLeastSquares= */ false));
  }

  /**
   * The verdict on an x that solves only the equations with a pivot. If those hold and the others
   * do not, the system has no solution.
   *
   * @param pivotError the backward error in the equations with a pivot
   * @param inconsistency the message that names the equation which fails
   */
  public Solution judgeParticularSolution(
      Evidence evidence, double pivotError, Supplier<String> inconsistency) {
    double condition = evidence.conditionEstimate().orElseThrow();
    if (isSingular(condition)) {
      evidence.warn(
          "the pivot columns are singular to working precision (condition estimate "
              + Figures.brief(condition)
              + "), so the rank may be lower and x may have no correct digits");
    }
    double error = evidence.backwardError();
    if (accepts(error)) {
      return evidence.conclude(Verdict.passed(/* asLeastSquares= */ false));
    }
    if (!Double.isFinite(error)) {
      return inaccurate(evidence, "the solution overflows; scale b down");
    }
    if (!accepts(pivotError)) {
      return inaccurate(
          evidence,
          "refinement could not remove an error of "
              + Figures.brief(error)
              + "; use complete pivoting");
    }
    return evidence.conclude(Verdict.failed(Status.SINGULAR, inconsistency.get()));
  }

  private static Solution inaccurate(Evidence evidence, String message) {
    return evidence.conclude(Verdict.failed(Status.INACCURATE, message));
  }
}
