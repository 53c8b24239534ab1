package dev.echelon.matrix;

import dev.echelon.matrix.internal.Csr;
import dev.echelon.matrix.internal.Inputs;

/**
 * A matrix in compressed rows. The factories copy their input, take entries in any order, sum
 * duplicates and keep explicit zeros.
 */
public sealed interface SparseMatrix extends Matrix permits Csr {
  /** Collects entries one at a time. */
  static SparseBuilder builder(int rows, int cols) {
    return new SparseBuilder(rows, cols);
  }

  /** The matrix with values[k] in row rowIndices[k] and column columnIndices[k]. */
  static SparseMatrix ofTriplets(
      int rows, int cols, int[] rowIndices, int[] columnIndices, double[] values) {
    Inputs.requireLength("rowIndices", rowIndices.length, values.length);
    Inputs.requireLength("columnIndices", columnIndices.length, values.length);
    SparseBuilder builder = builder(rows, cols).reserve(values.length);
    for (int k = 0; k < values.length; k++) {
      builder.add(rowIndices[k], columnIndices[k], values[k]);
    }
    return builder.build();
  }

  /** The matrix whose row i has the entries from rowStarts[i] up to rowStarts[i + 1]. */
  static SparseMatrix ofCsr(
      int rows, int cols, int[] rowStarts, int[] columnIndices, double[] values) {
    return CompressedInput.byRows(rows, cols, rowStarts, columnIndices, values);
  }

  /** The matrix whose column j has the entries from columnStarts[j] up to columnStarts[j + 1]. */
  static SparseMatrix ofCsc(
      int rows, int cols, int[] columnStarts, int[] rowIndices, double[] values) {
    return CompressedInput.byColumns(rows, cols, columnStarts, rowIndices, values);
  }

  /** A copy of where each row starts, followed by the number of entries. */
  int[] rowStarts();

  /** A copy of the entries' columns, row by row and ascending within a row. */
  int[] columnIndices();

  /** A copy of the entries' values, in the order of {@link #columnIndices()}. */
  double[] values();

  /** The matrix with the same pattern and other values, in the order of {@link #values()}. */
  SparseMatrix withValues(double[] values);

  @Override
  SparseMatrix transpose();
}
