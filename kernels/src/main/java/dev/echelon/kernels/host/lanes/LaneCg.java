package dev.echelon.kernels.host.lanes;

import static dev.echelon.kernels.batched.BatchReport.BREAKDOWN;
import static dev.echelon.kernels.batched.BatchReport.NOT_POSITIVE;

import dev.echelon.kernels.batched.BatchIteration;

/** Preconditioned conjugate gradients; Hestenes and Stiefel (1952). */
final class LaneCg extends LaneIteration {
  private final int d = lanes.reserve(n);
  private final int p = lanes.reserve(n);
  private final int q = lanes.reserve(n);
  private final int rho = lanes.reserve(1);
  private final int oldRho = lanes.reserve(1);
  private final int alpha = lanes.reserve(1);
  private final int beta = lanes.reserve(1);

  LaneCg(LaneMatrix a, LaneFactors preconditioner, BatchIteration settings) {
    super(a, preconditioner, settings);
  }

  @Override
  void cycle() {
    lanes.fill(n, d, 0);
    precondition(r, p);
    lanes.dot(n, r, p, rho);
    while (true) {
      a.multiply(p, q);
      lanes.dot(n, p, q, alpha);
      for (int lane = 0; lane < lanes.width; lane++) {
        double curvature = lanes.get(alpha, lane);
        double length = lanes.get(rho, lane) / curvature;
        if (curvature <= 0) {
          leave(lane, d, NOT_POSITIVE);
        } else if (length == 0 || !Double.isFinite(length)) {
          leave(lane, d, BREAKDOWN);
        }
        lanes.set(alpha, lane, length);
      }
      add(alpha, p, d);
      subtract(alpha, q, r);
      completeStep(d);
      if (!anyRunning()) {
        return;
      }
      precondition(r, q);
      lanes.copy(1, rho, oldRho);
      lanes.dot(n, r, q, rho);
      lanes.copy(1, rho, beta);
      lanes.divide(1, beta, 1, oldRho, 0);
      add(beta, p, q);
      lanes.copy(n, q, p);
    }
  }
}
