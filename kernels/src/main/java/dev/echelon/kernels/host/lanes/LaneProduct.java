package dev.echelon.kernels.host.lanes;

/** C = AB for a group of systems, as 0 − A(−B). */
final class LaneProduct {
  private final Lanes lanes;
  private final int m;
  private final int k;
  private final int n;
  private final int step;
  private final int a;
  private final int b;
  private final int c;
  private final int minusOne;

  LaneProduct(Lanes lanes, int m, int k, int n) {
    this.lanes = lanes;
    this.m = m;
    this.k = k;
    this.n = n;
    // A and C stand side by side, so that their rows are one step apart.
    step = k + Lanes.padded(n);
    a = lanes.reserve((long) Lanes.padded(m) * step);
    c = a + k;
    b = lanes.reserve((long) k * n + Lanes.TILE);
    minusOne = lanes.reserve(1);
    lanes.attach();
  }

  void multiply(SystemColumns as, SystemColumns bs, SystemColumns cs, int group) {
    bs.load(lanes, group, 0, 1, k * n, b);
    lanes.fill(1, minusOne, -1);
    lanes.divide(k * n, b, 1, minusOne, 0);
    for (int i = 0; i < m; i++) {
      as.load(lanes, group, i * k, 1, k, a + i * step);
      lanes.fill(n, c + i * step, 0);
    }
    lanes.subtractProduct(m, n, k, a, b, n, 1, c, step);
    for (int i = 0; i < m; i++) {
      cs.store(lanes, group, i * n, 1, n, c + i * step);
    }
  }
}
