package dev.echelon.krylov.internal.longrecurrence;

import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Requirements;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.LinearOperator;
import org.jspecify.annotations.Nullable;

/** The Z of Young and Jea (1980), §2, with which an engine tests its vectors. */
public sealed interface AuxiliaryMatrix {
  /** The two that need no product with Z. */
  enum Implicit implements AuxiliaryMatrix {
    /** Z = Bᵀ. */
    MINIMAL_RESIDUAL,
    /** Z = I. */
    GALERKIN
  }

  /** The caller's own. */
  record Given(LinearOperator z) implements AuxiliaryMatrix {
    @Override
    public BoundOperator bind(int order, Scope scope) {
      Requirements.requireShape("the form's matrix", z, order, order);
      return scope.own(z.bind(scope.backend()));
    }
  }

  /** Z on the backend, or null if it is {@link Implicit}. */
  default @Nullable BoundOperator bind(int order, Scope scope) {
    return null;
  }
}
