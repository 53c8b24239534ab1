package dev.echelon.krylov.internal.shortrecurrence;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Recurrence;
import dev.echelon.krylov.internal.engine.Scalars;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.solution.Status;

/**
 * Preconditioned conjugate gradients; Young and Jea (1980), equation (4.21) with Z = M.
 *
 * <p>The backend forms the step length for r by itself, so a step waits for it only once. The host
 * then sees every scalar before it moves d, which a breakdown therefore cannot spoil.
 */
public final class CgEngine extends Recurrence {
  /** Curvature below this share of ‖A‖ is negative beyond all rounding. */
  private static final double CLEARLY_NEGATIVE = -1e-12;

  private static final int CURVATURE = 2;
  private static final int SQUARED_RESIDUAL = 3;

  private final Scalars scalars;
  private final Block p;
  private final Block q;

  /** Slots 0 and 1 take turns to hold ρ = rᵀM⁻¹r. */
  private int rho;

  public CgEngine(PreconditionedSystem system, Scope scope) {
    super(system, scope);
    scalars = new Scalars(4, scope);
    p = scope.allocate(system.unknowns(), 1);
    q = scope.allocate(system.unknowns(), 1);
  }

  @Override
  protected void begin() {
    BoundOperator preconditioner = system.internalPreconditioner();
    if (preconditioner == null) {
      vectors.copy(r, p);
      vectors.dot(r, r, scalars.slot(rho));
    } else {
      preconditioner.applyDot(r, p, scalars.slot(rho));
    }
  }

  @Override
  public double step(double target) {
    int nextRho = 1 - rho;
    BoundOperator preconditioner = system.internalPreconditioner();
    int squaredResidual = preconditioner == null ? nextRho : SQUARED_RESIDUAL;
    // Once r has been reduced q is free, and holds z = M⁻¹r.
    Block z = preconditioner == null ? r : q;

    system.applyDot(p, q, scalars.slot(CURVATURE));
    vectors.reduceResidual(
        scalars.slot(rho), scalars.slot(CURVATURE), q, r, scalars.slot(squaredResidual));
    if (preconditioner != null) {
      preconditioner.applyDot(r, z, scalars.slot(nextRho));
    }
    scalars.fetch();

    requireDefinite(scalars.get(rho), scalars.get(CURVATURE));
    double alpha = Breakdown.unlessFinite(scalars.get(rho) / scalars.get(CURVATURE));
    double beta = Breakdown.unlessFinite(scalars.get(nextRho) / scalars.get(rho));
    expect(Math.sqrt(scalars.get(squaredResidual)));
    vectors.stepAndTurn(alpha, p, d, beta, z);
    rho = nextRho;
    return residual;
  }

  private void requireDefinite(double rTimesZ, double curvature) {
    if (Breakdown.unlessFinite(rTimesZ) < 0) {
      throw Breakdown.indefinitePreconditioner();
    }
    if (Breakdown.unlessFinite(curvature) > 0) {
      return;
    }
    vectors.dot(p, p, scalars.slot(SQUARED_RESIDUAL));
    scalars.fetch();
    double norm = system.isTransformed() ? 1 : system.matrixNorm();
    if (curvature < CLEARLY_NEGATIVE * norm * scalars.get(SQUARED_RESIDUAL)) {
      throw new Breakdown(
          Status.NOT_POSITIVE_DEFINITE,
          "the matrix is not positive definite: cg found a direction p with p'Ap < 0;"
              + " try mcr, gmres or lu");
    }
    throw new Breakdown(
        "cg found a direction p with p'Ap = 0, so the matrix is singular or indefinite;"
            + " try gmres, lu or least squares");
  }
}
