package dev.echelon.krylov;

import dev.echelon.krylov.internal.longrecurrence.AzOrthominEngine;
import dev.echelon.krylov.internal.longrecurrence.Retention;

/** The Orthomin of Abe and Zhang, which stays at the least residual of a singular system. */
public final class AzOrthomin {
  private AzOrthomin() {}

  /** Keeps the last k steps. In exact arithmetic it is {@link Orthomin#truncated(int)}. */
  public static IterativeSolver truncated(int k) {
    Retention kept = Retention.truncated("az-orthomin", k, 0);
    return Solvers.of(
        kept.name("az-orthomin"), (system, scope) -> new AzOrthominEngine(system, kept, scope));
  }
}
