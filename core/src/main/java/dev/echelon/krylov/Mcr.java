package dev.echelon.krylov;

import dev.echelon.krylov.internal.shortrecurrence.ConjugateResidualEngine;

/**
 * Modified conjugate residuals, for any symmetric matrix and a positive definite preconditioner;
 * Chandra, Eisenstat and Schultz (1977), equation (4.3). Its iterates are those of MINRES.
 */
public final class Mcr {
  private static final double USUAL_THRESHOLD = 1e-4;

  private Mcr() {}

  /** The method with a threshold of 1e-4. */
  public static IterativeSolver standard() {
    return threshold(USUAL_THRESHOLD);
  }

  /**
   * Takes the longer, Lanczos step whenever the cosine between r and Ap was at most ε. Thus 0 gives
   * Luenberger's method, and anything above 1 the Lanczos form.
   */
  public static IterativeSolver threshold(double epsilon) {
    if (!(epsilon >= 0)) {
      throw new IllegalArgumentException("mcr needs a threshold of at least 0, not " + epsilon);
    }
    return Solvers.symmetric(
        epsilon == USUAL_THRESHOLD ? "mcr" : "mcr:" + epsilon,
        (system, scope) -> new ConjugateResidualEngine(system, epsilon, scope));
  }
}
