package dev.echelon.krylov.internal.shortrecurrence;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Recurrence;
import dev.echelon.krylov.internal.engine.Scalars;

/** A BiCG step along p, then a minimal residual step along what is left; van der Vorst (1992). */
public final class BiCgStabEngine extends Recurrence {
  /**
   * The shadow residual drifts towards orthogonality even while all goes well, so only a cosine far
   * below rounding level is taken for a breakdown.
   */
  private static final double ORTHOGONAL = Ratios.UNIT_ROUNDOFF * Ratios.UNIT_ROUNDOFF;

  private static final int PRODUCT = 0;
  private static final int LENGTH = 1;
  private static final int OTHER_LENGTH = 2;

  private final Scalars scalars;
  private final Block shadow;
  private final Block p;
  private final Block v;
  private final Block spare;
  private Block t;
  private double rho;
  private double alpha;

  /** Whether the last step paused at its target, with its second half still to come. */
  private boolean paused;

  public BiCgStabEngine(PreconditionedSystem system, Scope scope) {
    super(system, scope);
    scalars = new Scalars(3, scope);
    shadow = scope.allocate(system.unknowns(), 1);
    p = scope.allocate(system.unknowns(), 1);
    v = scope.allocate(system.unknowns(), 1);
    spare = scope.allocate(system.unknowns(), 1);
    t = spare;
  }

  @Override
  protected void begin() {
    vectors.copy(r, shadow);
    vectors.copy(r, p);
    t = spare;
    rho = 1;
    paused = false;
  }

  @Override
  public double step(double target) {
    if (paused) {
      finishStep(productWithLength(r, t));
    }
    requireNotOrthogonal(rho, residual);
    system.apply(p, v);
    double sigma = productWithLength(shadow, v);
    requireNotOrthogonal(sigma, scalars.get(LENGTH));
    alpha = Breakdown.unlessFinite(rho / sigma);
    vectors.axpy(-alpha, v, r);

    system.apply(r, t);
    vectors.norms(Norm.TWO, r, scalars.slot(OTHER_LENGTH));
    double overlap = productWithLength(r, t);
    expect(scalars.get(OTHER_LENGTH));
    vectors.axpy(alpha, p, d);
    paused = residual <= target;
    if (!paused) {
      finishStep(overlap);
    }
    return residual;
  }

  /** The minimal residual step, given rᵀt and with ‖t‖₂ among the scalars. */
  private void finishStep(double overlap) {
    requireNotOrthogonal(overlap / residual, scalars.get(LENGTH));
    double omega = Breakdown.unlessFinite(overlap / scalars.get(LENGTH) / scalars.get(LENGTH));
    // The new residual goes to t, since d has yet to move along the old one.
    vectors.combine(1, r, -omega, t, t);
    double nextRho = productWithLength(shadow, t);
    expect(scalars.get(LENGTH));
    vectors.axpy(omega, r, d);
    Block old = r;
    r = t;
    t = old;
    vectors.axpy(-omega, v, p);
    vectors.combine(1, r, nextRho / rho * (alpha / omega), p, p);
    rho = nextRho;
  }

  /** Returns xᵀy, and leaves ‖y‖₂ among the scalars. */
  private double productWithLength(Block x, Block y) {
    vectors.dot(x, y, scalars.slot(PRODUCT));
    vectors.norms(Norm.TWO, y, scalars.slot(LENGTH));
    scalars.fetch();
    return Breakdown.unlessFinite(scalars.get(PRODUCT));
  }

  private static void requireNotOrthogonal(double productWithUnitVector, double length) {
    if (!(Math.abs(productWithUnitVector) > ORTHOGONAL * length)) {
      throw new Breakdown("bicgstab broke down on two orthogonal vectors; try gmres");
    }
  }
}
