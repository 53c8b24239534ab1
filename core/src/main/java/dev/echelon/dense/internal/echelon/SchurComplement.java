package dev.echelon.dense.internal.echelon;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.ordering.Permutation;
import java.util.Arrays;

/**
 * What is left to eliminate, as a block on the backend less a few products luᵀ that wait on the
 * host. A pivot search can so see any row or column up to date, and yet nearly all the arithmetic
 * goes to GEMM. Indices count from the corner of what is left.
 */
final class SchurComplement {
  private final Backend backend;
  private final double[][] waitingColumns;
  private final double[][] waitingRows;
  private int waiting;
  private Block stored;

  /** The stored row and column at each place, the retired ones first. */
  private int[] rowAt;

  private int[] columnAt;

  /** The exchanges that have made those orders, which the block has yet to follow. */
  private final int[] rowExchanges;

  private final int[] columnExchanges;
  private int retiredRows;
  private int retiredColumns;

  /** Works in place in {@code a}, and lets at most {@code delay} products wait. */
  SchurComplement(Block a, int delay, Backend backend) {
    this.backend = backend;
    this.stored = a;
    this.waitingColumns = new double[delay][];
    this.waitingRows = new double[delay][];
    this.rowExchanges = new int[delay];
    this.columnExchanges = new int[a.cols()];
    this.rowAt = Permutation.identity(a.rows()).toArray();
    this.columnAt = Permutation.identity(a.cols()).toArray();
  }

  double[] column(int j) {
    int index = columnAt[retiredColumns + j];
    return current(stored.column(index), index, waitingRows, waitingColumns, rowAt, retiredRows);
  }

  double[] row(int i) {
    int index = rowAt[retiredRows + i];
    Block line = stored.rowRange(index, index + 1);
    return current(line, index, waitingColumns, waitingRows, columnAt, retiredColumns);
  }

  private double[] current(
      Block line, int index, double[][] across, double[][] along, int[] order, int retired) {
    double[] values = backend.memory().read(line);
    for (int t = 0; t < waiting; t++) {
      double factor = across[t][index];
      double[] term = along[t];
      for (int k = 0; k < values.length; k++) {
        values[k] -= factor * term[k];
      }
    }
    double[] left = new double[values.length - retired];
    Arrays.setAll(left, k -> values[order[retired + k]]);
    return left;
  }

  /** The largest magnitude in each column. */
  double[] columnMaxima() {
    catchUp();
    try (Scope scope = new Scope(backend)) {
      Block maxima = scope.allocate(stored.cols(), 1);
      backend.vectors().norms(Norm.INFINITY, stored, maxima);
      return backend.memory().take(maxima);
    }
  }

  /** Takes out column j, whose place goes to the first column. */
  void retireColumn(int j) {
    columnExchanges[retiredColumns] = retiredColumns + j;
    Elimination.swap(columnAt, retiredColumns, retiredColumns + j);
    retiredColumns++;
  }

  /** Subtracts luᵀ, then takes out row i and column j, whose places go to the first ones. */
  void eliminate(int i, int j, double[] l, double[] u) {
    waitingColumns[waiting] = asStored(l, rowAt, retiredRows);
    waitingRows[waiting++] = asStored(u, columnAt, retiredColumns);
    rowExchanges[retiredRows] = retiredRows + i;
    Elimination.swap(rowAt, retiredRows, retiredRows + i);
    retiredRows++;
    retireColumn(j);
    if (waiting == waitingRows.length) {
      catchUp();
    }
  }

  private static double[] asStored(double[] values, int[] order, int retired) {
    double[] spread = new double[order.length];
    for (int k = 0; k < values.length; k++) {
      spread[order[retired + k]] = values[k];
    }
    return spread;
  }

  private void catchUp() {
    if (retiredColumns == 0) {
      return;
    }
    for (int k = 0; k < retiredColumns; k++) {
      if (columnExchanges[k] != k) {
        backend.vectors().copy(stored.column(k), stored.column(columnExchanges[k]));
      }
    }
    try (Scope scope = new Scope(backend)) {
      stored = stored.columnRange(retiredColumns, stored.cols());
      backend.dense().swapRows(scope.share(Arrays.copyOf(rowExchanges, retiredRows)), stored);
      stored = stored.rowRange(retiredRows, stored.rows());
      Block l = upload(waitingColumns, rowAt, retiredRows, scope);
      Block u = upload(waitingRows, columnAt, retiredColumns, scope);
      backend.dense().gemm(-1, l, u.transposed(), 1, stored);
    }
    rowAt = Permutation.identity(stored.rows()).toArray();
    columnAt = Permutation.identity(stored.cols()).toArray();
    waiting = 0;
    retiredRows = 0;
    retiredColumns = 0;
  }

  private Block upload(double[][] lines, int[] order, int retired, Scope scope) {
    int length = order.length - retired;
    double[] values = new double[length * waiting];
    for (int t = 0; t < waiting; t++) {
      for (int k = 0; k < length; k++) {
        values[k + t * length] = lines[t][order[retired + k]];
      }
    }
    return scope.share(values, length, waiting);
  }
}
