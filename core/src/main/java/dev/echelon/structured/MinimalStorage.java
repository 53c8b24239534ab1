package dev.echelon.structured;

import dev.echelon.kernels.Backend;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.matrix.internal.Symmetry;
import dev.echelon.ordering.Ordering;
import dev.echelon.ordering.internal.Orders;
import dev.echelon.progress.ProgressListener;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import dev.echelon.solution.internal.Solutions;
import dev.echelon.solution.internal.Stopwatch;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The minimal-storage eliminations of Sherman (1975), chapter VII, for a symmetric positive
 * definite matrix of order N. They keep no factor: each finds a few unknowns, throws the rest of
 * its work away, and starts again on the smaller system. So give all right-hand sides at once.
 *
 * <p>Storage is quoted in doubles, and work in multiplications, for a bandwidth m or an n×n grid. A
 * solver is immutable: setting an option returns a new one.
 */
public final class MinimalStorage {
  private interface Analysis {
    FactorlessElimination of(Csr a, @Nullable Ordering ordering);
  }

  private final Analysis analysis;
  private final @Nullable Ordering ordering;
  private final ProgressListener listener;

  private MinimalStorage(
      Analysis analysis, @Nullable Ordering ordering, ProgressListener listener) {
    this.analysis = analysis;
    this.ordering = ordering;
    this.listener = listener;
  }

  private static MinimalStorage of(Analysis analysis) {
    return new MinimalStorage(analysis, null, ProgressListener.NONE);
  }

  /** Depth-first MSSA, the one to try first: 6n² of storage, and twice the work of Cholesky. */
  public static MinimalStorage dissection() {
    return dissection(/* byLevels= */ false);
  }

  private static MinimalStorage dissection(boolean byLevels) {
    return of(
        (a, ordering) ->
            Dissection.analyze(
                a, ordering == null ? Ordering.nestedDissection() : ordering, byLevels));
  }

  /** Breadth-first MSSA, which merges level by level: the same work in 10.5n² of storage. */
  public static MinimalStorage breadthFirstDissection() {
    return dissection(/* byLevels= */ true);
  }

  /** MSB1, which solves for the last unknowns each time: storage m²/2, and work N²m/4. */
  public static MinimalStorage restartedBand() {
    return of((a, ordering) -> BandElimination.restarted(Arrangement.of(a, ordering).unknowns()));
  }

  /** MSB2, which solves for the middle unknowns: storage m², and work Nm²·log₂(N/m)/2. */
  public static MinimalStorage bisectedBand() {
    return of(
        (a, ordering) ->
            BandElimination.bisected(
                Arrangement.of(a, ordering).unknowns(), UnaryOperator.identity()));
  }

  /**
   * MSBA, which is MSB2 with each half of a grid numbered along its short side: storage n², and
   * work 5n⁴/6. Point (x, y) is unknown x + nx·y. It takes no ordering.
   */
  public static MinimalStorage gridBand(int nx, int ny) {
    Inputs.requirePositive("the side of a grid", Math.min(nx, ny));
    return of(
        (a, ordering) -> {
          if (ordering != null) {
            throw new IllegalArgumentException("gridBand orders the grid itself; name no ordering");
          }
          Inputs.requireLength("a column of a matrix on this grid", a.rows(), (long) nx * ny);
          return BandElimination.bisected(
              Orders.identity(a.rows()), points -> BandElimination.alongShortSide(points, nx));
        });
  }

  /**
   * Sets the order of the unknowns. The default is nested dissection, or for a band the narrower of
   * the given order and RCM.
   */
  public MinimalStorage ordering(Ordering ordering) {
    return new MinimalStorage(analysis, ordering, listener);
  }

  /** Reports the share of the unknowns that has been found. */
  public MinimalStorage progress(ProgressListener listener) {
    return new MinimalStorage(analysis, ordering, listener);
  }

  /**
   * Solves Ax = b, and checks x as a factorization does. If A is not positive definite, the status
   * says so.
   *
   * @throws IllegalArgumentException if the shapes disagree, b is not finite, or A is not symmetric
   */
  public Solution solve(Matrix a, double[] b, Backend backend) {
    return solve(a, Inputs.column("b", b), backend);
  }

  /** Solves AX = B in one pass; see {@link #solve(Matrix, double[], Backend)}. */
  public Solution solve(Matrix a, DenseMatrix b, Backend backend) {
    Symmetry.require(a, CheckedSolve.NAME);
    Inputs.requireRightHandSide(b, a.rows());
    Stopwatch stopwatch = new Stopwatch();
    RecomputedInverse inverse = inverse(Csr.of(a), new Workspace(backend));
    stopwatch.lap(Phase.ANALYZE);
    Solution solution = new CheckedSolve(inverse).solve(b);
    stopwatch.lap(Phase.SOLVE);
    return Solutions.withTimes(solution, stopwatch);
  }

  RecomputedInverse inverse(Csr a, Workspace workspace) {
    return new RecomputedInverse(a, analysis.of(a, ordering), workspace, listener);
  }
}
