package dev.echelon.kernels.host.lanes;

import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.kernels.internal.Limits;
import java.util.Arrays;

/**
 * A workspace in which several systems are solved in step, and the loops on it.
 *
 * <p>A <em>slot</em> holds one number for each system, side by side; a system's share of the slots
 * is its <em>lane</em>. Positions and steps count slots. No loop mixes lanes, so a NaN stays with
 * its system. The loops here are scalar. A subclass on vectors must give the same bits.
 */
public abstract class Lanes {
  /** Where slot 0 starts: G1 puts this entry of a large array at the start of a cache line. */
  protected static final int ORIGIN = 6;

  /** {@link #subtractProduct} may work on whole squares of this side. */
  public static final int TILE = 4;

  /** Room for the index of a pivot: a column that long would not fit an array with its matrix. */
  public static final long INDEX_BITS = 0xFFFF;

  /** The number of lanes. */
  protected final int width;

  /** The slots, once they are {@linkplain #attach attached}. */
  protected double[] w = {};

  private int reserved;

  /** The loops round a product and a sum once, and are very slow without the hardware for it. */
  protected Lanes(int width) {
    this.width = width;
  }

  /** Sets aside slots with undefined contents, and returns the first. */
  final int reserve(long slots) {
    long length = ORIGIN + (reserved + slots) * width;
    if (length > Limits.MAX_ARRAY_LENGTH) {
      throw new InsufficientMemoryException(
          "the workspace of a batch",
          (double) length * Double.BYTES,
          "one buffer",
          (long) Limits.MAX_ARRAY_LENGTH * Double.BYTES);
    }
    reserved += (int) slots;
    return reserved - (int) slots;
  }

  /** Provides the memory for all that has been reserved. */
  protected final void attach() {
    w = workspace(at(reserved));
  }

  /** An array of at least that length, with any contents. */
  protected double[] workspace(int length) {
    return new double[length];
  }

  /** The columns that a blocked factorization eliminates between two products. */
  protected int panelWidth() {
    return TILE;
  }

  /** A size with room for whole tiles. */
  static int padded(int size) {
    return (size + TILE - 1) / TILE * TILE;
  }

  /** The index in {@link #w} of a slot's first lane. */
  protected final int at(int slot) {
    return ORIGIN + slot * width;
  }

  final double get(int slot, int lane) {
    return w[at(slot) + lane];
  }

  final void set(int slot, int lane, double value) {
    w[at(slot) + lane] = value;
  }

  final void copy(int count, int from, int to) {
    System.arraycopy(w, at(from), w, at(to), count * width);
  }

  /** Copies the rows of a square, which lie end to end, to rows that lie {@code step} apart. */
  public void spread(int n, int from, int to, int step) {
    for (int i = 0; i < n; i++) {
      copy(n, from + i * n, to + i * step);
    }
  }

  final void fill(int count, int y, double value) {
    Arrays.fill(w, at(y), at(y + count), value);
  }

  /**
   * Fills {@code count} slots from an array in which a system's entries lie {@code step} apart, and
   * the systems {@code gap} apart. Lanes beyond the last system repeat it.
   */
  public void pack(int count, double[] source, int start, int step, int gap, int systems, int y) {
    for (int lane = 0; lane < width; lane++) {
      int from = start + Math.min(lane, systems - 1) * gap;
      for (int i = 0; i < count; i++) {
        w[at(y + i) + lane] = source[from + i * step];
      }
    }
  }

  /** The reverse of {@link #pack}. */
  public void unpack(int count, double[] target, int start, int step, int gap, int systems, int x) {
    for (int lane = 0; lane < systems; lane++) {
      for (int i = 0; i < count; i++) {
        target[start + lane * gap + i * step] = get(x + i, lane);
      }
    }
  }

  /** yᵢ ← yᵢ − s·xᵢ. */
  public void subtractMultiple(int count, int s, int x, int xStep, int y, int yStep) {
    for (int lane = 0; lane < width; lane++) {
      double factor = -get(s, lane);
      for (int i = 0; i < count; i++) {
        int target = at(y + i * yStep) + lane;
        w[target] = Math.fma(get(x + i * xStep, lane), factor, w[target]);
      }
    }
  }

