package dev.echelon.krylov;

import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Engine;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Requirements;
import dev.echelon.krylov.internal.tableau.GivenCoefficientsEngine;
import java.util.StringJoiner;

/**
 * Richardson's iteration x ← x + αM⁻¹r, and its second-order form; Grcar (1989), §2a. With α = 1 it
 * is the classical iteration of its preconditioner: Jacobi's, Gauss-Seidel or SOR.
 */
public final class Richardson {
  private Richardson() {}

  /**
   * Takes α = 1 with a preconditioner or for an operator. For a matrix alone it takes 1/‖A‖∞, which
   * converges if A is positive definite.
   */
  public static IterativeSolver standard() {
    return Solvers.of(
        "richardson",
        (system, scope) -> {
          boolean plain = !system.isTransformed() && system.matrixNorm() > 0;
          return engine(system, new double[] {plain ? 1 / system.matrixNorm() : 1}, scope);
        });
  }

  /**
   * Takes the given step lengths in turn. One alone converges if |1 − αλ| &lt; 1 on the spectrum.
   */
  public static IterativeSolver stepLengths(double... alphas) {
    double[] lengths = alphas.clone();
    Requirements.requireAtLeast(1, lengths.length, "richardson", "a number of step lengths");
    StringJoiner name = new StringJoiner(",", "richardson:", "");
    for (double alpha : lengths) {
      name.add(Double.toString(requireStepLength(alpha)));
    }
    return Solvers.of(name.toString(), (system, scope) -> engine(system, lengths, scope));
  }

  /** xₙ₊₁ = αM⁻¹r + βxₙ + (1 − β)xₙ₋₁, for 0 &lt; β &lt; 2. */
  public static IterativeSolver secondOrder(double alpha, double beta) {
    if (!(beta > 0 && beta < 2)) {
      throw new IllegalArgumentException("second-order needs a beta between 0 and 2, not " + beta);
    }
    double[][] tableau = GivenCoefficientsEngine.secondOrder(requireStepLength(alpha), beta);
    return Solvers.of(
        "second-order:" + alpha + "," + beta,
        (system, scope) -> new GivenCoefficientsEngine(system, 1, 2, step -> tableau, scope));
  }

  private static Engine engine(PreconditionedSystem system, double[] alphas, Scope scope) {
    return new GivenCoefficientsEngine(
        system, 1, 1, step -> new double[][] {{1}, {alphas[step % alphas.length]}}, scope);
  }

  private static double requireStepLength(double alpha) {
    if (alpha == 0 || !Double.isFinite(alpha)) {
      throw new IllegalArgumentException("a step length must be finite and not 0, not " + alpha);
    }
    return alpha;
  }
}
