package dev.echelon.dense;

import dev.echelon.accuracy.internal.OneNormEstimator;
import dev.echelon.dense.internal.echelon.Elimination;
import dev.echelon.dense.internal.echelon.ParticularSolve;
import dev.echelon.dense.internal.lu.GrowthFactor;
import dev.echelon.dense.internal.lu.PermutedLuFactors;
import dev.echelon.direct.Determinant;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.ordering.Permutation;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import java.util.Arrays;

/**
 * PAQ = LU for an m×n matrix A of rank r, where L is m×r and unit lower trapezoidal, and U is r×n
 * in echelon form. Q is the identity but for rook and complete pivoting. It lives on the host, is
 * immutable, and needs no closing.
 */
public final class EchelonForm {
  private final Matrix a;
  private final Elimination steps;
  private final int[] free;
  private final ParticularSolve solver;

  /** The r×(n − r) matrix that makes the free columns of A out of its pivot columns. */
  private final double[] combinations;

  EchelonForm(Matrix a, Elimination steps, Backend backend) {
    this.a = a;
    this.steps = steps;
    this.free = steps.freeColumns();
    int r = steps.rank();
    Permutation places = columnOrder().inverse();
    DenseMatrix spare =
        DenseMatrix.of(r, free.length, (k, t) -> steps.upper(k, places.get(free[t])));
    try (Scope scope = new Scope(backend)) {
      Block lu = scope.share(steps.packedPivotBlock(), r, r);
      Block solved = scope.upload(ColumnMajor.of(spare).array(), r, free.length);
      backend.dense().trsm(Side.LEFT, 1, lu.upper(), solved);
      this.combinations = backend.memory().take(solved);
      Permutation same = Permutation.identity(r);
      var inverse = new PermutedLuFactors(lu, same, same, growth(), scope);
      double condition = OneNormEstimator.condition(a.oneNorm(), inverse, r, r);
      this.solver = new ParticularSolve(a, steps, condition, backend.name());
    }
  }

  /** The number of pivots. It is most to be trusted under complete pivoting. */
  public int rank() {
    return steps.rank();
  }

  /** P: the row of A at each place. */
  public Permutation rowOrder() {
    return Permutation.of(steps.rowAt);
  }

  /** Q: the column of A at each place. */
  public Permutation columnOrder() {
    return Permutation.of(steps.columnAt);
  }

  /** The column of A that holds each pivot. These columns are a basis of the range of A. */
  public int[] pivotColumns() {
    int[] columns = new int[rank()];
    Arrays.setAll(columns, steps::pivotColumn);
    return columns;
  }

  /** The other columns of A, ascending. */
  public int[] freeColumns() {
    return free.clone();
  }

  /** L. */
  public DenseMatrix lower() {
    return DenseMatrix.of(a.rows(), rank(), steps::lower);
  }

  /** U. */
  public DenseMatrix upper() {
    return DenseMatrix.of(rank(), a.cols(), steps::upper);
  }

  /** The first nonzero of each row of U: the D of PAQ = LDÛ. */
  public double[] pivots() {
    double[] pivots = new double[rank()];
    Arrays.setAll(pivots, k -> steps.upper(k, steps.pivotPlaces[k]));
    return pivots;
  }

  /** The Û of PAQ = LDÛ, whose rows start with 1. Crout's factors are LD and Û. */
  public DenseMatrix unitUpper() {
    double[] pivots = pivots();
    return DenseMatrix.of(rank(), a.cols(), (k, j) -> inRange(steps.upper(k, j) / pivots[k]));
  }

  /** The reduced row echelon form of AQ, which is m×n: the result of Gauss-Jordan elimination. */
  public DenseMatrix reduced() {
    return DenseMatrix.of(
        a.rows(),
        a.cols(),
        (k, j) -> {
          int t = Arrays.binarySearch(free, steps.columnAt[j]);
          return k >= rank() ? 0 : t >= 0 ? combination(k, t) : steps.pivotPlaces[k] == j ? 1 : 0;
        });
  }

  /**
   * A basis of the solutions of Ax = 0, n×(n − r). Its column t has 1 in the place of free column
   * t, and 0 in those of the other free columns.
   */
  public DenseMatrix nullSpace() {
    int n = a.cols();
    double[] basis = ColumnMajor.newArray(n, free.length);
    for (int t = 0; t < free.length; t++) {
      basis[free[t] + t * n] = 1;
      for (int k = 0; k < rank(); k++) {
        basis[steps.pivotColumn(k) + t * n] -= combination(k, t);
      }
    }
    return ColumnMajor.adopt(n, free.length, basis);
  }

  private double combination(int k, int t) {
    // Adding 0 turns −0 into 0.
    return inRange(combinations[k + t * rank()]) + 0.0;
  }

  private static double inRange(double value) {
    if (!Double.isFinite(value)) {
      throw new SolveException(
          Status.INACCURATE, "dividing by the pivots overflows; use complete pivoting");
    }
    return value;
  }

  /** As {@link #solve(double[], double[])}, with the free unknowns at 0. */
  public Solution solve(double[] b) {
    return solve(b, new double[free.length]);
  }

  /**
   * The solution of Ax = b whose unknowns in {@link #freeColumns()} have the given values, refined
   * and checked against A. It is not the shortest solution, and inconsistent equations get the
   * status {@link Status#SINGULAR} and no best fit; {@link DenseQr} gives those.
   */
  public Solution solve(double[] b, double[] freeValues) {
    Inputs.requireRightHandSide(Inputs.column("b", b), a.rows());
    Inputs.requireFinite("freeValues", freeValues, free.length);
    double[] start = new double[a.cols()];
    for (int t = 0; t < free.length; t++) {
      start[free[t]] = freeValues[t];
    }
    return solver.solve(b, start);
  }

  /**
   * Whether Ax = b has a solution, to a backward error of 1e-12.
   *
   * @throws SolveException if the elimination was too inaccurate to tell
   */
  public boolean isConsistent(double[] b) {
    Solution solution = solve(b);
    if (solution.status() == Status.INACCURATE) {
      throw new SolveException(solution.status(), solution.message());
    }
    return solution.isSuccess();
  }

  /** max|uᵢⱼ| / max|aᵢⱼ|, an estimate from below of the growth factor. */
  public double growth() {
    return GrowthFactor.of(steps.largestInU(), a);
  }

  /**
   * The determinant of A, which is 0 if the rank is not full.
   *
   * @throws IllegalStateException if A is not square
   */
  public Determinant determinant() {
    if (a.rows() != a.cols()) {
      throw new IllegalStateException("a " + Inputs.shape(a) + " matrix has no determinant");
    }
    int sign = free.length > 0 ? 0 : rowOrder().sign() * columnOrder().sign();
    return ScaledProduct.ONE.times(sign).times(pivots());
  }
}
