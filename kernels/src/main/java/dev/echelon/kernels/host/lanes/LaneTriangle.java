package dev.echelon.kernels.host.lanes;

import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchMethod.Kind;
import dev.echelon.kernels.batched.BatchReport;

/** One triangle: the matrix itself, or L of A = LLᵀ, which is found by left-looking panels. */
final class LaneTriangle extends LaneFactors {
  private final Kind kind;
  private final int step;

  LaneTriangle(Lanes lanes, BatchMethod method) {
    super(lanes, method.order(), (long) Lanes.padded(method.order()) * rowStep(method.order()));
    kind = method.kind();
    step = rowStep(n);
  }

  private int entry(int i, int j) {
    return body + i * step + j;
  }

  @Override
  void eliminate(LaneMatrix a) {
    a.copyRows(body, step);
    if (kind != Kind.CHOLESKY) {
      checkPivots(n, body, step + 1);
      return;
    }
    for (int k = 0, end; k < n; k = end) {
      end = Math.min(n, k + lanes.panelWidth());
      int known = entry(k, 0);
      lanes.subtractProduct(n - k, end - k, k, known, known, 1, step, entry(k, k), step);
      factorPanel(k, end);
    }
  }

  private void factorPanel(int first, int end) {
    for (int k = first; k < end; k++) {
      for (int lane = 0; lane < lanes.width; lane++) {
        double pivot = lanes.get(entry(k, k), lane);
        if (!(pivot > 0)) {
          lanes.set(outcome, lane, BatchReport.NOT_POSITIVE);
        }
        lanes.set(entry(k, k), lane, Math.sqrt(pivot));
      }
      lanes.divide(n - k - 1, entry(k + 1, k), step, entry(k, k), 0);
      for (int j = k + 1; j < end; j++) {
        lanes.subtractMultiple(n - j, entry(j, k), entry(j, k), step, entry(j, j), step);
      }
    }
  }

  @Override
  void substitute(int x) {
    if (kind == Kind.UPPER) {
      lanes.solveUpper(n, body, step, 1, n, x);
      return;
    }
    for (int k = 0; k < n; k++) {
      lanes.divide(1, x + k, 1, entry(k, k), 0);
      lanes.subtractMultiple(n - k - 1, x + k, entry(k + 1, k), step, x + k + 1, 1);
    }
    if (kind == Kind.CHOLESKY) {
      lanes.solveUpper(n, body, 1, step, n, x);
    }
  }
}
