package dev.echelon.krylov.internal.shortrecurrence;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Recurrence;
import dev.echelon.krylov.internal.engine.Scalars;
import java.util.Arrays;

/**
 * Conjugate directions for a symmetric A, where one or two old directions are enough; Chandra,
 * Eisenstat and Schultz (1977), equations (4.2) and (4.3). It minimises rᵀM⁻¹r.
 *
 * <p>A short step makes its direction from the residual. After a step that hardly moved, that would
 * give nothing new, and a long step makes it from the last image instead. The paper tests the step
 * length; this tests the cosine between r and Ap, which no scaling changes.
 */
public final class ConjugateResidualEngine extends Recurrence {
  private static final int NU = 0;
  private static final int OVERLAP = 1;
  private static final int SQUARED_RESIDUAL = 2;
  private static final int WEIGHTED_RESIDUAL = 3;

  /** A direction p with q = Ap, s = M⁻¹q and ν = qᵀs. */
  private static final class Direction {
    final Block p;
    final Block q;
    final Block s;
    double nu;

    Direction(PreconditionedSystem system, Scope scope) {
      p = scope.allocate(system.unknowns(), 1);
      q = scope.allocate(system.unknowns(), 1);
      s = system.internalPreconditioner() == null ? q : scope.allocate(system.unknowns(), 1);
    }
  }

  private final double threshold;
  private final boolean preconditioned;
  private final Scalars scalars;
  private final Block preconditionedResidual;
  private final Direction[] ring = new Direction[3];
  private int steps;
  private double cosine;
  private double stretch;

  /** A cosine of at most {@code threshold} calls for a long step; a negative one never does. */
  public ConjugateResidualEngine(PreconditionedSystem system, double threshold, Scope scope) {
    super(system, scope);
    this.threshold = threshold;
    preconditioned = system.internalPreconditioner() != null;
    scalars = new Scalars(4, scope);
    preconditionedResidual = scope.allocate(preconditioned ? system.unknowns() : 0, 1);
    Arrays.setAll(ring, k -> new Direction(system, scope));
  }

  @Override
  protected void begin() {
    system.balance(r, ring[0].q, ring[0].p);
    system.applyInternal(r, preconditionedResidual);
    steps = 0;
    stretch = 0;
  }

  @Override
  public double step(double target) {
    Block z = preconditioned ? preconditionedResidual : r;
    Direction next = ring[steps % 3];
    boolean longStep = steps > 0 && cosine <= threshold;
    formDirection(next, z, longStep);
    system.applyInternal(next.q, next.s);
    vectors.dot(next.q, next.s, scalars.slot(NU));
    vectors.dot(z, next.q, scalars.slot(OVERLAP));
    if (preconditioned) {
      vectors.dot(r, z, scalars.slot(WEIGHTED_RESIDUAL));
    }
    vectors.reduceResidual(
        scalars.slot(OVERLAP), scalars.slot(NU), next.q, r, scalars.slot(SQUARED_RESIDUAL));
    scalars.fetch();

    next.nu = scalars.get(NU);
    if (next.nu < 0 || (steps == 0 && preconditioned && scalars.get(WEIGHTED_RESIDUAL) < 0)) {
      throw Breakdown.indefinitePreconditioner();
    }
    double length = preconditioned ? Math.sqrt(Math.abs(scalars.get(WEIGHTED_RESIDUAL))) : residual;
    double seedLength = longStep ? 1 : length;
    double image = Math.sqrt(next.nu);
    Breakdown.unlessSignificant(
        image,
        stretch * seedLength,
        "the iteration found no new direction, so the matrix is singular"
            + (threshold < 0 ? " or indefinite; try mcr" : "; try least squares"));
    stretch = Math.max(stretch, image / seedLength);
    cosine = Math.abs(scalars.get(OVERLAP)) / (length * image);

    double alpha = scalars.get(OVERLAP) / next.nu;
    expect(Math.sqrt(scalars.get(SQUARED_RESIDUAL)));
    vectors.axpy(alpha, next.p, d);
    if (preconditioned) {
      vectors.axpy(-alpha, next.s, z);
    }
    steps++;
    return residual;
  }

  private void formDirection(Direction next, Block z, boolean longStep) {
    Direction last = ring[(steps + 2) % 3];
    // A long step's seed is scaled to unit length, or else p would grow like a power of A.
    vectors.scale(longStep ? 1 / Math.sqrt(last.nu) : 1, longStep ? last.s : z, next.p);
    system.apply(next.p, next.q);
    int old = Math.min(steps, longStep ? 2 : 1);
    for (int k = 0; k < old; k++) {
      vectors.dot(next.q, ring[(steps + 2 - k) % 3].s, scalars.slot(k));
    }
    scalars.fetch(old);
    for (int k = 0; k < old; k++) {
      Direction earlier = ring[(steps + 2 - k) % 3];
      double share = scalars.get(k) / earlier.nu;
      vectors.axpy(-share, earlier.p, next.p);
      vectors.axpy(-share, earlier.q, next.q);
    }
  }
}
