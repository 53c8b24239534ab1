package dev.echelon.krylov;

import dev.echelon.krylov.internal.longrecurrence.OrthogonalResidualsEngine;
import dev.echelon.krylov.internal.longrecurrence.Retention;

/**
 * Orthores, which keeps the residuals orthogonal; Young and Jea (1980), §5. Truncated, it minimises
 * nothing, and may diverge unless the matrix is nearly symmetric.
 */
public final class Orthores {
  private Orthores() {}

  /** Keeps k residuals besides the latest, in the Galerkin form. */
  public static IterativeSolver truncated(int k) {
    return truncated(k, Form.galerkin());
  }

  /** Keeps k residuals besides the latest. */
  public static IterativeSolver truncated(int k, Form form) {
    return solver(Retention.truncated("orthores", k, 0), form);
  }

  /** Keeps up to k residuals besides the latest, and so restarts every k + 1 steps. */
  public static IterativeSolver restart(int k, Form form) {
    return solver(Retention.restarted("orthores", k, 0), form);
  }

  private static IterativeSolver solver(Retention kept, Form form) {
    return Solvers.of(
        kept.name("orthores"),
        (system, scope) -> new OrthogonalResidualsEngine(system, form.z(), kept, scope));
  }
}
