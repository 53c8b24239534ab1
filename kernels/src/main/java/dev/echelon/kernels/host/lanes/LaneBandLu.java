package dev.echelon.kernels.host.lanes;

import dev.echelon.kernels.batched.BatchMethod;

/**
 * Band elimination with partial pivoting; Martin and Wilkinson (1967). Exchanges widen U by the
 * lower bandwidth. They leave L where it is, so a solve makes each one just before its step.
 */
final class LaneBandLu extends LaneFactors {
  private final int below;
  private final int above;
  private final int pivots;
  private final int band;

  /** From an entry to the one under it. */
  private final int step;

  LaneBandLu(Lanes lanes, BatchMethod method) {
    super(lanes, method.order(), method.order() * (2L + method.below() + widened(method)));
    below = method.below();
    above = widened(method);
    step = below + above;
    pivots = body;
    band = body + n;
  }

  /** At least 1, since the loops of the lanes need steps that are not 0. */
  private static int widened(BatchMethod method) {
    return Math.max(1, method.below() + method.above());
  }

  private int entry(int i, int j) {
    return band + below + i * step + j;
  }

  @Override
  void eliminate(LaneMatrix a) {
    lanes.fill(n * (step + 1), band, 0);
    a.copyRows(entry(0, 0), step);
    for (int k = 0; k < n; k++) {
      int rows = Math.min(below, n - 1 - k);
      int cols = Math.min(above, n - 1 - k);
      lanes.findPivot(rows + 1, entry(k, k), step, pivots + k);
      lanes.exchange(rows + 1, cols + 1, entry(k, k), step, pivots + k);
      lanes.eliminate(rows, cols, entry(k, k), step);
    }
    checkPivots(n, entry(0, 0), step + 1);
  }

  @Override
  void substitute(int x) {
    for (int k = 0; k < n - 1; k++) {
      int rows = Math.min(below, n - 1 - k);
      lanes.exchange(rows + 1, 1, x + k, 1, pivots + k);
      lanes.subtractMultiple(rows, x + k, entry(k + 1, k), step, x + k + 1, 1);
    }
    lanes.solveUpper(n, entry(0, 0), step, 1, above, x);
  }
}
