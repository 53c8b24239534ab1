package dev.echelon.update;

import dev.echelon.kernels.CompressedRows;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.matrix.internal.Inputs;
import java.util.Arrays;

/** An immutable matrix by sparse columns. A changed one shares the columns that stay the same. */
final class SparseColumns {
  private final int rows;
  private final Nonzeros[] columns;

  private SparseColumns(int rows, Nonzeros[] columns) {
    this.rows = rows;
    this.columns = columns;
  }

  static SparseColumns of(Matrix a) {
    CompressedRows storage = Csr.of(a).transpose().storage();
    Accumulator column = new Accumulator(a.rows(), 0);
    Nonzeros[] columns = new Nonzeros[a.cols()];
    for (int j = 0; j < columns.length; j++) {
      for (int p = storage.rowStarts()[j]; p < storage.rowStarts()[j + 1]; p++) {
        column.set(storage.columns()[p], storage.values()[p]);
      }
      columns[j] = column.take();
    }
    return new SparseColumns(a.rows(), columns);
  }

  int rows() {
    return rows;
  }

  int cols() {
    return columns.length;
  }

  Nonzeros column(int j) {
    return columns[j];
  }

  Nonzeros row(int i) {
    double[] row = new double[cols()];
    Arrays.setAll(row, j -> columns[j].get(i));
    return Nonzeros.of(row);
  }

  double largest() {
    double largest = 0;
    for (Nonzeros column : columns) {
      largest = Math.max(largest, column.largest);
    }
    return largest;
  }

  /** The ratio of a pivot to the largest entry in column j, or NaN if that is not finite. */
  double share(double pivot, int j) {
    double ratio = Math.abs(pivot) / columns[j].largest;
    return Double.isFinite(ratio) ? ratio : Double.NaN;
  }

  /** With column j replaced, or added if it is one past the last. */
  SparseColumns withColumn(int j, Nonzeros column) {
    Nonzeros[] changed = Arrays.copyOf(columns, Math.max(cols(), j + 1));
    changed[j] = column;
    return new SparseColumns(rows, changed);
  }

  SparseColumns withoutColumn(int j) {
    Nonzeros[] changed = Arrays.copyOf(columns, cols() - 1);
    System.arraycopy(columns, j + 1, changed, j, changed.length - j);
    return new SparseColumns(rows, changed);
  }

  /** With row i replaced, or added if it is one past the last. */
  SparseColumns withRow(int i, double[] row) {
    Nonzeros[] changed = new Nonzeros[cols()];
    Arrays.setAll(changed, j -> columns[j].with(i, row[j]));
    return new SparseColumns(Math.max(rows, i + 1), changed);
  }

  SparseColumns withoutRow(int i) {
    Nonzeros[] changed = new Nonzeros[cols()];
    Arrays.setAll(changed, j -> columns[j].with(i, 0).closingGap(i));
    return new SparseColumns(rows - 1, changed);
  }

  /** A + σvwᵀ, which must be finite. */
  SparseColumns plus(double sigma, Nonzeros v, Nonzeros w) {
    Nonzeros[] changed = columns.clone();
    Accumulator sum = new Accumulator(rows, 0);
    for (int k = 0; k < w.size(); k++) {
      int j = w.indices[k];
      Nonzeros column = sum.add(1, columns[j]).add(sigma * w.values[k], v).take();
      for (int p = 0; p < column.size(); p++) {
        Inputs.requireFinite(column.values[p], column.indices[p], j);
      }
      changed[j] = column;
    }
    return new SparseColumns(rows, changed);
  }

  double[] multiply(double[] x) {
    double[] y = new double[rows];
    for (int j = 0; j < columns.length; j++) {
      columns[j].addTo(x[j], y);
    }
    return y;
  }

  double[] multiplyTransposed(double[] y) {
    double[] x = new double[cols()];
    Arrays.setAll(x, j -> columns[j].dot(y));
    return x;
  }

  int[] rowLengths() {
    int[] lengths = new int[rows];
    for (Nonzeros column : columns) {
      for (int i : column.indices) {
        lengths[i]++;
      }
    }
    return lengths;
  }

  SparseMatrix toMatrix() {
    int[] next = rowLengths();
    int[] starts = new int[rows + 1];
    for (int i = 0; i < rows; i++) {
      starts[i + 1] = starts[i] + next[i];
      next[i] = starts[i];
    }
    int[] indices = new int[starts[rows]];
    double[] values = new double[starts[rows]];
    for (int j = 0; j < columns.length; j++) {
      Nonzeros column = columns[j];
      for (int k = 0; k < column.size(); k++) {
        int p = next[column.indices[k]]++;
        indices[p] = j;
        values[p] = column.values[k];
      }
    }
    return Csr.adopt(rows, cols(), starts, indices, values);
  }
}
