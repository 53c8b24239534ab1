package dev.echelon.krylov;

import dev.echelon.krylov.internal.tableau.AdaptiveChebyshevEngine;
import dev.echelon.krylov.internal.tableau.Ellipse;
import dev.echelon.krylov.internal.tableau.GivenCoefficientsEngine;

/**
 * Chebyshev's iteration; Grcar (1989), §2a. It needs no inner products, but the spectrum of the
 * preconditioned matrix must lie in an ellipse that leaves out the origin.
 */
public final class Chebyshev {
  private Chebyshev() {}

  /** Estimates the spectrum by short cycles of GMRES, which count as steps. */
  public static IterativeSolver adaptive() {
    return Solvers.of("chebyshev", AdaptiveChebyshevEngine::new);
  }

  /** For a spectrum in or around a real interval, whose ends must have the same sign. */
  public static IterativeSolver interval(double from, double to) {
    if (!(from <= to && (from > 0 || to < 0) && Double.isFinite(from - to))) {
      throw new IllegalArgumentException(
          "chebyshev needs a finite interval without 0, not one from " + from + " to " + to);
    }
    double centre = from / 2 + to / 2;
    double ratio = (to - from) / 2 / centre;
    return solver("chebyshev:" + from + "," + to, new Ellipse(centre, ratio * ratio));
  }

  /** For a spectrum in or around the segment from centre − i·height to centre + i·height. */
  public static IterativeSolver vertical(double centre, double height) {
    double ratio = height / centre;
    if (!Double.isFinite(ratio * ratio) || !Double.isFinite(centre)) {
      throw new IllegalArgumentException(
          "chebyshev needs a finite segment without 0, not " + centre + " +- " + height + "i");
    }
    return solver("chebyshev", new Ellipse(centre, -ratio * ratio));
  }

  private static IterativeSolver solver(String name, Ellipse ellipse) {
    return Solvers.of(
        name,
        (system, scope) -> new GivenCoefficientsEngine(system, 1, 2, ellipse.schedule(), scope));
  }
}
