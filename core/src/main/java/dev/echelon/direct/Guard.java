package dev.echelon.direct;

import dev.echelon.direct.internal.GuardRules;

/**
 * What a conditionally stable method does about its errors, after Higham (1995), section 7. The
 * guard measures the backward error of each answer. Above the tolerance it refines, and says so in
 * a warning. If that is not enough, or a normwise error is above 1e-6, a stable method takes over,
 * and {@link dev.echelon.solution.Solution#fallback()} says why.
 *
 * <p>Methods that are always stable have no guard. Their answers are refined and checked all the
 * same.
 */
public sealed interface Guard permits GuardRules {
  /** Judges by ‖b − Ax‖∞/(‖A‖∞‖x‖∞ + ‖b‖∞). It is the default of the methods that take a guard. */
  static Guard normwise() {
    return GuardRules.NORMWISE;
  }

  /**
   * Judges by the largest |b − Ax|ᵢ/(|A||x| + |b|)ᵢ, which is stricter and is found on the host.
   */
  static Guard componentwise() {
    return GuardRules.COMPONENTWISE;
  }

  /**
   * Neither refines nor falls back, for studying the raw method. An inaccurate x is still a
   * failure, and is available as {@link dev.echelon.solution.Solution#bestIterate()}.
   */
  static Guard off() {
    return GuardRules.OFF;
  }

  /**
   * Sets the largest error that passes, which may be at most 1e-12. The default is 10nu up to that
   * limit, for a matrix of order n and the unit roundoff u.
   *
   * @throws IllegalStateException if this guard is {@link #off()}
   */
  Guard tolerance(double tolerance);

  /**
   * Limits the steps of refinement. The default is 3.
   *
   * @throws IllegalStateException if this guard is {@link #off()}
   */
  Guard refinementSteps(int steps);
}
