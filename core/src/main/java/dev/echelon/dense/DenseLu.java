package dev.echelon.dense;

import dev.echelon.dense.internal.DenseInput;
import dev.echelon.dense.internal.echelon.Elimination;
import dev.echelon.dense.internal.echelon.Pivoting;
import dev.echelon.dense.internal.lu.BlockedLu;
import dev.echelon.dense.internal.lu.GrowthFactor;
import dev.echelon.dense.internal.lu.LuFactors;
import dev.echelon.dense.internal.lu.PermutedLuFactors;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.Pivots;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.ordering.Permutation;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.SingularMatrixException;
import java.util.OptionalDouble;

/**
 * Gaussian elimination, PAQ = LU, in dense storage: the factors of a square matrix, or the echelon
 * form of any. Partial pivoting is the fastest rule, and nearly always enough.
 */
public final class DenseLu implements DirectMethod {
  private final Pivoting pivoting;
  private final OptionalDouble rankTolerance;
  private final ProgressListener listener;

  private DenseLu(Pivoting pivoting, OptionalDouble rankTolerance, ProgressListener listener) {
    this.pivoting = pivoting;
    this.rankTolerance = rankTolerance;
    this.listener = listener;
  }

  private static DenseLu of(Pivoting pivoting) {
    return new DenseLu(pivoting, OptionalDouble.empty(), ProgressListener.NONE);
  }

  /** Takes the largest entry of each column as its pivot. */
  public static DenseLu partialPivoting() {
    return of(Pivoting.PARTIAL);
  }

  /** Keeps the rows in order. Stable only for a positive definite or diagonally dominant matrix. */
  public static DenseLu noPivoting() {
    return of(Pivoting.of(Pivoting.Kind.NONE));
  }

  /** Takes the first entry that is at least this share of the largest in its column. */
  public static DenseLu thresholdPivoting(double threshold) {
    if (!(threshold > 0 && threshold <= 1)) {
      throw new IllegalArgumentException(
          "the pivot threshold must be above 0 and at most 1, not " + threshold);
    }
    return of(new Pivoting(Pivoting.Kind.THRESHOLD, threshold));
  }

  /** Takes the entry of each column that is largest beside the 1-norm of its row of A. */
  public static DenseLu scaledPivoting() {
    return of(Pivoting.of(Pivoting.Kind.SCALED));
  }

  /** Takes an entry that is the largest in both its row and its column; Neal and Poole (1992). */
  public static DenseLu rookPivoting() {
    return of(Pivoting.of(Pivoting.Kind.ROOK));
  }

  /** Takes the largest entry that is left. Each step passes over all of them, so it is slow. */
  public static DenseLu completePivoting() {
    return of(Pivoting.of(Pivoting.Kind.COMPLETE));
  }

  /**
   * Finds no pivot in a column when elimination has left at most this share of its largest entry.
   * The default is 10·max(rows, cols)·2⁻⁵² for {@link #echelon}, and 0 for {@link #factor}.
   */
  public DenseLu rankTolerance(double tolerance) {
    return new DenseLu(pivoting, OptionalDouble.of(Pivots.rankTolerance(tolerance)), listener);
  }

  /** Reports the progress of the factorization. */
  public DenseLu progress(ProgressListener listener) {
    return new DenseLu(pivoting, rankTolerance, listener);
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.echelon.solution.PivotException if a column has no pivot that the rule allows
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Inputs.requireSquare(a, "lu");
    try (Scope scope = new Scope(backend)) {
      DenseInput input = DenseInput.of(a, scope);
      Factors factors =
          pivoting.isPartial() && rankTolerance.orElse(0) == 0
              ? factorByPanels(a, input.copy(), scope)
              : factorByRule(a, input.copy(), scope);
      return new CheckedFactorization("lu", a, input.original(), factors, scope);
    }
  }

  private Factors factorByPanels(Matrix a, Block lu, Scope scope) {
    Indices pivots = scope.allocateIndices(a.rows());
    new BlockedLu(scope.backend()).factor(lu, pivots, new Progress(listener, "factor"));
    return new LuFactors(scope.backend(), lu, pivots, a);
  }

  private Factors factorByRule(Matrix a, Block lu, Scope scope) {
    Elimination steps = eliminate(a, lu, rankTolerance.orElse(0), scope.backend());
    if (steps.rank() < a.cols()) {
      throw new SingularMatrixException(steps.freeColumns()[0]);
    }
    scope.backend().memory().write(steps.packedPivotBlock(), 0, lu);
    double growth = GrowthFactor.of(steps.largestInU(), a);
    return new PermutedLuFactors(
        lu, Permutation.of(steps.rowAt), Permutation.of(steps.columnAt), growth, scope);
  }

  /** Brings a matrix of any shape and rank to echelon form. */
  public EchelonForm echelon(Matrix a, Backend backend) {
    double tolerance = rankTolerance.orElse(10.0 * Math.max(a.rows(), a.cols()) * Math.ulp(1.0));
    Elimination steps;
    try (Scope scope = new Scope(backend)) {
      steps = eliminate(a, DenseInput.of(a, scope).copy(), tolerance, backend);
    }
    return new EchelonForm(a, steps, backend);
  }

  private Elimination eliminate(Matrix a, Block work, double tolerance, Backend backend) {
    Elimination steps = new Elimination(a, pivoting, tolerance);
    steps.run(work, backend, new Progress(listener, "factor"));
    return steps;
  }
}
