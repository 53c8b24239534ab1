package dev.echelon.krylov;

import dev.echelon.krylov.internal.longrecurrence.AuxiliaryMatrix;
import dev.echelon.matrix.LinearOperator;

/**
 * The auxiliary matrix Z of Young and Jea (1980), §2. With B for the preconditioned matrix, {@link
 * Orthodir}, {@link Orthomin} and {@link Orthores} make Zr orthogonal to the Krylov space of B.
 *
 * <p>Their weight Y = M₂ᵀM₂, which makes these methods act like CG on a nearly symmetric matrix, is
 * either of the first two forms under {@link Placement#SPLIT}.
 */
public final class Form {
  private static final Form MINIMAL_RESIDUAL = new Form(AuxiliaryMatrix.Implicit.MINIMAL_RESIDUAL);
  private static final Form GALERKIN = new Form(AuxiliaryMatrix.Implicit.GALERKIN);

  private final AuxiliaryMatrix z;

  private Form(AuxiliaryMatrix z) {
    this.z = z;
  }

  /** Z = Bᵀ, which minimises the residual. No product with Bᵀ is needed. */
  public static Form minimalResidual() {
    return MINIMAL_RESIDUAL;
  }

  /** Z = I, which makes the residuals orthogonal, as in CG. */
  public static Form galerkin() {
    return GALERKIN;
  }

  /** Any Z for which the symmetric part of ZB is definite. Its transpose is what gets applied. */
  public static Form of(LinearOperator z) {
    return new Form(new AuxiliaryMatrix.Given(z));
  }

  AuxiliaryMatrix z() {
    return z;
  }
}
