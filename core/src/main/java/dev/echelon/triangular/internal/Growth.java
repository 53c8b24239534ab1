package dev.echelon.triangular.internal;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.solution.internal.Figures;
import java.util.Optional;

/** Judges the growth factor ρ of a partitioned inverse, whose backward error is about ρu. */
public final class Growth {
  /** Beyond this, an unrefined solve cannot be relied on to count as an answer. */
  private static final double LIMIT =
      Acceptance.DOUBLE.largestError() / Acceptance.DOUBLE.roundoff();

  private Growth() {}

  /** ρ from its two norms: 1 for an empty matrix, and infinite after an overflow. */
  public static double factor(double numerator, double matrixNorm) {
    double rho = matrixNorm == 0 ? 1 : numerator / matrixNorm;
    return Double.isNaN(rho) ? Double.POSITIVE_INFINITY : rho;
  }

  /** Why substitution must take over, if it must. */
  public static Optional<String> objection(double rho) {
    return rho <= LIMIT
        ? Optional.empty()
        : Optional.of("partitioned-inverse has a growth factor of " + Figures.brief(rho));
  }
}
