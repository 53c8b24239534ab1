package dev.echelon.krylov.internal.engine;

import dev.echelon.kernels.Block;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The recurrence of a Krylov method, which solves Bd = r from d = 0 for the operator B of a {@link
 * PreconditionedSystem}. {@code Cycles} runs it, and it has no say in when a solve has succeeded.
 */
public interface Engine {
  /** Begins a cycle. The engine may overwrite r, whose 2-norm is 1 up to rounding. */
  void start(Block r);

  /**
   * Adds a direction, and returns the recurrence's value of ‖r − Bd‖₂. It may pause part of the way
   * once that is within {@code target}.
   *
   * @throws Breakdown if it cannot go on; d is then still that of an earlier step
   */
  double step(double target);

  /** Whether the cycle has to end, because the engine's window or the Krylov space is used up. */
  default boolean isExhausted() {
    return false;
  }

  /** The correction d so far, valid until the next call. */
  Block correction();

  /** The correction of an earlier step of this cycle, if that had the lowest residual. */
  default @Nullable Block bestEarlierCorrection() {
    return null;
  }

  /** The recurrence's value of ‖Aᵀr‖₂/‖r‖₂ for A itself, or 0 if it keeps none. */
  default double slope() {
    return 0;
  }

  /** The rows of the last step's tableau, if it was that of an operator coefficient method. */
  default Optional<double[][]> tableau() {
    return Optional.empty();
  }
}
