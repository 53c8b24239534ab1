package dev.echelon.matrix;

import dev.echelon.kernels.internal.Limits;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.matrix.internal.Heap;
import dev.echelon.matrix.internal.Inputs;
import java.util.Arrays;

/** Collects the entries of a {@link SparseMatrix}. Duplicates are summed in the order given. */
public final class SparseBuilder {
  private static final int LONGEST_INSERTION_SORT = 32;

  private final int rows;
  private final int cols;
  private int[] rowOf = new int[0];
  private int[] columnOf = new int[0];
  private double[] valueOf = new double[0];
  private int count;

  SparseBuilder(int rows, int cols) {
    Inputs.requireShape(rows, cols);
    Heap.requireSparseIndex(rows, cols);
    this.rows = rows;
    this.cols = cols;
  }

  /** Makes room for this many entries in all, to save growing step by step. */
  public SparseBuilder reserve(long entries) {
    if (entries > valueOf.length) {
      Heap.requireSparseEntries(entries);
      rowOf = Arrays.copyOf(rowOf, (int) entries);
      columnOf = Arrays.copyOf(columnOf, (int) entries);
      valueOf = Arrays.copyOf(valueOf, (int) entries);
    }
    return this;
  }

  /** Adds {@code value} to entry (i, j). */
  public SparseBuilder add(int i, int j, double value) {
    if (i < 0 || i >= rows || j < 0 || j >= cols) {
      throw new IllegalArgumentException(
          "index ("
              + i
              + ", "
              + j
              + ") is outside a "
              + rows
              + "x"
              + cols
              + " matrix, whose indices count from 0");
    }
    Inputs.requireFinite(value, i, j);
    if (count == valueOf.length) {
      reserve(Math.max(count + 1L, Math.min(2L * count + 16, Limits.MAX_ARRAY_LENGTH)));
    }
    rowOf[count] = i;
    columnOf[count] = j;
    valueOf[count++] = value;
    return this;
  }

  /** The matrix of the entries so far. */
  public SparseMatrix build() {
    int[] starts = new int[rows + 1];
    for (int k = 0; k < count; k++) {
      starts[rowOf[k] + 1]++;
    }
    for (int i = 0; i < rows; i++) {
      starts[i + 1] += starts[i];
    }
    if (count == valueOf.length && isInOrder()) {
      // The arrays are full, so a later entry would go to copies of them.
      return Csr.adopt(rows, cols, starts, columnOf, valueOf);
    }
    int[] next = starts.clone();
    int[] columns = new int[count];
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      int target = next[rowOf[k]]++;
      columns[target] = columnOf[k];
      values[target] = valueOf[k];
    }
    for (int i = 0; i < rows; i++) {
      sortByColumn(columns, values, starts[i], starts[i + 1]);
    }
    sumDuplicates(starts, columns, values);
    return Csr.adopt(rows, cols, starts, columns, values);
  }

  /** Whether the entries came row by row, columns ascending, with no duplicates. */
  private boolean isInOrder() {
    for (int k = 1; k < count; k++) {
      if (rowOf[k - 1] > rowOf[k] || (rowOf[k - 1] == rowOf[k] && columnOf[k - 1] >= columnOf[k])) {
        return false;
      }
    }
    return true;
  }

  /** A stable sort, so that the rounding of a sum of duplicates follows the caller's order. */
  private static void sortByColumn(int[] columns, double[] values, int from, int to) {
    int sorted = from + 1;
    while (sorted < to && columns[sorted - 1] <= columns[sorted]) {
      sorted++;
    }
    if (sorted < to && to - from > LONGEST_INSERTION_SORT) {
      sortLongRow(columns, values, from, to);
      return;
    }
    for (int k = sorted; k < to; k++) {
      int column = columns[k];
      double value = values[k];
      int slot = k;
      for (; slot > from && columns[slot - 1] > column; slot--) {
        columns[slot] = columns[slot - 1];
        values[slot] = values[slot - 1];
      }
      columns[slot] = column;
      values[slot] = value;
    }
  }

  private static void sortLongRow(int[] columns, double[] values, int from, int to) {
    double[] unsorted = Arrays.copyOfRange(values, from, to);
    long[] columnAndPlace = new long[to - from];
    for (int k = 0; k < columnAndPlace.length; k++) {
      columnAndPlace[k] = ((long) columns[from + k] << Integer.SIZE) | k;
    }
    Arrays.sort(columnAndPlace);
    for (int k = 0; k < columnAndPlace.length; k++) {
      columns[from + k] = (int) (columnAndPlace[k] >>> Integer.SIZE);
      values[from + k] = unsorted[(int) columnAndPlace[k]];
    }
  }

  private void sumDuplicates(int[] starts, int[] columns, double[] values) {
    int kept = 0;
    for (int i = 0; i < rows; i++) {
      int from = starts[i];
      starts[i] = kept;
      for (int k = from; k < starts[i + 1]; k++) {
        if (kept > starts[i] && columns[kept - 1] == columns[k]) {
          values[kept - 1] += values[k];
        } else {
          columns[kept] = columns[k];
          values[kept++] = values[k];
        }
      }
    }
    starts[rows] = kept;
  }
}
