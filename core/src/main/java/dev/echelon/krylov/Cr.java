package dev.echelon.krylov;

import dev.echelon.krylov.internal.shortrecurrence.ConjugateResidualEngine;

/** Conjugate residuals, for a symmetric definite matrix and a positive definite preconditioner. */
public final class Cr {
  private Cr() {}

  /** Minimises the residual; Chandra, Eisenstat and Schultz (1977), equation (4.2). */
  public static IterativeSolver standard() {
    return Solvers.symmetric(
        "cr", (system, scope) -> new ConjugateResidualEngine(system, -1, scope));
  }
}