  /** xᵢ ← xᵢ/dᵢ. A step of 0 divides all by one number. */
  public void divide(int count, int x, int xStep, int d, int dStep) {
    for (int i = 0; i < count; i++) {
      for (int lane = 0; lane < width; lane++) {
        w[at(x + i * xStep) + lane] /= get(d + i * dStep, lane);
      }
    }
  }

  /** result ← Σ xᵢyᵢ. */
  public void dot(int count, int x, int y, int result) {
    for (int lane = 0; lane < width; lane++) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum = Math.fma(get(x + i, lane), get(y + i, lane), sum);
      }
      set(result, lane, sum);
    }
  }

  /** For four rows of A that lie end to end, y ← Ax, and the sums of the rows' magnitudes. */
  public void multiplyFourRows(int count, int a, int x, int y, int sums) {
    for (int i = 0; i < 4; i++) {
      dot(count, a + i * count, x, y + i);
      sumOfMagnitudes(count, a + i * count, sums + i);
    }
  }

  /** result ← Σ |xᵢ|. */
  public void sumOfMagnitudes(int count, int x, int result) {
    for (int lane = 0; lane < width; lane++) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += Math.abs(get(x + i, lane));
      }
      set(result, lane, sum);
    }
  }

  /** result ← max |xᵢ|, or NaN if some xᵢ is. */
  public void largestMagnitude(int count, int x, int result) {
    for (int lane = 0; lane < width; lane++) {
      double largest = 0;
      for (int i = 0; i < count; i++) {
        largest = Math.max(largest, Math.abs(get(x + i, lane)));
      }
      set(result, lane, largest);
    }
  }

  /**
   * pivot ← the first i with the largest |xᵢ|. The last bits of each magnitude give way to its
   * index, so that one maximum of integers finds both; magnitudes that close count as equal.
   */
  public void findPivot(int count, int x, int step, int pivot) {
    for (int lane = 0; lane < width; lane++) {
      long best = 0;
      for (int i = 0; i < count; i++) {
        long size = Double.doubleToRawLongBits(get(x + i * step, lane)) & Long.MAX_VALUE;
        best = Math.max(best, (size | INDEX_BITS) - i);
      }
      set(pivot, lane, (double) (~best & INDEX_BITS));
    }
  }

  /** Exchanges {@code count} slots from x with those pivot·step further on, of so many rows. */
  public void exchange(int rows, int count, int x, int step, int pivot) {
    for (int lane = 0; lane < width; lane++) {
      int other = x + step * (int) get(pivot, lane);
      for (int j = 0; other != x && j < count; j++) {
        double kept = get(x + j, lane);
        set(x + j, lane, get(other + j, lane));
        set(other + j, lane, kept);
      }
    }
  }

  /** Exchanges xₖ with the entry that pivot k names, counted from it, for k = 0, ..., n − 2. */
  public void permute(int n, int pivots, int x) {
    for (int k = 0; k < n - 1; k++) {
      exchange(n - k, 1, x + k, 1, pivots + k);
    }
  }

  /** x ← L⁻¹x for a unit lower triangle whose rows lie {@code step} apart. */
  public void solveLower(int n, int l, int step, int x) {
    for (int k = 0; k < n - 1; k++) {
      subtractMultiple(n - k - 1, x + k, l + (k + 1) * step + k, step, x + k + 1, 1);
    }
  }

  /** x ← U⁻¹x, where U has that many diagonals over the main one, and the given steps. */
  public void solveUpper(int n, int u, int down, int across, int above, int x) {
    for (int k = n - 1; k >= 0; k--) {
      int diagonal = u + k * (down + across);
      int rows = Math.min(k, above);
      divide(1, x + k, 1, diagonal, 0);
      subtractMultiple(rows, x + k, diagonal - rows * down, down, x + k - rows, 1);
    }
  }

  /** result ← flag, in the lanes where some xᵢ is zero. */
  final void flagZeros(int count, int x, int step, double flag, int result) {
    for (int lane = 0; lane < width; lane++) {
      for (int i = 0, at = at(x) + lane; i < count; i++, at += step * width) {
        if (w[at] == 0) {
          set(result, lane, flag);
        }
      }
    }
  }

  /** One step of elimination, on so many rows under the pivot and columns to its right. */
  public void eliminate(int rows, int cols, int pivot, int step) {
    int column = pivot + step;
    divide(rows, column, step, pivot, 0);
    for (int j = 1; j <= cols; j++) {
      subtractMultiple(rows, pivot + j, column, step, column + j, step);
    }
  }

  /** B ← L⁻¹B for a unit lower triangle as wide as a panel. Both lie in the same rows. */
  public void solvePanel(int cols, int l, int b, int step) {
    for (int i = 1; i < panelWidth(); i++) {
      for (int k = 0; k < i; k++) {
        subtractMultiple(cols, l + i * step + k, b + k * step, 1, b + i * step, 1);
      }
    }
  }

  /**
   * C ← C − AB, term by term. A and C lie row by row, {@code step} apart, and B has the given
   * steps. Rows and columns up to the next multiple of {@link #TILE} may be read, and in C spoilt.
   */
  public void subtractProduct(
      int rows, int cols, int depth, int a, int b, int bDown, int bAcross, int c, int step) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < cols; j++) {
        for (int lane = 0; lane < width; lane++) {
          double negated = -get(c + i * step + j, lane);
          for (int k = 0; k < depth; k++) {
            double factor = get(b + k * bDown + j * bAcross, lane);
            negated = Math.fma(get(a + i * step + k, lane), factor, negated);
          }
          set(c + i * step + j, lane, -negated);
        }
      }
    }
  }

  /** x ← L⁻¹x, where the unit triangle L is what lies left of the diagonals in compressed rows. */
  public void solveSparseLower(int n, int[] starts, int[] diagonals, int[] columns, int lu, int x) {
    for (int i = 0; i < n; i++) {
      subtractGathered(columns, starts[i], diagonals[i], lu, x, x + i);
    }
  }

  /** x ← U⁻¹x, where U is the rest of those rows. */
  public void solveSparseUpper(int n, int[] starts, int[] diagonals, int[] columns, int lu, int x) {
    for (int i = n - 1; i >= 0; i--) {
      subtractGathered(columns, diagonals[i] + 1, starts[i + 1], lu, x, x + i);
      divide(1, x + i, 1, lu + diagonals[i], 0);
    }
  }

  /** y ← y − Σ aₚ·x[columns[p]], for from ≤ p &lt; to. */
  private void subtractGathered(int[] columns, int from, int to, int a, int x, int y) {
    for (int lane = 0; lane < width; lane++) {
      double negated = -get(y, lane);
      for (int p = from; p < to; p++) {
        negated = Math.fma(get(a + p, lane), get(x + columns[p], lane), negated);
      }
      set(y, lane, -negated);
    }
  }

  /** y[columns[p]] ← y[columns[p]] − s·aₚ, for from ≤ p &lt; to. */
  public void subtractScattered(int[] columns, int from, int to, int a, int s, int y) {
    for (int lane = 0; lane < width; lane++) {
      double factor = -get(s, lane);
      for (int p = from; p < to; p++) {
        int target = at(y + columns[p]) + lane;
        w[target] = Math.fma(get(a + p, lane), factor, w[target]);
      }
    }
  }

  /** y ← Ax for A in compressed rows. */
  public void multiplySparse(int rows, int[] starts, int[] columns, int a, int x, int y) {
    for (int i = 0; i < rows; i++) {
      for (int lane = 0; lane < width; lane++) {
        double sum = 0;
        for (int p = starts[i]; p < starts[i + 1]; p++) {
          sum = Math.fma(get(a + p, lane), get(x + columns[p], lane), sum);
        }
        set(y + i, lane, sum);
      }
    }
  }
}
