package dev.echelon.krylov;

import dev.echelon.krylov.internal.shortrecurrence.TransposeEngine;

/** Biconjugate gradients, for any square matrix that can be multiplied by its transpose. */
public final class BiCg {
  private BiCg() {}

  /** The method of Fletcher (1976). A step makes one product with A and one with Aᵀ. */
  public static IterativeSolver standard() {
    return Solvers.of(
        "bicg", (system, scope) -> new TransposeEngine(system, TransposeEngine.Kind.BICG, scope));
  }
}
