package dev.echelon.krylov;

import dev.echelon.krylov.internal.longrecurrence.ConjugateDirectionsEngine.Seed;
import dev.echelon.krylov.internal.longrecurrence.Retention;

/**
 * Generalized conjugate residuals, for a matrix whose symmetric part is definite; Elman (1981),
 * equations (2.2) and (2.3).
 */
public final class Gcr {
  private Gcr() {}

  /** Keeps every direction, at two vectors a step. */
  public static IterativeSolver full() {
    return solver("gcr", new Retention(Integer.MAX_VALUE, true));
  }

  /** GCR(k), which keeps up to k old directions and so restarts every k + 1 steps. */
  public static IterativeSolver restart(int k) {
    return solver("gcr:" + k, Retention.restarted("gcr", k, 0));
  }

  static IterativeSolver solver(String name, Retention retention) {
    return Solvers.conjugateDirections(name, Seed.RESIDUAL, Form.minimalResidual(), retention);
  }
}
