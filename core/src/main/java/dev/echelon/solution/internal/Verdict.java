package dev.echelon.solution.internal;

import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;

/** The judgement on a solve: its status, and after a failure what went wrong and what to try. */
public final class Verdict {
  final Status status;
  final String message;

  private Verdict(Status status, String message) {
    this.status = status;
    this.message = message;
  }

  /** x is an answer. Only the acceptance, and an iteration whose stopping rule is met, say so. */
  public static Verdict passed(boolean asLeastSquares) {
    return new Verdict(asLeastSquares ? Status.LEAST_SQUARES : Status.SOLVED, "");
  }

  public static Verdict failed(Status status, String message) {
    return new Verdict(status, message);
  }

  public static Verdict failed(SolveException failure) {
    return failed(failure.status(), String.valueOf(failure.getMessage()));
  }

  static Verdict of(Solution solution) {
    return new Verdict(solution.status(), solution.message());
  }

  /** A solution is a minimiser too. A failure stays what it is. */
  Verdict asLeastSquares() {
    return status == Status.SOLVED ? new Verdict(Status.LEAST_SQUARES, message) : this;
  }
}
