package dev.echelon.update;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.direct.internal.Pivots;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.ordering.Permutation;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.SingularMatrixException;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A = LU for a sparse A of any shape and rank, and the seven updates of Gill, Murray, Saunders and
 * Wright (1986), section 8, each of which returns a new version.
 *
 * <p>A deleted row stays in the factors as a row of zeros, so they may have more rows than A.
 */
final class SparseFactors implements HostFactors {
  final Multipliers l;
  final Trapezoid u;
  private final SparseColumns a;
  private final MarkowitzSettings settings;

  /** The row of LU that is each row of A. */
  private final int[] factorRow;

  private SparseFactors(
      SparseColumns a, Multipliers l, Trapezoid u, int[] factorRow, MarkowitzSettings settings) {
    this.a = a;
    this.l = l;
    this.u = u;
    this.factorRow = factorRow;
    this.settings = settings;
  }

  private static SparseFactors blank(SparseColumns a, MarkowitzSettings settings) {
    int[] rows = Permutation.identity(a.rows()).toArray();
    return new SparseFactors(
        a, new Multipliers(), new Trapezoid(a.rows(), a.cols()), rows, settings);
  }

  static SparseFactors byMarkowitz(SparseColumns a, MarkowitzSettings settings) {
    SparseFactors factors = blank(a, settings);
    if (!new MarkowitzElimination(a, settings, settings.dropTolerance).run(factors.l, factors.u)) {
      factors = blank(a, settings);
      new MarkowitzElimination(a, settings, 0).run(factors.l, factors.u);
    }
    return factors.requireFinite();
  }

  /** Sweeps one row after another; section 5.6. Rows change places where the bound demands it. */
  static SparseFactors inOrder(
      SparseColumns a, MarkowitzSettings.Order order, MarkowitzSettings settings) {
    SparseFactors factors = blank(a, settings);
    factors.u.openHoles(order.columns());
    Sweeps sweeps = new Sweeps(factors.l, factors.u, settings);
    CompressedRows rows = Csr.of(a.toMatrix()).storage();
    Progress progress = new Progress(settings.listener, "factor");
    for (int k = 0; k < a.rows(); k++) {
      int i = order.rows().get(k);
      int from = rows.rowStarts()[i];
      int to = rows.rowStarts()[i + 1];
      int[] columns = Arrays.copyOfRange(rows.columns(), from, to);
      sweeps.forward(i, new Nonzeros(columns, Arrays.copyOfRange(rows.values(), from, to)));
      progress.reached((k + 1.0) / a.rows());
    }
    sweeps.finish();
    return factors.requireFinite();
  }

  private SparseFactors requireFinite() {
    for (int k = 0; k < u.rank(); k++) {
      Pivots.requireUsable(u.row(u.rowAt(k)).largest, u.columnAt(k));
    }
    return this;
  }

  SparseFactors requireFullRank() {
    if (u.rank() < Math.min(a.rows(), a.cols())) {
      throw new SingularMatrixException(u.columnAt(u.rank()));
    }
    return this;
  }

  /** Replaces column j, or adds it if it is one past the last. */
  SparseFactors withColumn(int j, Nonzeros column) {
    SparseFactors next = next(a.withColumn(j, column), factorRow);
    if (j == a.cols()) {
      next.u.addZeroColumn();
    }
    return next.swept(sweeps -> sweeps.replaceColumn(j, transformed(column)));
  }

  SparseFactors withoutColumn(int j) {
    SparseFactors next = next(a.withoutColumn(j), factorRow);
    next.swept(sweeps -> sweeps.replaceColumn(j, new double[u.rows()])).u.deleteZeroColumn(j);
    return next;
  }

  SparseFactors withNewRow(double[] row) {
    int[] rows = Arrays.copyOf(factorRow, a.rows() + 1);
    rows[a.rows()] = u.rows();
    SparseFactors next = next(a.withRow(a.rows(), row), rows);
    next.u.addZeroRow();
    return next.swept(sweeps -> sweeps.forward(u.rows(), Nonzeros.of(row)));
  }

  SparseFactors withRow(int i, double[] row) {
    double[] change = row.clone();
    a.row(i).addTo(-1, change);
    double[] c = transformed(Nonzeros.single(i, 1));
    return next(a.withRow(i, row), factorRow)
        .swept(sweeps -> sweeps.addRankOne(1, c, Nonzeros.of(change)));
  }

  SparseFactors withoutRow(int i) {
    int[] rows = new int[a.rows() - 1];
    Arrays.setAll(rows, k -> factorRow[k < i ? k : k + 1]);
    double[] c = transformed(Nonzeros.single(i, 1));
    return next(a.withoutRow(i), rows).swept(sweeps -> sweeps.cancelRow(c, a.row(i)));
  }

  SparseFactors plus(double sigma, Nonzeros v, Nonzeros w) {
    SparseFactors next = next(a.plus(sigma, v, w), factorRow);
    return sigma == 0 || w.size() == 0
        ? next
        : next.swept(sweeps -> sweeps.addRankOne(sigma, transformed(v), w));
  }

  private SparseFactors next(SparseColumns changed, int[] rows) {
    return new SparseFactors(changed, l.continued(), new Trapezoid(u), rows, settings);
  }

  private SparseFactors swept(Consumer<Sweeps> update) {
    Sweeps sweeps = new Sweeps(l, u, settings);
    update.accept(sweeps);
    sweeps.finish();
    return this;
  }

  /** L⁻¹ times a column of A's height. */
  private double[] transformed(Nonzeros column) {
    double[] y = new double[u.rows()];
    for (int k = 0; k < column.size(); k++) {
      y[factorRow[column.indices[k]]] = column.values[k];
    }
    return l.solve(y);
  }

  /** A copy of a vector of A's height, with zeros in the deleted rows. */
  double[] padded(double[] b) {
    if (u.rows() == a.rows()) {
      return b.clone();
    }
    double[] y = new double[u.rows()];
    for (int i = 0; i < b.length; i++) {
      y[factorRow[i]] = b[i];
    }
    return y;
  }

  /** Undoes {@link #padded}. */
  double[] trimmed(double[] y) {
    if (u.rows() == a.rows()) {
      return y;
    }
    double[] b = new double[a.rows()];
    Arrays.setAll(b, i -> y[factorRow[i]]);
    return b;
  }

  @Override
  public SparseColumns matrix() {
    return a;
  }

  @Override
  public double[] solve(double[] b) {
    return a.rows() == a.cols() ? u.solve(l.solve(padded(b))) : new PseudoInverse(this).times(b);
  }

  @Override
  public double[] solveTransposed(double[] b) {
    return a.rows() == a.cols()
        ? trimmed(l.solveTransposed(u.solveTransposed(b.clone())))
        : new PseudoInverse(this).transposedTimes(b);
  }

  @Override
  public double weakestPivot() {
    double weakest = 1;
    for (int k = 0; k < u.rank(); k++) {
      int j = u.columnAt(k);
      weakest = Math.min(weakest, a.share(u.diagonal(j), j));
    }
    return weakest;
  }

  @Override
  public long nonzeros() {
    return l.size() + u.nonzeros();
  }

  /** Counts entries that have since left U, because their rounding errors stay. */
  @Override
  public double growth() {
    return Ratios.relative(u.largestMet(), a.largest());
  }

  @Override
  public ScaledProduct determinant() {
    return u.determinant();
  }
}
