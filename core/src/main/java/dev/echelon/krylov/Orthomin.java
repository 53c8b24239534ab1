package dev.echelon.krylov;

import dev.echelon.krylov.internal.longrecurrence.ConjugateDirectionsEngine.Seed;
import dev.echelon.krylov.internal.longrecurrence.Retention;

/**
 * Vinsome's Orthomin, whose directions come from the residuals; Young and Jea (1980), §4. It
 * converges with any window if the symmetric part of the matrix is definite.
 */
public final class Orthomin {
  private Orthomin() {}

  /** Orthomin(k), which keeps the last k directions and minimises the residual over them. */
  public static IterativeSolver truncated(int k) {
    return truncated(k, Form.minimalResidual());
  }

  /** Keeps the last k directions. */
  public static IterativeSolver truncated(int k, Form form) {
    return solver(Retention.truncated("orthomin", k, 0), form);
  }

  /** Keeps up to k old directions, and so restarts every k + 1 steps. */
  public static IterativeSolver restart(int k, Form form) {
    return solver(Retention.restarted("orthomin", k, 0), form);
  }

  private static IterativeSolver solver(Retention kept, Form form) {
    return Solvers.conjugateDirections(kept.name("orthomin"), Seed.RESIDUAL, form, kept);
  }
}
