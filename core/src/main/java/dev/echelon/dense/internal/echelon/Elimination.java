package dev.echelon.dense.internal.echelon;

import dev.echelon.direct.internal.Pivots;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.ordering.Permutation;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.PivotException;
import dev.echelon.solution.Status;
import java.util.Arrays;

/**
 * PAQ = LU for a matrix of any shape and rank under any rule for the pivots, with U in echelon
 * form. A column with nothing left above its rounding errors is passed over. Ties go to the first
 * row or column.
 */
public final class Elimination {
  /** Wide enough for GEMM, and narrow enough that the host's share stays small. */
  private static final int DELAY = 32;

  public final int[] rowAt;
  public final int[] columnAt;

  /** The column of AQ in which each row of U starts. */
  public final int[] pivotPlaces;

  private int rank;

  private final int m;
  private final int n;
  private final Pivoting rule;
  private final double tolerance;
  private final double[] rowSums;

  /** The largest magnitude so far in each column of A and U, which sets its rounding errors. */
  private final double[] columnSizes;

  /** The columns of L and the rows of U, indexed as A is. */
  private final double[][] l;

  private final double[][] u;
  private int place;

  public Elimination(Matrix a, Pivoting rule, double tolerance) {
    this.m = a.rows();
    this.n = a.cols();
    this.rule = rule;
    this.tolerance = tolerance;
    this.rowAt = Permutation.identity(m).toArray();
    this.columnAt = Permutation.identity(n).toArray();
    this.pivotPlaces = new int[Math.min(m, n)];
    this.l = new double[pivotPlaces.length][];
    this.u = new double[pivotPlaces.length][];
    this.columnSizes = new double[n];
    this.rowSums = new double[m];
    if (rule.kind() == Pivoting.Kind.SCALED) {
      a.forEachEntry(
          (i, j, v) -> rowSums[i] = Math.min(rowSums[i] + Math.abs(v), Double.MAX_VALUE));
    }
  }

  /** Eliminates in {@code work}, which holds a copy of A. */
  public void run(Block work, Backend backend, Progress progress) {
    SchurComplement rest = new SchurComplement(work, DELAY, backend);
    System.arraycopy(rest.columnMaxima(), 0, columnSizes, 0, n);
    while (rank < m && place < n) {
      step(rest);
      progress.reached(1 - (double) (m - rank) / m * Math.pow((double) (n - place) / n, 2));
    }
    progress.reached(1);
  }

  private void step(SchurComplement rest) {
    int j = rule.kind() == Pivoting.Kind.COMPLETE ? indexOfLargest(rest.columnMaxima()) : 0;
    double[] column = rest.column(j);
    int i = indexOfLargest(column);
    // Each move of the rook finds a larger entry, so the walk ends even if the roundings differ.
    double size = Math.abs(column[i]);
    while (rule.kind() == Pivoting.Kind.ROOK) {
      double[] row = rest.row(i);
      int across = indexOfLargest(row);
      if (across == j || !(Math.abs(row[across]) > size)) {
        break;
      }
      j = across;
      column = rest.column(j);
      i = indexOfLargest(column);
      size = Math.max(Math.abs(row[across]), Math.abs(column[i]));
    }
    int original = columnAt[place + j];
    if (Math.abs(column[i]) <= tolerance * columnSizes[original]) {
      rest.retireColumn(j);
    } else {
      Pivots.requireUsable(column[i], original);
      eliminate(rest, pivotRow(column, i), j, column);
    }
    swap(columnAt, place, place + j);
    place++;
  }

  private int pivotRow(double[] column, int largest) {
    return switch (rule.kind()) {
      case ROOK, COMPLETE -> largest;
      case THRESHOLD -> firstAtLeast(column, rule.threshold() * Math.abs(column[largest]));
      case SCALED -> largestForItsRow(column, largest);
      case NONE -> {
        if (Math.abs(column[0]) <= tolerance * columnSizes[place]) {
          throw new PivotException(
              Status.BREAKDOWN,
              place,
              "elimination with no pivoting met a zero pivot in column "
                  + (place + 1)
                  + "; use partial pivoting");
        }
        yield 0;
      }
    };
  }

