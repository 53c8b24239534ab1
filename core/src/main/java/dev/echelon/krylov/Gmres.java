package dev.echelon.krylov;

import dev.echelon.krylov.internal.engine.Requirements;
import dev.echelon.krylov.internal.longrecurrence.GmresEngine;
import dev.echelon.krylov.internal.run.KrylovMethod;

/** The generalized minimal residual method of Saad and Schultz (1986), for any square matrix. */
public final class Gmres {
  private Gmres() {}

  /** Minimises the residual over at most {@code steps} directions at a time, then restarts. */
  public static IterativeSolver restart(int steps) {
    return solver("gmres", steps);
  }

  /**
   * The flexible form of Saad (1993), at twice the memory. Its preconditioner is always on the
   * right and may change from step to step, as does one from {@link IterativeSolver#fixedSteps}.
   */
  public static IterativeSolver flexible(int steps) {
    return solver("fgmres", steps, KrylovMethod.Trait.OWN_PRECONDITIONING);
  }

  private static IterativeSolver solver(String name, int steps, KrylovMethod.Trait... traits) {
    Requirements.requireAtLeast(1, steps, name, "a restart");
    return Solvers.of(
        name + ":" + steps, (system, scope) -> new GmresEngine(system, steps, scope), traits);
  }
}
