package dev.echelon.krylov.internal.engine;

import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import dev.echelon.solution.StopReason;

/** A recurrence cannot take its next step. A restart may yet get round it. */
public final class Breakdown extends SolveException {
  private static final long serialVersionUID = 1;

  /** A scalar below this share of the terms that made it has hardly a correct digit. */
  public static final double NEGLIGIBLE = 1e-13;

  private final StopReason reason;

  public Breakdown(String cause) {
    this(Status.BREAKDOWN, cause);
  }

  public Breakdown(Status status, String cause) {
    this(status, StopReason.BREAKDOWN, cause);
  }

  private Breakdown(Status status, StopReason reason, String cause) {
    super(status, cause);
    this.reason = reason;
  }

  public static Breakdown nonFinite() {
    return new Breakdown(
        Status.BREAKDOWN,
        StopReason.NOT_FINITE,
        "the iteration overflowed or met a NaN; check the operator and the preconditioner");
  }

  public static Breakdown indefinitePreconditioner() {
    return new Breakdown(
        Status.NOT_POSITIVE_DEFINITE,
        "the preconditioner is not positive definite; try gmres, or another preconditioner");
  }

  /** Requires a scalar of the recurrence to be finite. */
  public static double unlessFinite(double value) {
    if (!Double.isFinite(value)) {
      throw nonFinite();
    }
    return value;
  }

  /** Requires a divisor to stand out from the rounding errors in terms of the given size. */
  public static double unlessSignificant(double divisor, double size, String cause) {
    if (Math.abs(unlessFinite(divisor)) <= NEGLIGIBLE * unlessFinite(size)) {
      throw new Breakdown(cause);
    }
    return divisor;
  }

  public StopReason reason() {
    return reason;
  }
}
