package dev.echelon.kernels.reference;

import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;

/**
 * Gaussian elimination with partial pivoting on a band matrix; a dense one is the widest band. Each
 * multiplier stays where it was made, so a solve replays the exchanges and the steps in turn.
 */
final class PivotedLu implements SystemFactors {
  private final BatchMethod band;
  private final int n;
  private final double[][] rows;
  private final int[] pivotRows;

  PivotedLu(BatchSystem a) {
    band = a.method;
    n = a.order;
    rows = new double[n][];
    pivotRows = new int[n];
    for (int i = 0; i < n; i++) {
      int row = i;
      rows[i] = new double[endColumn(i) - band.firstColumn(i)];
      a.visitRow(i, (j, value) -> set(row, j, value));
    }
    for (int k = 0; k < n; k++) {
      exchangeForPivot(k);
      for (int i = k + 1; i <= lastRow(k); i++) {
        double multiplier = get(i, k) / get(k, k);
        set(i, k, multiplier);
        for (int j = k + 1, end = endColumn(k); j < end; j++) {
          set(i, j, get(i, j) - multiplier * get(k, j));
        }
      }
    }
  }

  private void exchangeForPivot(int k) {
    int best = k;
    for (int i = k + 1; i <= lastRow(k); i++) {
      if (Math.abs(get(i, k)) > Math.abs(get(best, k))) {
        best = i;
      }
    }
    pivotRows[k] = best;
    for (int j = k; j < endColumn(k); j++) {
      double kept = get(k, j);
      set(k, j, get(best, j));
      set(best, j, kept);
    }
  }

  /** The last row with an entry in column k. */
  private int lastRow(int k) {
    return k + Math.min(band.below(), n - 1 - k);
  }

  /** Row k of U reaches as far as the last row that can be exchanged with it. */
  private int endColumn(int k) {
    return band.endColumn(lastRow(k));
  }

  private double get(int i, int j) {
    return rows[i][j - band.firstColumn(i)];
  }

  private void set(int i, int j, double value) {
    rows[i][j - band.firstColumn(i)] = value;
  }

  @Override
  public int outcome() {
    for (int k = 0; k < n; k++) {
      if (get(k, k) == 0) {
        return BatchReport.ZERO_PIVOT;
      }
    }
    return BatchReport.FINISHED;
  }

  @Override
  public double[] solve(double[] b) {
    double[] x = b.clone();
    for (int k = 0; k < n; k++) {
      double known = x[pivotRows[k]];
      x[pivotRows[k]] = x[k];
      x[k] = known;
      for (int i = k + 1; i <= lastRow(k); i++) {
        x[i] -= get(i, k) * known;
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int j = i + 1, end = endColumn(i); j < end; j++) {
        x[i] -= get(i, j) * x[j];
      }
      x[i] /= get(i, i);
    }
    return x;
  }
}
