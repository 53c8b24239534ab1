package dev.echelon.krylov;

import dev.echelon.krylov.internal.engine.Requirements;
import dev.echelon.krylov.internal.longrecurrence.AxelssonEngine;

/** The least-squares method of Axelsson (1980), for a matrix whose symmetric part is definite. */
public final class Axelsson {
  private Axelsson() {}

  /** Minimises the residual over the last k directions at each step. */
  public static IterativeSolver truncated(int k) {
    Requirements.requireAtLeast(1, k, "axelsson", "a window");
    return Solvers.of("axelsson:" + k, (system, scope) -> new AxelssonEngine(system, k, scope));
  }
}
