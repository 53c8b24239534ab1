package dev.echelon.krylov;

import dev.echelon.krylov.internal.run.KrylovMethod;
import dev.echelon.krylov.internal.shortrecurrence.TransposeEngine;

/** Conjugate gradients on AᵀAx = Aᵀb, for a matrix of any shape and rank; Elman (1981), §5. */
public final class Cgnr {
  private Cgnr() {}

  /** Minimises the residual. From x = 0 with no preconditioner it finds the shortest minimiser. */
  public static IterativeSolver standard() {
    return Solvers.of(
        "cgnr",
        (system, scope) -> new TransposeEngine(system, TransposeEngine.Kind.CGNR, scope),
        KrylovMethod.Trait.RECTANGULAR);
  }
}
