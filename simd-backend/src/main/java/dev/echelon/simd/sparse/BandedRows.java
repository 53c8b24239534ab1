package dev.echelon.simd.sparse;

import dev.echelon.kernels.CompressedRows;
import dev.echelon.simd.loops.ArrayLoops;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.loops.SerialBlas;
import dev.echelon.simd.loops.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of a sparse matrix whose entries lie mostly on a few diagonals, as a stencil's
 * do. A diagonal is stored in full, with zeros in its gaps. It needs no indices, and meets
 * consecutive entries of x. The entries on no stored diagonal, the strays, are listed one by one.
 */
final class BandedRows {
  static final int MOST_DIAGONALS = 256;

  /** Where the array of diagonals holds a chunk of zeros. */
  static final int ZEROS = Workspace.ALIGNED;

  /** Shorter bands would not repay the set-up of their loops. */
  private static final int LEAST_ROWS = 32;

  /** Rows that are looked at for a typical one. */
  private static final int SAMPLES = 7;

  /** A diagonal is stored if it is at least this full. */
  private static final double LEAST_FILL = 0.5;

  /** A stray costs more than an entry of compressed rows, so there must be few. */
  private static final double MOST_STRAYS = 0.25;

  private final int first;
  private final int rows;
  private final int count;

  /** The column in which each diagonal meets the first row. */
  private final int[] columns;

  /** Where each diagonal starts in the matrix's array of diagonals. */
  private final int[] starts;

  private final short[] strayRows;
  private final int[] strayColumns;
  private final double[] strayValues;

  private BandedRows(int first, int rows, int[] columns, int strays) {
    this.first = first;
    this.rows = rows;
    count = columns.length;
    // Diagonals go seven, then three at a time, so the usual stencils take one pass over y.
    // Diagonals of zeros make up the last group.
    this.columns = Arrays.copyOf(columns, 7 + BlockSizes.roundUp(Math.max(0, count - 7), 3));
    Arrays.fill(this.columns, count, this.columns.length, columns[count - 1]);
    starts = new int[this.columns.length];
    Arrays.fill(starts, ZEROS);
    strayRows = new short[strays];
    strayColumns = new int[strays];
    strayValues = new double[strays];
  }

  /** The band of all but the last few of the given rows, or null if they suit none. */
  static @Nullable BandedRows find(CompressedRows a, int first, int count) {
    int rows = count - count % BlockSizes.LANES;
    if (rows < LEAST_ROWS) {
      return null;
    }
    int entries = a.rowStarts()[first + rows] - a.rowStarts()[first];
    int[] columns = diagonalsOfTypicalRow(a, first, rows, entries / rows);
    int[] filled = new int[columns.length];
    for (int i = 0; i < rows; i++) {
      for (int k = a.rowStarts()[first + i], d = 0; k < a.rowStarts()[first + i + 1]; k++) {
        d = seek(columns, d, a.columns()[k] - i);
        if (d < columns.length && columns[d] == a.columns()[k] - i) {
          filled[d]++;
        }
      }
    }
    int kept = 0;
    int strays = entries;
    for (int d = 0; d < columns.length; d++) {
      boolean inside = columns[d] >= 0 && columns[d] <= a.cols() - rows;
      if (inside && filled[d] >= LEAST_FILL * rows) {
        columns[kept++] = columns[d];
        strays -= filled[d];
      }
    }
    boolean suits = kept > 0 && strays <= MOST_STRAYS * entries;
    return suits ? new BandedRows(first, rows, Arrays.copyOf(columns, kept), strays) : null;
  }

  /**
   * The longest sampled row is away from a grid's boundary, unless it is one of a few dense ones.
   */
  private static int[] diagonalsOfTypicalRow(CompressedRows a, int first, int rows, int average) {
    int typical = 0;
    int longest = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      int i = (2 * sample + 1) * rows / (2 * SAMPLES);
      int length = a.rowStarts()[first + i + 1] - a.rowStarts()[first + i];
      if (length > longest && length <= Math.min(MOST_DIAGONALS, 2 * average + 2)) {
        typical = i;
        longest = length;
      }
    }
    int[] columns = new int[longest];
    for (int d = 0; d < longest; d++) {
      columns[d] = a.columns()[a.rowStarts()[first + typical] + d] - typical;
    }
    return columns;
  }

  /** The first position from d on whose column is not less than the given one. */
  private static int seek(int[] columns, int d, int column) {
    int found = d;
    while (found < columns.length && columns[found] < column) {
      found++;
    }
    return found;
  }

  int rows() {
    return rows;
  }

  int diagonals() {
    return count;
  }

  /** Copies the entries, putting diagonal d at next[d], which moves on. */
  void store(CompressedRows a, double[] diagonals, int[] next) {
    for (int d = 0; d < count; d++) {
      starts[d] = next[d];
      next[d] += rows;
    }
    int stray = 0;
    for (int i = 0; i < rows; i++) {
      for (int k = a.rowStarts()[first + i], d = 0; k < a.rowStarts()[first + i + 1]; k++) {
        d = seek(columns, d, a.columns()[k] - i);
        if (d < columns.length && columns[d] == a.columns()[k] - i) {
          diagonals[starts[d] + i] = a.values()[k];
        } else {
          strayRows[stray] = (short) i;
          strayColumns[stray] = a.columns()[k];
          strayValues[stray++] = a.values()[k];
        }
      }
    }
  }

  /**
   * In a symmetric matrix, diagonal −k repeats diagonal k from k rows earlier. Reading it there,
   * where the cache still has it, spares a product nearly half of the matrix's traffic. Call this
   * once all bands are stored. It returns the number of diagonals that it redirected.
   */
  int shareMirrorImages(double[] diagonals) {
    int shared = 0;
    for (int d = 0; d < count && columns[d] < first; d++) {
      int k = first - columns[d];
      int opposite = Arrays.binarySearch(columns, 0, count, first + k);
      int image = opposite < 0 ? -1 : starts[opposite] - k;
      if (image >= 0
          && Arrays.equals(
              diagonals, image, image + rows, diagonals, starts[d], starts[d] + rows)) {
        starts[d] = image;
        shared++;
      }
    }
    return shared;
  }

  /**
   * y ← these rows of Ax. Returns false, leaving y undefined, if a NaN arose: it may be the product
   * of a gap with an entry of x that is not finite, and no entry of A takes part in that.
   */
  boolean multiply(double[] diagonals, double[] x, int xAt, double[] y, int yAt) {
    ArrayLoops loops = ArrayLoops.FIRST_SEVEN_DIAGONALS.loops(7L * rows);
    loops.firstSevenDiagonals(rows, starts, columns, diagonals, x, xAt, y, yAt);
    for (int d = 7; d < count; d += 3) {
      loops = ArrayLoops.ADD_THREE_DIAGONALS.loops(3L * rows);
      loops.addThreeDiagonals(rows, d, starts, columns, diagonals, x, xAt, y, yAt);
    }
    if (Double.isNaN(SerialBlas.sumOfMagnitudes(rows, y, yAt))) {
      return false;
    }
    for (int k = 0; k < strayValues.length; k++) {
      y[yAt + strayRows[k]] += strayValues[k] * x[xAt + strayColumns[k]];
    }
    return true;
  }
}
