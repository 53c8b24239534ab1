package dev.echelon.krylov.internal.run;

import dev.echelon.kernels.Scope;
import dev.echelon.krylov.Placement;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Requirements;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.matrix.internal.Symmetry;
import dev.echelon.precond.ApproximateInverse;
import dev.echelon.precond.Preconditioner;
import dev.echelon.precond.SymmetricPart;
import org.jspecify.annotations.Nullable;

/** The checks on A and the set-up of its preconditioner, which come before any iteration. */
public record Setup(KrylovMethod method, IterationSettings settings, LinearOperator a) {
  public void checkMatrix() {
    if (!method.has(KrylovMethod.Trait.RECTANGULAR) && a.rows() != a.cols()) {
      throw new IllegalArgumentException(
          method.name() + " needs a square matrix, not " + Inputs.shape(a) + "; try cgnr or qr");
    }
    if (method.has(KrylovMethod.Trait.SYMMETRIC) && a instanceof Matrix matrix) {
      Symmetry.require(matrix, method.name());
    }
    Requirements.requireShape("the preconditioner", settings.inverse, a.cols(), a.cols());
    boolean preconditioned = settings.inverse != null || settings.preconditioner != null;
    if (a.rows() != a.cols() && preconditioned && settings.placement != Placement.RIGHT) {
      throw new IllegalArgumentException(
          "a rectangular matrix can be preconditioned only on the right");
    }
  }

  private @Nullable Preconditioner preconditioner() {
    boolean unset = settings.preconditioner == null && settings.inverse == null;
    return unset && method.has(KrylovMethod.Trait.SYMMETRIC_PART)
        ? SymmetricPart.exact()
        : settings.preconditioner;
  }

  String preconditionerName() {
    Preconditioner preconditioner = preconditioner();
    if (preconditioner != null) {
      return preconditioner.name();
    }
    if (settings.inverse instanceof ApproximateInverse approximate) {
      return approximate.name();
    }
    return settings.inverse == null ? "none" : "custom";
  }

  /** Sets up M⁻¹, unless that has been done or there is none. */
  public @Nullable LinearOperator inverse() {
    Preconditioner preconditioner = preconditioner();
    if (preconditioner == null) {
      return settings.inverse;
    }
    if (!(a instanceof Matrix matrix)) {
      throw new IllegalArgumentException(
          preconditioner.name()
              + " needs the entries of A; set it up from a matrix, and pass the result");
    }
    return preconditioner.setUp(matrix);
  }

  PreconditionedSystem bind(@Nullable LinearOperator inverse, Scope scope) {
    double norm = a instanceof Matrix matrix ? matrix.infinityNorm() : 0;
    boolean own = method.has(KrylovMethod.Trait.OWN_PRECONDITIONING);
    return new PreconditionedSystem(a, norm, inverse, own ? null : settings.placement, scope);
  }
}