  private static int firstAtLeast(double[] column, double least) {
    int i = 0;
    while (column[i] == 0 || Math.abs(column[i]) < least) {
      i++;
    }
    return i;
  }

  private int largestForItsRow(double[] column, int largest) {
    double[] shares = new double[column.length];
    Arrays.setAll(shares, i -> column[i] == 0 ? 0 : column[i] / rowSums[rowAt[rank + i]]);
    int best = indexOfLargest(shares);
    return shares[best] == 0 ? largest : best;
  }

  private void eliminate(SchurComplement rest, int i, int j, double[] column) {
    double pivot = column[i];
    double[] row = rest.row(i);
    row[j] = pivot;
    l[rank] = new double[m];
    u[rank] = new double[n];
    for (int k = 0; k < column.length; k++) {
      column[k] /= pivot;
      l[rank][rowAt[rank + k]] = column[k];
    }
    Pivots.requireUsable(Norms.largest(column), columnAt[place + j]);
    for (int k = 0; k < row.length; k++) {
      int original = columnAt[place + k];
      if (row[k] != 0) {
        Pivots.requireUsable(row[k], original);
      }
      u[rank][original] = row[k];
      columnSizes[original] = Math.max(columnSizes[original], Math.abs(row[k]));
    }
    rest.eliminate(i, j, column, row);
    swap(rowAt, rank, rank + i);
    pivotPlaces[rank++] = place;
  }

  /** The number of pivots so far. */
  public int rank() {
    return rank;
  }

  /** The first entry of largest magnitude, where a NaN counts as the largest. */
  public static int indexOfLargest(double[] values) {
    int best = 0;
    for (int k = 1; k < values.length; k++) {
      best = Double.compare(Math.abs(values[k]), Math.abs(values[best])) > 0 ? k : best;
    }
    return best;
  }

  static void swap(int[] order, int i, int j) {
    int first = order[i];
    order[i] = order[j];
    order[j] = first;
  }

  /** Entry (i, k) of L. */
  public double lower(int i, int k) {
    return l[k][rowAt[i]];
  }

  /** Entry (k, j) of U. */
  public double upper(int k, int j) {
    return u[k][columnAt[j]];
  }

  /** The column of A that holds pivot k. */
  public int pivotColumn(int k) {
    return columnAt[pivotPlaces[k]];
  }

  /** The columns of A that have no pivot, ascending. */
  public int[] freeColumns() {
    int[] columns = Permutation.identity(n).toArray();
    for (int k = 0; k < rank; k++) {
      columns[pivotColumn(k)] = -1;
    }
    return Arrays.stream(columns).filter(j -> j >= 0).toArray();
  }

  /** L and U within the pivots' rows and columns, in one array. */
  public double[] packedPivotBlock() {
    double[] lu = ColumnMajor.newArray(rank, rank);
    for (int k = 0; k < rank; k++) {
      for (int t = 0; t < rank; t++) {
        lu[t + k * rank] = t > k ? lower(t, k) : upper(t, pivotPlaces[k]);
      }
    }
    return lu;
  }

  /** The x that meets the pivots' equations of Ax = b and is 0 in the free columns. */
  double[] substitute(double[] b) {
    double[] y = b.clone();
    double[] z = new double[rank];
    for (int k = 0; k < rank; k++) {
      z[k] = y[rowAt[k]];
      for (int i = 0; i < m; i++) {
        y[i] -= l[k][i] * z[k];
      }
    }
    double[] x = new double[n];
    for (int k = rank - 1; k >= 0; k--) {
      for (int j = 0; j < n; j++) {
        z[k] -= u[k][j] * x[j];
      }
      x[pivotColumn(k)] = z[k] / u[k][pivotColumn(k)];
    }
    return x;
  }

  public double largestInU() {
    return Arrays.stream(u, 0, rank).mapToDouble(Norms::largest).max().orElse(0);
  }
}
