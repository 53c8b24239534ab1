package dev.echelon.matrix;

import dev.echelon.matrix.internal.Csr;
import dev.echelon.matrix.internal.Heap;
import dev.echelon.matrix.internal.Inputs;
import java.util.Arrays;

/**
 * Makes a matrix of a caller's compressed lines, which are rows or columns. Sorted, valid input is
 * copied once. Any other goes through triplets, which sort it, sum its duplicates or name its
 * fault.
 */
final class CompressedInput {
  private CompressedInput() {}

  static SparseMatrix byRows(int rows, int cols, int[] starts, int[] indices, double[] values) {
    requireStarts("rowStarts", starts, rows, values.length);
    if (!isSortedAndValid(starts, indices, values, cols)) {
      return SparseMatrix.ofTriplets(rows, cols, lineOfEachEntry(starts), indices, values);
    }
    requireRoom(rows, cols, values.length);
    return Csr.adopt(rows, cols, starts.clone(), indices.clone(), values.clone());
  }

  static SparseMatrix byColumns(int rows, int cols, int[] starts, int[] indices, double[] values) {
    requireStarts("columnStarts", starts, cols, values.length);
    if (!isSortedAndValid(starts, indices, values, rows)) {
      return SparseMatrix.ofTriplets(rows, cols, indices, lineOfEachEntry(starts), values);
    }
    requireRoom(rows, cols, values.length);
    // The columns of A are the rows of Aᵀ, and transposing that copies the caller's arrays.
    return Csr.adopt(/* rows= */ cols, /* cols= */ rows, starts, indices, values).transpose();
  }

  private static void requireStarts(String name, int[] starts, int lines, int entries) {
    Inputs.requireShape(lines, 0);
    Inputs.requireLength(name, starts.length, lines + 1L);
    if (starts[0] != 0 || starts[lines] != entries) {
      throw new IllegalArgumentException(
          name
              + " must run from 0 to the number of entries, "
              + entries
              + ", but runs from "
              + starts[0]
              + " to "
              + starts[lines]);
    }
    for (int line = 0; line < lines; line++) {
      if (starts[line + 1] < starts[line] || starts[line + 1] > entries) {
        throw new IllegalArgumentException(name + "[" + (line + 1) + "] is out of order");
      }
    }
  }

  /** Whether each line has finite values, at indices that ascend strictly within its length. */
  private static boolean isSortedAndValid(
      int[] starts, int[] indices, double[] values, int lineLength) {
    if (lineLength < 0 || indices.length != values.length) {
      return false;
    }
    for (int line = 0; line + 1 < starts.length; line++) {
      int previous = -1;
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        if (indices[k] <= previous || indices[k] >= lineLength || !Double.isFinite(values[k])) {
          return false;
        }
        previous = indices[k];
      }
    }
    return true;
  }

  private static void requireRoom(int rows, int cols, int entries) {
    Heap.requireSparseIndex(rows, cols);
    Heap.requireSparseEntries(entries);
  }

  private static int[] lineOfEachEntry(int[] starts) {
    int[] lines = new int[starts[starts.length - 1]];
    for (int line = 0; line + 1 < starts.length; line++) {
      Arrays.fill(lines, starts[line], starts[line + 1], line);
    }
    return lines;
  }
}
