package dev.echelon.krylov;

import dev.echelon.krylov.internal.longrecurrence.OrthogonalResidualsEngine;
import dev.echelon.krylov.internal.run.KrylovMethod;

/**
 * The method of Concus, Golub and Widlund, for a matrix whose symmetric part is positive definite;
 * Young and Jea (1980), equation (9.18).
 */
public final class Gcw {
  private Gcw() {}

  /**
   * A three-term recurrence that solves with the symmetric part at each step. A preconditioner
   * takes the place of that solve, and should be a close and symmetric approximation.
   */
  public static IterativeSolver standard() {
    return Solvers.of(
        "gcw",
        OrthogonalResidualsEngine::threeTerm,
        KrylovMethod.Trait.OWN_PRECONDITIONING,
        KrylovMethod.Trait.SYMMETRIC_PART);
  }
}
