package dev.echelon.krylov;

import dev.echelon.krylov.internal.longrecurrence.ConjugateDirectionsEngine.Seed;
import dev.echelon.krylov.internal.longrecurrence.Retention;

/**
 * Orthodir, whose directions come from the images of the last ones; Young and Jea (1980), §3. With
 * a full window it solves any nonsingular system. Truncated, it often fails unless A is symmetric.
 */
public final class Orthodir {
  private Orthodir() {}

  /** Keeps the last k directions, and minimises the residual over them. */
  public static IterativeSolver truncated(int k) {
    return truncated(k, Form.minimalResidual());
  }

  /** Keeps the last k directions. */
  public static IterativeSolver truncated(int k, Form form) {
    return solver(Retention.truncated("orthodir", k, 1), form);
  }

  /** Keeps up to k old directions, and so restarts every k + 1 steps. */
  public static IterativeSolver restart(int k, Form form) {
    return solver(Retention.restarted("orthodir", k, 0), form);
  }

  private static IterativeSolver solver(Retention kept, Form form) {
    return Solvers.conjugateDirections(kept.name("orthodir"), Seed.LAST_IMAGE, form, kept);
  }
}
