package dev.echelon.kernels.host.lanes;

/**
 * PA = LU with partial pivoting, in Crout's order by panels; Dongarra, Gustavson and Karp (1984).
 * Each entry is brought up to date just once, by a product as deep as all the earlier panels.
 */
final class LaneLu extends LaneFactors {
  private final int step;
  private final int pivots;
  private final int lu;

  LaneLu(Lanes lanes, int n) {
    super(lanes, n, n + (long) Lanes.padded(n) * rowStep(n));
    step = rowStep(n);
    pivots = body;
    lu = body + n;
  }

  private int entry(int i, int j) {
    return lu + i * step + j;
  }

  @Override
  void eliminate(LaneMatrix a) {
    a.copyRows(lu, step);
    for (int k = 0, end; k < n; k = end) {
      end = Math.min(n, k + lanes.panelWidth());
      update(k, n, k, end, k);
      factorPanel(k, end);
      if (end < n) {
        update(k, end, end, n, k);
        lanes.solvePanel(n - end, entry(k, k), entry(k, end), step);
      }
    }
    checkPivots(n, lu, step + 1);
  }

  /** Subtracts from a block what the first {@code depth} steps of the elimination owe it. */
  private void update(int top, int bottom, int left, int right, int depth) {
    if (depth > 0) {
      int l = entry(top, 0);
      int u = entry(0, left);
      lanes.subtractProduct(bottom - top, right - left, depth, l, u, step, 1, l + left, step);
    }
  }

  private void factorPanel(int first, int end) {
    for (int k = first; k < Math.min(end, n - 1); k++) {
      lanes.findPivot(n - k, entry(k, k), step, pivots + k);
      lanes.exchange(n - k, Lanes.padded(n), entry(k, 0), step, pivots + k);
      lanes.eliminate(n - k - 1, end - k - 1, entry(k, k), step);
    }
  }

  @Override
  void substitute(int x) {
    lanes.permute(n, pivots, x);
    lanes.solveLower(n, lu, step, x);
    lanes.solveUpper(n, lu, step, 1, n, x);
  }
}
