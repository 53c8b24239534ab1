package dev.echelon.batch;

import dev.echelon.solution.Status;
import java.util.Locale;

/** How one system of a batch ended. More kinds of failure may be added. */
public enum BatchStatus {
  /**
   * A direct method's backward error is at most 1e-12, or an iteration's true residual meets its
   * tolerance.
   */
  SOLVED(0, Status.SOLVED),
  /** A pivot is zero, or x is so large that b is lost in the rounding errors of Ax. */
  SINGULAR(1, Status.SINGULAR),
  /** The method needs a positive definite matrix, and this one is not. */
  NOT_POSITIVE_DEFINITE(2, Status.NOT_POSITIVE_DEFINITE),
  /** An iteration ran out of steps, or stopped making progress. */
  NOT_CONVERGED(3, Status.NOT_CONVERGED),
  /** A recurrence or a preconditioner would have had to divide by zero. */
  BREAKDOWN(4, Status.BREAKDOWN),
  /** The method finished, but its answer overflowed or failed the check. */
  INACCURATE(5, Status.INACCURATE),
  /** A or b holds NaN or an infinity. */
  NOT_FINITE(6, Status.NOT_FINITE),
  /** The method needs a symmetric matrix, and this one is not. */
  NOT_SYMMETRIC(7, Status.NOT_POSITIVE_DEFINITE);

  private final int code;
  private final Status status;

  BatchStatus(int code, Status status) {
    this.code = code;
    this.status = status;
  }

  /** The same outcome in a batch's terms. */
  static BatchStatus of(Status status) {
    return switch (status) {
      case SOLVED, LEAST_SQUARES -> SOLVED;
      case SINGULAR -> SINGULAR;
      case NOT_POSITIVE_DEFINITE -> NOT_POSITIVE_DEFINITE;
      case NOT_CONVERGED -> NOT_CONVERGED;
      case BREAKDOWN -> BREAKDOWN;
      case INACCURATE -> INACCURATE;
      case NOT_FINITE -> NOT_FINITE;
    };
  }

  /** The nearest status of a single solve. */
  Status status() {
    return status;
  }

  /** The number that stands for it in files: 0 for solved. */
  public int code() {
    return code;
  }

  /** The name in reports, such as {@code not-converged}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
