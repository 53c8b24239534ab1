package dev.echelon.update;

import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.ordering.Permutation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sparse factors A = LU of any shape and rank, with the seven updates of Gill, Murray, Saunders and
 * Wright (1986). A may become singular, and a later update may cure it. L is a product of bounded
 * row operations, and U is upper trapezoidal in {@link #rowOrder()} and {@link #columnOrder()}.
 *
 * <p>A deleted row stays in the factors until A is next factored. So L is {@link #rows()} by {@link
 * #factorRows()}, and U is {@link #factorRows()} by {@link #cols()}.
 */
public final class UpdatableLu extends UpdatableFactors {
  /** Updates may multiply the entries of a fresh factorization by this much. */
  private static final int FILL_LIMIT = 3;

  /** About ε^(2/3), which leaves room for the errors of many updates. */
  private static final double USUAL_SINGULARITY = 4e-11;

  private final MarkowitzSettings settings;
  private SparseFactors factors;
  private long freshNonzeros;

  /** A factor, the product of both, or a transpose. */
  public enum Part {
    /** L. */
    L,
    /** Lᵀ. */
    L_TRANSPOSED,
    /** U. */
    U,
    /** Uᵀ. */
    U_TRANSPOSED,
    /** LU. */
    A,
    /** UᵀLᵀ. */
    A_TRANSPOSED
  }

  UpdatableLu(SparseFactors fresh, MarkowitzSettings settings, Backend backend) {
    super(MarkowitzLu.NAME, backend, fresh);
    this.settings = settings;
    this.factors = fresh;
    this.freshNonzeros = fresh.nonzeros();
  }

  @Override
  HostFactors current() {
    return factors;
  }

  @Override
  HostFactors invertible() {
    return factors.requireFullRank();
  }

  @Override
  Factorization checked(Backend backend) {
    return HostSolves.checked(MarkowitzLu.NAME, matrix(), invertible(), backend);
  }

  @Override
  public void replaceColumn(int j, double[] column) {
    requireIndex("column", j, cols());
    accept(factors.withColumn(j, Nonzeros.checked("the column", column, rows())));
  }

  /** Adds a last column. */
  public void addColumn(double[] column) {
    accept(factors.withColumn(cols(), Nonzeros.checked("the column", column, rows())));
  }

  /** Deletes column j, so that the later ones move left. */
  public void deleteColumn(int j) {
    requireIndex("column", j, cols());
    accept(factors.withoutColumn(j));
  }

  /** Replaces row i. This usually fills more than replacing a column. */
  public void replaceRow(int i, double[] row) {
    requireIndex("row", i, rows());
    Inputs.requireFinite("the row", row, cols());
    accept(factors.withRow(i, row));
  }

  /** Adds a last row. */
  public void addRow(double[] row) {
    Inputs.requireFinite("the row", row, cols());
    accept(factors.withNewRow(row));
  }

  /** Deletes row i, so that the later ones move up. */
  public void deleteRow(int i) {
    requireIndex("row", i, rows());
    accept(factors.withoutRow(i));
  }

  /** A ← A + σvwᵀ. */
  public void addRankOne(double sigma, double[] v, double[] w) {
    if (!Double.isFinite(sigma)) {
      throw new IllegalArgumentException("sigma is " + sigma);
    }
    accept(factors.plus(sigma, Nonzeros.checked("v", v, rows()), Nonzeros.checked("w", w, cols())));
  }

  private void accept(SparseFactors next) {
    SparseColumns a = next.matrix();
    // More pivots than rows are the rounding errors of a deleted row.
    boolean spoilt = !Double.isFinite(next.u.largestMet()) || next.u.rank() > a.rows();
    if (spoilt || (settings.refactorsItself && isWorn(next))) {
      refactor(a);
    } else {
      factors = next;
      countUpdate();
    }
  }

  private boolean isWorn(SparseFactors next) {
    return updates() >= settings.refactorInterval
        || next.nonzeros() > FILL_LIMIT * (freshNonzeros + rows() + cols())
        || isOvergrown(next.growth());
  }

  @Override
  public void refactor() {
    refactor(factors.matrix());
  }

  private void refactor(SparseColumns a) {
    factors = SparseFactors.byMarkowitz(a, settings);
    freshNonzeros = factors.nonzeros();
    startAfresh(factors);
  }

  /** The number of columns of L and rows of U. */
  public int factorRows() {
    return factors.u.rows();
  }

  /** The rows of U, in the order of their pivots and then the empty ones. */
  public Permutation rowOrder() {
    Trapezoid u = factors.u;
    IntStream empty = IntStream.range(0, u.rows()).filter(i -> u.row(i).size() == 0);
    return Permutation.of(
        IntStream.concat(IntStream.range(0, u.rank()).map(u::rowAt), empty).toArray());
  }

  /** The columns of U, in the order of their pivots and then those that have none. */
  public Permutation columnOrder() {
    return factors.u.columnOrder();
  }

  /** The product of a part with x. Through {@link Part#A} it recovers a column from the factors. */
  public double[] multiply(Part part, double[] x) {
    Multipliers l = factors.l;
    Trapezoid u = factors.u;
    Inputs.requireFinite("x", x, width(part));
    return switch (part) {
      case L -> factors.trimmed(l.multiply(x.clone()));
      case L_TRANSPOSED -> l.multiplyTransposed(factors.padded(x));
      case U -> u.multiply(x);
      case U_TRANSPOSED -> u.multiplyTransposed(x);
      case A -> factors.trimmed(l.multiply(u.multiply(x)));
      case A_TRANSPOSED -> u.multiplyTransposed(l.multiplyTransposed(factors.padded(x)));
    };
  }

  /** Solves with a part by substitution alone, whatever its rank; section 6. */
  public Substitution substitute(Part part, double[] b) {
    Multipliers l = factors.l;
    Trapezoid u = factors.u;
    Inputs.requireFinite("b", b, height(part));
    double[] rest = part == Part.L || part == Part.A ? l.solve(factors.padded(b)) : b.clone();
    return switch (part) {
      case L -> new Substitution(rest, 0);
      case L_TRANSPOSED -> new Substitution(factors.trimmed(l.solveTransposed(rest)), 0);
      case U, A -> new Substitution(u.solve(rest), oneNorm(rest));
      case U_TRANSPOSED -> new Substitution(u.solveTransposed(rest), oneNorm(rest));
      case A_TRANSPOSED ->
          new Substitution(
              factors.trimmed(l.solveTransposed(u.solveTransposed(rest))), oneNorm(rest));
    };
  }

  private static double oneNorm(double[] x) {
    return Arrays.stream(x).map(Math::abs).sum();
  }

  private int height(Part part) {
    return switch (part) {
      case L, A -> rows();
      case L_TRANSPOSED, U -> factorRows();
      case U_TRANSPOSED, A_TRANSPOSED -> cols();
    };
  }

  private int width(Part part) {
    return switch (part) {
      case L_TRANSPOSED, A_TRANSPOSED -> rows();
      case L, U_TRANSPOSED -> factorRows();
      case U, A -> cols();
    };
  }

  /** The sizes of the multipliers and of the entries of U. */
  public Monitors monitors() {
    return new Monitors(factors.l, factors.u);
  }

  /** {@link #dependentColumns(double, double)} with no floor and a share of 4e-11. */
  public int[] dependentColumns() {
    return dependentColumns(0, USUAL_SINGULARITY);
  }

  /**
   * The columns, ascending, whose diagonal in U is missing, or at most {@code floor}, or at most
   * {@code share} times the column's largest entry; section 6.2. The count of the others estimates
   * the rank, and does so best after {@link MarkowitzLu#revealRank(double)}.
   */
  public int[] dependentColumns(double floor, double share) {
    if (!(floor >= 0 && share >= 0)) {
      throw new IllegalArgumentException(
          "the tolerances must be at least 0, not " + floor + " and " + share);
    }
    Trapezoid u = factors.u;
    double[] largest = new double[cols()];
    for (int i = 0; i < u.rows(); i++) {
      Nonzeros row = u.row(i);
      for (int k = 0; k < row.size(); k++) {
        largest[row.indices[k]] = Math.max(largest[row.indices[k]], Math.abs(row.values[k]));
      }
    }
    return IntStream.range(0, cols())
        .filter(j -> Math.abs(u.diagonal(j)) <= Math.max(floor, share * largest[j]))
        .toArray();
  }
}
