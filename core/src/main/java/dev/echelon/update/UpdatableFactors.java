package dev.echelon.update;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.internal.Escalation;
import dev.echelon.solution.internal.Evidence;
import dev.echelon.solution.internal.Verdict;
import java.util.function.Function;

/**
 * A matrix A and its factors, which follow changes to A for far less than the cost of factoring
 * again. An update that throws leaves both as they were.
 *
 * <p>The factors live on the host and need no closing, but their backend must stay open. One thread
 * uses them at a time.
 */
public abstract sealed class UpdatableFactors permits UpdatableLu, UpdatableBasis {
  /** Updates may add this much to the growth of a fresh factorization. */
  private static final double GROWTH_LIMIT = 1e4;

  /** A pivot this small beside its column may be only the rounding errors of earlier updates. */
  static final double DOUBTFUL_PIVOT = 1e-8;

  private final String name;
  private final Backend backend;
  private int updates;
  private double freshGrowth;

  UpdatableFactors(String name, Backend backend, HostFactors fresh) {
    this.name = name;
    this.backend = backend;
    this.freshGrowth = fresh.growth();
  }

  abstract HostFactors current();

  /** The current factors, which must have full rank. */
  HostFactors invertible() {
    return current();
  }

  abstract Factorization checked(Backend backend);

  final void countUpdate() {
    updates++;
  }

  final void startAfresh(HostFactors fresh) {
    updates = 0;
    freshGrowth = fresh.growth();
  }

  final boolean isOvergrown(double growth) {
    return !(growth <= GROWTH_LIMIT * Math.max(1, freshGrowth));
  }

  static void requireIndex(String line, int index, int count) {
    if (index < 0 || index >= count) {
      throw new IllegalArgumentException(
          "there is no " + line + " " + (index + 1L) + " among the " + count + " of the matrix");
    }
  }

  /** The number of rows of A. */
  public final int rows() {
    return current().matrix().rows();
  }

  /** The number of columns of A. */
  public final int cols() {
    return current().matrix().cols();
  }

  /** A as it is now. It is kept beside the factors, so it has none of their rounding errors. */
  public final SparseMatrix matrix() {
    return current().matrix().toMatrix();
  }

  /** Replaces column j of A. The other columns, and the unknowns, keep their numbers. */
  public abstract void replaceColumn(int j, double[] column);

  /** Factors A afresh. */
  public abstract void refactor();

  /** The number of updates since A was last factored. */
  public final int updates() {
    return updates;
  }

  /** The entries in the factors, with the diagonal once and no padding. */
  public final long nonzeros() {
    return current().nonzeros();
  }

  /** How large the entries of the factors have become, where about 1 is best. */
  public final double growth() {
    return current().growth();
  }

  /**
   * Solves Ax = b, refined and checked against A as by {@link Factorization#solve(double[])}. If
   * updated factors give a doubtful answer, it refactors and solves again.
   */
  public final Solution solve(double[] b) {
    Inputs.requireRightHandSide(Inputs.column("b", b), rows());
    return solveChecked(factors -> factors.solve(b));
  }

  /** Solves Aᵀx = b in the same way. */
  public final Solution solveTransposed(double[] b) {
    Inputs.requireRightHandSide(Inputs.column("b", b), cols());
    return solveChecked(factors -> factors.solveTransposed(b));
  }

  private Solution solveChecked(Function<Factorization, Solution> solve) {
    return Escalation.from(attempt(solve, /* afresh= */ false))
        .quietlyIf(this::updatesMayBeToBlame, () -> attempt(solve, /* afresh= */ true))
        .solution();
  }

  private boolean updatesMayBeToBlame(Solution solution) {
    // The errors of updates can make a singular matrix look merely ill-conditioned.
    double hidden = Math.max(1, growth()) * 10 * (updates + 1);
    return updates > 0
        && (!solution.isSuccess()
            || solution.fallback().isPresent()
            || !(current().weakestPivot() > DOUBTFUL_PIVOT)
            || Acceptance.DOUBLE.isSingular(hidden * solution.conditionEstimate().orElse(0)));
  }

  private Solution attempt(Function<Factorization, Solution> solve, boolean afresh) {
    try {
      if (afresh) {
        refactor();
      }
      try (Factorization factors = checked(backend)) {
        return solve.apply(factors);
      }
    } catch (SolveException e) {
      return new Evidence(name, backend.name()).conclude(Verdict.failed(e));
    }
  }

  /**
   * A⁻¹b with no check of the result, for inner loops. For a rectangular A, read the
   * pseudo-inverse.
   *
   * @throws dev.echelon.solution.SingularMatrixException if a pivot is missing
   */
  public final double[] applyInverse(double[] b) {
    Inputs.requireFinite("b", b, rows());
    return invertible().solve(b);
  }

  /** A⁻ᵀb in the same way. */
  public final double[] applyInverseTransposed(double[] b) {
    Inputs.requireFinite("b", b, cols());
    return invertible().solveTransposed(b);
  }
}
