package dev.echelon.update;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.dense.DenseLu;
import dev.echelon.dense.EchelonForm;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.ordering.Permutation;
import dev.echelon.solution.SingularMatrixException;
import java.util.Arrays;

/**
 * A = Σ lₖuₖᵀ, updated as in Fletcher (1996), equations (5.1) to (5.4). The columns lₖ and the rows
 * uₖ are indexed as A is, so a change of order moves no entries.
 */
final class ExplicitFactors implements BasisFactors {
  private final SparseColumns a;
  private final double[][] l;
  private final double[][] u;
  private final int[] rowAt;
  private final int[] columnAt;

  private ExplicitFactors(
      SparseColumns a, double[][] l, double[][] u, int[] rowAt, int[] columnAt) {
    this.a = a;
    this.l = l;
    this.u = u;
    this.rowAt = rowAt;
    this.columnAt = columnAt;
  }

  static ExplicitFactors of(SparseColumns a, Backend backend) {
    int n = a.cols();
    EchelonForm form = DenseLu.partialPivoting().rankTolerance(0).echelon(a.toMatrix(), backend);
    if (form.rank() < n) {
      throw new SingularMatrixException(form.freeColumns()[0]);
    }
    DenseMatrix lower = form.lower();
    Permutation places = form.rowOrder().inverse();
    double[][] l = new double[n][n];
    for (int k = 0; k < n; k++) {
      for (int i = 0; i < n; i++) {
        l[k][i] = lower.get(places.get(i), k);
      }
    }
    return new ExplicitFactors(
        a, l, form.upper().toRows(), form.rowOrder().toArray(), form.columnOrder().toArray());
  }

  @Override
  public ExplicitFactors withColumn(int j, Nonzeros column) {
    int n = a.cols();
    double[][] rows = new double[n][];
    Arrays.setAll(rows, k -> u[k].clone());
    ExplicitFactors next =
        new ExplicitFactors(
            a.withColumn(j, column), l.clone(), rows, rowAt.clone(), columnAt.clone());
    int place = Permutation.of(columnAt).inverse().get(j);
    Vectors.move(next.columnAt, place, n - 1);
    for (int k = place; k < n - 1; k++) {
      next.eliminate(k);
    }
    double[] entering = new double[n];
    column.addTo(1, entering);
    double[] z = next.forward(entering);
    for (int k = 0; k < n; k++) {
      rows[k][j] = z[k];
    }
    return next;
  }

  /** Clears the entry of U below the diagonal at place k. */
  private void eliminate(int k) {
    int j = columnAt[k];
    double between = l[k][rowAt[k + 1]];
    if (!FletcherMatthews.keepsOrder(u[k][j], between, between * u[k][j] + u[k + 1][j])) {
      double[] column = l[k];
      l[k] = l[k + 1];
      l[k + 1] = Vectors.combine(1, column, -between, l[k]);
      double[] row = u[k];
      u[k] = Vectors.combine(between, row, 1, u[k + 1]);
      u[k + 1] = row;
      Vectors.move(rowAt, k, k + 1);
    }
    double multiplier = u[k + 1][j] / u[k][j];
    Vectors.addTo(-multiplier, u[k], u[k + 1]);
    u[k + 1][j] = 0;
    l[k] = Vectors.combine(1, l[k], multiplier, l[k + 1]);
  }

  /** L⁻¹y by places. Overwrites y. */
  private double[] forward(double[] y) {
    double[] z = new double[y.length];
    for (int k = 0; k < z.length; k++) {
      z[k] = y[rowAt[k]];
      Vectors.addTo(-z[k], l[k], y);
    }
    return z;
  }

  @Override
  public double[] solve(double[] b) {
    double[] z = forward(b.clone());
    double[] x = new double[z.length];
    for (int k = z.length - 1; k >= 0; k--) {
      x[columnAt[k]] = (z[k] - Vectors.dot(u[k], x)) / u[k][columnAt[k]];
    }
    return x;
  }

  @Override
  public double[] solveTransposed(double[] b) {
    double[] y = b.clone();
    double[] z = new double[y.length];
    for (int k = 0; k < z.length; k++) {
      z[k] = y[columnAt[k]] / u[k][columnAt[k]];
      Vectors.addTo(-z[k], u[k], y);
    }
    double[] x = new double[z.length];
    for (int k = z.length - 1; k >= 0; k--) {
      x[rowAt[k]] = z[k] - Vectors.dot(l[k], x);
    }
    return x;
  }

  @Override
  public double[] pivots() {
    double[] pivots = new double[u.length];
    for (int k = 0; k < u.length; k++) {
      pivots[columnAt[k]] = u[k][columnAt[k]];
    }
    return pivots;
  }

  @Override
  public SparseColumns matrix() {
    return a;
  }

  @Override
  public long nonzeros() {
    return (long) a.rows() * a.cols();
  }

  @Override
  public double growth() {
    return Vectors.largest(l) * Ratios.relative(Vectors.largest(u), a.largest());
  }

  @Override
  public ScaledProduct determinant() {
    int sign = Permutation.of(rowAt).sign() * Permutation.of(columnAt).sign();
    return ScaledProduct.ONE.times(sign).times(pivots());
  }
}
