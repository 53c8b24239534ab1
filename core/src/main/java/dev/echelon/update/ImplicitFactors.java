package dev.echelon.update;

import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.ordering.Permutation;
import java.util.Arrays;

/**
 * WA₁ = U, of which only W and the diagonal of U are kept, so that every solve needs A; Fletcher
 * (1996). Rows and columns of A have places. The first {@link #order} make up A₁, and each later
 * place pairs a unit column with its row, as in equation (4.1).
 *
 * <p>Only the code that is making a version writes to its fields.
 */
final class ImplicitFactors implements BasisFactors {
  /** What W is. */
  enum Form {
    /** Unit lower triangular, each row stored up to its diagonal. */
    TRIANGULAR,
    SQUARE,
    ORTHOGONAL
  }

  final Form form;
  final SparseColumns a;
  final int[] rowAt;
  final int[] placeOfRow;
  final int[] columnAt;
  final double[][] w;
  final double[] d;
  int order;

  /** The determinant of W before any update. */
  int sign = 1;

  ImplicitFactors(Form form, SparseColumns a) {
    int n = a.cols();
    this.form = form;
    this.a = a;
    this.rowAt = new int[n];
    this.placeOfRow = new int[n];
    this.columnAt = new int[n];
    this.w = new double[n][0];
    this.d = new double[n];
  }

  /** A copy that shares the rows of W. */
  private ImplicitFactors(ImplicitFactors original, SparseColumns changed) {
    this.form = original.form;
    this.a = changed;
    this.rowAt = original.rowAt.clone();
    this.placeOfRow = original.placeOfRow.clone();
    this.columnAt = original.columnAt.clone();
    this.w = original.w.clone();
    this.d = original.d.clone();
    this.order = original.order;
  }

  static boolean isUnit(Nonzeros column) {
    return column.size() == 1 && column.values[0] == 1;
  }

  /** Brings {@link #placeOfRow} into line with {@link #rowAt}. */
  void placeRows() {
    for (int k = 0; k < rowAt.length; k++) {
      placeOfRow[rowAt[k]] = k;
    }
  }

  /** The product of a vector by places with the column at place k. */
  double dot(double[] byPlace, int k) {
    Nonzeros column = a.column(columnAt[k]);
    double sum = 0;
    for (int p = 0; p < column.size(); p++) {
      int place = placeOfRow[column.indices[p]];
      sum += place < byPlace.length ? byPlace[place] * column.values[p] : 0;
    }
    return sum;
  }

  /** Equation (2.15). */
  @Override
  public double[] solve(double[] b) {
    double[] y = new double[b.length];
    Arrays.setAll(y, k -> b[rowAt[k]]);
    double[] x = new double[b.length];
    for (int k = order - 1; k >= 0; k--) {
      int j = columnAt[k];
      x[j] = Vectors.dot(w[k], y) / d[k];
      Nonzeros column = a.column(j);
      for (int p = 0; p < column.size(); p++) {
        y[placeOfRow[column.indices[p]]] -= x[j] * column.values[p];
      }
    }
    for (int k = order; k < x.length; k++) {
      x[columnAt[k]] = y[k];
    }
    return x;
  }

  @Override
  public double[] solveTransposed(double[] b) {
    double[] y = solveTransposedByPlaces(b);
    double[] x = new double[b.length];
    Arrays.setAll(x, i -> y[placeOfRow[i]]);
    return x;
  }

  /** Equation (2.16). */
  double[] solveTransposedByPlaces(double[] b) {
    double[] y = new double[b.length];
    for (int k = order; k < y.length; k++) {
      y[k] = b[columnAt[k]];
    }
    for (int k = 0; k < order; k++) {
      Vectors.addTo((b[columnAt[k]] - dot(y, k)) / d[k], w[k], y);
    }
    return y;
  }

  @Override
  public ImplicitFactors withColumn(int j, Nonzeros column) {
    ImplicitFactors next = new ImplicitFactors(this, a.withColumn(j, column));
    new ImplicitUpdate(next).replaceColumn(j);
    return next;
  }

  @Override
  public double[] pivots() {
    double[] pivots = new double[d.length];
    for (int k = 0; k < d.length; k++) {
      pivots[columnAt[k]] = k < order ? d[k] : 1;
    }
    return pivots;
  }

  @Override
  public SparseColumns matrix() {
    return a;
  }

  @Override
  public long nonzeros() {
    return form == Form.TRIANGULAR ? order * (order + 1L) / 2 : order * (order + 1L);
  }

  /** The largest magnitude in W, which bounds the errors; Theorem 1. */
  @Override
  public double growth() {
    return order == 0 ? 1 : Vectors.largest(w);
  }

  @Override
  public ScaledProduct determinant() {
    return ScaledProduct.ONE
        .times(sign, Permutation.of(rowAt).sign(), Permutation.of(columnAt).sign())
        .times(pivots());
  }
}
