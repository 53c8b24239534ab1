package dev.echelon.krylov.internal.engine;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.VectorKernels;
import org.jspecify.annotations.Nullable;

/**
 * An engine that carries its correction d from step to step, and whose residual may rise.
 *
 * <p>Each step learns the new residual before it moves d. The best d is therefore copied only when
 * the residual is about to rise from its lowest, and steady convergence pays nothing for it.
 */
public abstract class Recurrence implements Engine {
  protected final PreconditionedSystem system;
  protected final VectorKernels vectors;
  protected final Block d;

  /** The residual of d, in the block that {@link #start} was given. */
  protected Block r;

  /** ‖r‖₂. */
  protected double residual;

  private final Block best;
  private double lowestResidual;
  private int movesSinceLowest;

  protected Recurrence(PreconditionedSystem system, Scope scope) {
    this.system = system;
    vectors = scope.backend().vectors();
    d = scope.allocate(system.unknowns(), 1);
    best = scope.allocate(system.unknowns(), 1);
    r = d;
  }

  @Override
  public final void start(Block unitResidual) {
    r = unitResidual;
    residual = 1;
    lowestResidual = 1;
    movesSinceLowest = 0;
    vectors.fill(0, d);
    begin();
  }

  /** Begins a cycle, with d = 0 and r in place. */
  protected abstract void begin();

  /** Says that d is about to move to where the residual has the given norm. */
  protected final void expect(double nextResidual) {
    boolean lower = Breakdown.unlessFinite(nextResidual) < lowestResidual;
    if (!lower && movesSinceLowest == 0 && lowestResidual < 1) {
      vectors.copy(d, best);
    }
    movesSinceLowest = lower ? 0 : movesSinceLowest + 1;
    lowestResidual = Math.min(lowestResidual, nextResidual);
    residual = nextResidual;
  }

  protected final int movesSinceLowest() {
    return movesSinceLowest;
  }

  @Override
  public final Block correction() {
    return d;
  }

  @Override
  public final @Nullable Block bestEarlierCorrection() {
    return movesSinceLowest == 0 || lowestResidual == 1 ? null : best;
  }
}
