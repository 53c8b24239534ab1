package dev.echelon.update;

import dev.echelon.direct.internal.Pivots;
import java.util.Arrays;

/** What is left to eliminate: its values by columns, and its pattern by rows too. */
final class ActiveMatrix {
  private static final double UNKNOWN = -1;

  final LinePatterns rows;
  final LinePatterns columns;
  private final double[][] values;
  private final double[] columnLargest;
  private final double dropTolerance;

  /** The multiplier of each row in this step, or 0. */
  private final double[] multipliers;

  /** The number of the last column update that found each row already in its column. */
  private final long[] lastSeen;

  /** Fill is dropped if it is below the floors of both its row and its column. */
  private final double[] rowFloor;

  private final double[] columnFloor;
  private long columnUpdates;
  private boolean droppedFill;

  ActiveMatrix(SparseColumns a, double dropTolerance, double fillTolerance) {
    this.dropTolerance = dropTolerance;
    int[] heights = new int[a.cols()];
    Arrays.setAll(heights, j -> a.column(j).size());
    rows = new LinePatterns(a.rowLengths());
    columns = new LinePatterns(heights);
    values = new double[a.cols()][];
    columnLargest = new double[a.cols()];
    multipliers = new double[a.rows()];
    lastSeen = new long[a.rows()];
    rowFloor = new double[a.rows()];
    columnFloor = new double[a.cols()];
    for (int j = 0; j < a.cols(); j++) {
      Nonzeros column = a.column(j);
      for (int k = 0; k < column.size(); k++) {
        int i = column.indices[k];
        rowFloor[i] = Math.max(rowFloor[i], fillTolerance * Math.abs(column.values[k]));
        columns.append(j, i);
        rows.append(i, j);
      }
      values[j] = column.values.clone();
      columnLargest[j] = column.largest;
      columnFloor[j] = fillTolerance * column.largest;
      columns.rank(j);
    }
    for (int i = 0; i < a.rows(); i++) {
      rows.rank(i);
    }
  }

  /** Entry k of column j. */
  double value(int j, int k) {
    return values[j][k];
  }

  /** The largest magnitude in column j, which must not have overflowed. */
  double largest(int j) {
    if (columnLargest[j] == UNKNOWN) {
      columnLargest[j] = largestExcept(j, -1);
      if (columns.length[j] > 0) {
        Pivots.requireUsable(columnLargest[j], j);
      }
    }
    return columnLargest[j];
  }

  double largestExcept(int j, int entry) {
    double largest = 0;
    for (int k = 0; k < columns.length[j]; k++) {
      largest = k == entry ? largest : Math.max(largest, Math.abs(values[j][k]));
    }
    return largest;
  }

  /** Eliminates with entry (p, q), appends the multipliers to L, and returns the row of U. */
  Nonzeros eliminate(int p, int q, Multipliers l) {
    rows.removeAt(p, rows.find(p, q));
    int[] pivotColumns = new int[rows.length[p] + 1];
    double[] pivotRow = new double[pivotColumns.length];
    System.arraycopy(rows.indices[p], 0, pivotColumns, 1, rows.length[p]);
    pivotColumns[0] = q;
    pivotRow[0] = removeAt(q, columns.find(q, p));

    int[] targets = Arrays.copyOf(columns.indices[q], columns.length[q]);
    for (int k = 0; k < targets.length; k++) {
      int i = targets[k];
      multipliers[i] = -values[q][k] / pivotRow[0];
      l.append(i, multipliers[i], p);
      rows.removeAt(i, rows.find(i, q));
    }
    for (int k = 1; k < pivotColumns.length; k++) {
      int j = pivotColumns[k];
      pivotRow[k] = removeAt(j, columns.find(j, p));
      if (targets.length > 0) {
        update(j, pivotRow[k], targets);
      }
      columnLargest[j] = UNKNOWN;
      columns.rank(j);
    }
    for (int i : targets) {
      multipliers[i] = 0;
      rows.rank(i);
    }
    rows.length[p] = 0;
    rows.rank(p);
    columns.length[q] = 0;
    columns.rank(q);
    columnLargest[q] = 0;
    columns.indices[q] = Nonzeros.ZERO.indices;
    values[q] = Nonzeros.ZERO.values;
    return new Nonzeros(pivotColumns, pivotRow);
  }

  /** Column j ← column j + u·multipliers. */
  private void update(int j, double u, int[] targets) {
    long stamp = ++columnUpdates;
    int[] pattern = columns.indices[j];
    double[] column = values[j];
    int found = 0;
    for (int k = columns.length[j] - 1; k >= 0; k--) {
      int i = pattern[k];
      if (multipliers[i] != 0) {
        lastSeen[i] = stamp;
        found++;
        column[k] = Accumulator.sum(column[k], multipliers[i] * u, dropTolerance);
        if (column[k] == 0) {
          removeAt(j, k);
          rows.removeAt(i, rows.find(i, j));
        }
      }
    }
    for (int k = 0; found < targets.length && k < targets.length; k++) {
      int i = targets[k];
      if (lastSeen[i] != stamp && multipliers[i] * u != 0) {
        fill(i, j, multipliers[i] * u);
      }
    }
  }

  boolean hasDroppedFill() {
    return droppedFill;
  }

  private void fill(int i, int j, double value) {
    if (Math.abs(value) < Math.min(rowFloor[i], columnFloor[j])) {
      droppedFill = true;
      return;
    }
    rows.append(i, j);
    columns.append(j, i);
    if (values[j].length < columns.length[j]) {
      values[j] = Arrays.copyOf(values[j], columns.indices[j].length);
    }
    values[j][columns.length[j] - 1] = value;
  }

  private double removeAt(int j, int k) {
    double value = values[j][k];
    columns.removeAt(j, k);
    values[j][k] = values[j][columns.length[j]];
    return value;
  }
}
