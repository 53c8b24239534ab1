package dev.echelon.krylov;

import dev.echelon.krylov.internal.run.KrylovMethod;
import dev.echelon.krylov.internal.shortrecurrence.TransposeEngine;

/** Conjugate gradients on AAᵀy = b with x = Aᵀy, for a consistent system of any shape. */
public final class Cgne {
  private Cgne() {}

  /** The method of Craig (1955), which minimises the error. */
  public static IterativeSolver standard() {
    return Solvers.of(
        "cgne",
        (system, scope) -> new TransposeEngine(system, TransposeEngine.Kind.CGNE, scope),
        KrylovMethod.Trait.RECTANGULAR);
  }
}
