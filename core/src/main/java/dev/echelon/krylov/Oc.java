package dev.echelon.krylov;

import dev.echelon.krylov.internal.engine.Requirements;
import dev.echelon.krylov.internal.tableau.GivenCoefficientsEngine;
import dev.echelon.krylov.internal.tableau.LeastSquaresTableauEngine;
import dev.echelon.krylov.internal.tableau.LeastSquaresTableauEngine.Mask;

/**
 * The operator coefficient methods oc(k, m) of Grcar (1989). A step combines the last m iterates
 * with k powers of A on each of their residuals, as {@link Tableau} shows, and makes k + 1
 * products. {@link Iteration#tableau} gives the coefficients that it chose.
 */
public final class Oc {
  /** A first row that misses 1 by more than this leaves the solution no fixed point. */
  private static final double ROUNDING = 1e-12;

  private Oc() {}

  /** Chooses the whole tableau to minimise the residual, as in §6b. */
  public static IterativeSolver standard(int degree, int order) {
    return minimising("oc", degree, order, (i, j) -> true);
  }

  /**
   * As {@link #standard(int, int)}, with some coefficients held at 0. The mask is a tableau of the
   * wanted degree and order, which is 0 at those and nonzero at the ones to choose.
   */
  public static IterativeSolver standard(Tableau mask) {
    return minimising("oc-masked", mask.degree(), mask.order(), allowedBy(mask));
  }

  /** Holds the sum of the first row at 1. With an order of 1 a step is a cycle of GMRES(k). */
  public static IterativeSolver homogeneous(int degree, int order) {
    return minimising("oc-homogeneous", degree, order, (i, j) -> i + j > 0);
  }

  /** As {@link #homogeneous(int, int)}, with the mask of {@link #standard(Tableau)}. */
  public static IterativeSolver homogeneous(Tableau mask) {
    Mask allowed = allowedBy(mask);
    return minimising(
        "oc-homogeneous-masked",
        mask.degree(),
        mask.order(),
        (i, j) -> i + j > 0 && allowed.allows(i, j));
  }

  /** Takes the same tableau at every step, as in §8. Its first row must sum to 1. */
  public static IterativeSolver constant(Tableau tableau) {
    if (!(Math.abs(tableau.iterateWeight() - 1) <= ROUNDING)) {
      throw new IllegalArgumentException(
          "the first row of a constant tableau must sum to 1, not " + tableau.iterateWeight());
    }
    int degree = tableau.degree();
    int order = tableau.order();
    return Solvers.of(
        "oc-constant:" + degree + "," + order,
        (system, scope) ->
            new GivenCoefficientsEngine(system, degree, order, step -> tableau.rows(), scope));
  }

  private static Mask allowedBy(Tableau mask) {
    if (mask.get(0, 0) == 0) {
      throw new IllegalArgumentException("a mask must keep the latest iterate, its first entry");
    }
    return (i, j) -> mask.get(i, j) != 0;
  }

  private static IterativeSolver minimising(String name, int degree, int order, Mask mask) {
    Requirements.requireAtLeast(1, degree, "oc", "a degree");
    Requirements.requireAtLeast(1, order, "oc", "an order");
    return Solvers.of(
        name + ":" + degree + "," + order,
        (system, scope) -> new LeastSquaresTableauEngine(system, degree, order, mask, scope));
  }
}
