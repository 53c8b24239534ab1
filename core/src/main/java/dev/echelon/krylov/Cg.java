package dev.echelon.krylov;

import dev.echelon.krylov.internal.longrecurrence.OrthogonalResidualsEngine;
import dev.echelon.krylov.internal.shortrecurrence.CgEngine;

/** Conjugate gradients, for a symmetric positive definite matrix and preconditioner. */
public final class Cg {
  private Cg() {}

  /** The two-term recurrence of Hestenes and Stiefel (1952). */
  public static IterativeSolver standard() {
    return Solvers.symmetric("cg", CgEngine::new);
  }

  /** The same iterates from a three-term recurrence; Young and Jea (1980), equation (5.1). */
  public static IterativeSolver threeTerm() {
    return Solvers.symmetric("cg-three-term", OrthogonalResidualsEngine::threeTerm);
  }
}
