package dev.echelon.krylov.internal.tableau;

import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;

/**
 * The methods whose coefficients are known beforehand: Richardson's, the second-order method,
 * Chebyshev's and constant oc(k, m); Grcar (1989), §2a and §8. Their only reduction is the norm
 * that watches the residual. They may diverge, but cannot break down.
 */
public final class GivenCoefficientsEngine extends TableauEngine {
  /** The tableaux of a method. Steps are asked for in turn, from 0 in each cycle. */
  @FunctionalInterface
  public interface Schedule {
    double[][] at(int step);
  }

  private final Schedule schedule;

  public GivenCoefficientsEngine(
      PreconditionedSystem system, int degree, int order, Schedule schedule, Scope scope) {
    super(system, degree, order, degree - 1, scope);
    this.schedule = schedule;
  }

  /** The tableau of x ← αr + βxₙ + (1 − β)xₙ₋₁. */
  public static double[][] secondOrder(double alpha, double beta) {
    return new double[][] {{beta, 1 - beta}, {alpha, 0}};
  }

  @Override
  double[][] choose() {
    return schedule.at(steps);
  }
}
