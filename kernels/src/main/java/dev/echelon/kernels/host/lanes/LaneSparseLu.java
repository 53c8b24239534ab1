package dev.echelon.kernels.host.lanes;

import dev.echelon.kernels.batched.FactorPattern;

/** Elimination on a fixed pattern, a row at a time in a dense work row; Saad (2003), §10.3. */
final class LaneSparseLu extends LaneFactors {
  private final FactorPattern pattern;
  private final int[] starts;
  private final int[] columns;
  private final int[] diagonals;
  private final boolean reordered;
  private final int work;

  LaneSparseLu(Lanes lanes, FactorPattern pattern) {
    super(lanes, pattern.factors().rows(), pattern.factors().entries());
    this.pattern = pattern;
    starts = pattern.factors().rowStarts();
    columns = pattern.factors().columns();
    diagonals = pattern.diagonals();
    reordered = !isIdentity(pattern.rowOrder()) || !isIdentity(pattern.columnOrder());
    work = lanes.reserve(n);
  }

  private static boolean isIdentity(int[] order) {
    for (int i = 0; i < order.length; i++) {
      if (order[i] != i) {
        return false;
      }
    }
    return true;
  }

  /** Updates outside the row's pattern land in the work row too, but are never gathered. */
  @Override
  void eliminate(LaneMatrix a) {
    int[] sources = pattern.sources();
    for (int i = 0; i < n; i++) {
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        if (sources[p] < 0) {
          lanes.fill(1, work + columns[p], 0);
        } else {
          lanes.copy(1, a.values + sources[p], work + columns[p]);
        }
      }
      for (int p = starts[i]; p < diagonals[i]; p++) {
        int k = columns[p];
        lanes.divide(1, work + k, 1, body + diagonals[k], 0);
        lanes.subtractScattered(columns, diagonals[k] + 1, starts[k + 1], body, work + k, work);
      }
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        lanes.copy(1, work + columns[p], body + p);
      }
      checkPivots(1, body + diagonals[i], 0);
    }
  }

  @Override
  void substitute(int x) {
    if (!reordered) {
      substituteInOrder(x);
      return;
    }
    for (int i = 0; i < n; i++) {
      lanes.copy(1, x + pattern.rowOrder()[i], work + i);
    }
    substituteInOrder(work);
    for (int j = 0; j < n; j++) {
      lanes.copy(1, work + j, x + pattern.columnOrder()[j]);
    }
  }

  private void substituteInOrder(int x) {
    if (starts[n] == n) {
      lanes.divide(n, x, 1, body, 1);
      return;
    }
    lanes.solveSparseLower(n, starts, diagonals, columns, body, x);
    lanes.solveSparseUpper(n, starts, diagonals, columns, body, x);
  }
}
