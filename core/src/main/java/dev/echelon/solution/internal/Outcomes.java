package dev.echelon.solution.internal;

import dev.echelon.kernels.batched.BatchReport;
import dev.echelon.solution.Status;
import dev.echelon.solution.StopReason;

/** The {@link Status} for each other way of saying how a method ended. */
public final class Outcomes {
  private Outcomes() {}

  /** Of an iteration. A breakdown may know a more exact cause, such as an indefinite matrix. */
  public static Status of(StopReason reason) {
    return switch (reason) {
      case CONVERGED -> Status.SOLVED;
      case LEAST_SQUARES_CONVERGED -> Status.LEAST_SQUARES;
      case STAGNATED, DIVERGED, ITERATION_LIMIT -> Status.NOT_CONVERGED;
      case BREAKDOWN, NOT_FINITE -> Status.BREAKDOWN;
    };
  }

  /**
   * Of a system whose batched kernel gave no acceptable x.
   *
   * @param outcome the row {@link BatchReport#OUTCOME} of its report
   */
  public static Status ofRejected(int outcome, boolean iterative) {
    return switch (outcome) {
      case BatchReport.FINISHED -> Status.INACCURATE;
      // An iteration's pivots are its preconditioner's, and say nothing of A.
      case BatchReport.ZERO_PIVOT -> iterative ? Status.BREAKDOWN : Status.SINGULAR;
      case BatchReport.NOT_POSITIVE -> Status.NOT_POSITIVE_DEFINITE;
      case BatchReport.NOT_CONVERGED -> Status.NOT_CONVERGED;
      case BatchReport.BREAKDOWN -> Status.BREAKDOWN;
      default -> throw new IllegalStateException("a kernel reported the outcome " + outcome);
    };
  }
}
