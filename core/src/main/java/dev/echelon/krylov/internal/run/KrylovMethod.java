package dev.echelon.krylov.internal.run;

import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Engine;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import java.util.Set;

/** A Krylov method with its parameters. */
public record KrylovMethod(String name, EngineFactory engines, Set<Trait> traits) {
  public enum Trait {
    /** It needs A = Aᵀ. */
    SYMMETRIC,
    /** Its engine applies M⁻¹ itself, so the placement does not matter. */
    OWN_PRECONDITIONING,
    /** Unless it is given another, its preconditioner is the symmetric part of A. */
    SYMMETRIC_PART,
    /** It takes an A of any shape. */
    RECTANGULAR
  }

  @FunctionalInterface
  public interface EngineFactory {
    /** An engine whose vectors belong to {@code scope}. */
    Engine create(PreconditionedSystem system, Scope scope);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
