package dev.echelon.krylov;

import dev.echelon.krylov.internal.longrecurrence.ConjugateDirectionsEngine;
import dev.echelon.krylov.internal.longrecurrence.ConjugateDirectionsEngine.Seed;
import dev.echelon.krylov.internal.longrecurrence.Retention;
import dev.echelon.krylov.internal.run.KrylovMethod;
import dev.echelon.krylov.internal.run.KrylovMethod.EngineFactory;
import dev.echelon.krylov.internal.run.KrylovMethod.Trait;
import java.util.Set;

/** Makes an {@link IterativeSolver} of an engine, for the classes that name the methods. */
final class Solvers {
  private Solvers() {}

  static IterativeSolver of(String name, EngineFactory engines, Trait... traits) {
    return new IterativeSolver(new KrylovMethod(name, engines, Set.of(traits)));
  }

  /** On either side a preconditioner would spoil the symmetry, so the engine applies it. */
  static IterativeSolver symmetric(String name, EngineFactory engines) {
    return of(name, engines, Trait.SYMMETRIC, Trait.OWN_PRECONDITIONING);
  }

  static IterativeSolver conjugateDirections(String name, Seed seed, Form form, Retention kept) {
    return of(
        name,
        (system, scope) -> new ConjugateDirectionsEngine(system, seed, form.z(), kept, scope));
  }
}
