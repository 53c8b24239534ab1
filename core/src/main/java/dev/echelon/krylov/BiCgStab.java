package dev.echelon.krylov;

import dev.echelon.krylov.internal.shortrecurrence.BiCgStabEngine;

/** Stabilised biconjugate gradients, for any square matrix, with no need of its transpose. */
public final class BiCgStab {
  private BiCgStab() {}

  /** The method of van der Vorst (1992). A step makes two products with A. */
  public static IterativeSolver standard() {
    return Solvers.of("bicgstab", BiCgStabEngine::new);
  }
}
