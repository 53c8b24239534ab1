package dev.echelon.kernels.host.lanes;

import static dev.echelon.kernels.batched.BatchReport.BREAKDOWN;
import static dev.echelon.kernels.batched.BatchReport.NOT_CONVERGED;

import dev.echelon.kernels.batched.BatchIteration;

/** BiCGSTAB, preconditioned on the right; van der Vorst (1992). */
final class LaneBiCgStab extends LaneIteration {
  private final int d = lanes.reserve(n);
  private final int shadow = lanes.reserve(n);
  private final int p = lanes.reserve(n);
  private final int v = lanes.reserve(n);
  private final int z = lanes.reserve(n);
  private final int t = lanes.reserve(n);
  private final int rho = lanes.reserve(1);
  private final int sigma = lanes.reserve(1);
  private final int omega = lanes.reserve(1);
  private final int scalar = lanes.reserve(1);

  LaneBiCgStab(LaneMatrix a, LaneFactors preconditioner, BatchIteration settings) {
    super(a, preconditioner, settings);
  }

  @Override
  void cycle() {
    lanes.fill(n, d, 0);
    lanes.copy(n, r, shadow);
    lanes.copy(n, r, p);
    lanes.dot(n, shadow, r, rho);
    while (anyRunning()) {
      stepAlongDirection();
      minimizeResidual();
      completeStep(d);
      turn();
    }
  }

  /** α = ρ/σ. A lane may be done half-way, and must leave before ω becomes 0/0. */
  private void stepAlongDirection() {
    precondition(p, z);
    a.multiply(z, v);
    lanes.dot(n, shadow, v, sigma);
    lanes.copy(1, rho, scalar);
    advance(scalar, sigma, v);
    length(r, scalar);
    for (int lane = 0; lane < lanes.width; lane++) {
      if (running[lane] && isSmall(lane, lanes.get(scalar, lane))) {
        steps[lane]++;
        leave(lane, d, NOT_CONVERGED);
      }
    }
  }

  /** ω = (t, r)/(t, t). */
  private void minimizeResidual() {
    precondition(r, z);
    a.multiply(z, t);
    lanes.dot(n, t, r, omega);
    lanes.dot(n, t, t, scalar);
    advance(omega, scalar, t);
  }

  /**
   * Divides {@code length} by {@code divisor}, then moves d that far along z, whose image is Az.
   */
  private void advance(int length, int divisor, int image) {
    lanes.divide(1, length, 1, divisor, 0);
    for (int lane = 0; lane < lanes.width; lane++) {
      double value = lanes.get(length, lane);
      if (running[lane] && (value == 0 || !Double.isFinite(value))) {
        steps[lane] += length == omega ? 1 : 0;
        leave(lane, d, BREAKDOWN);
      }
    }
    add(length, z, d);
    subtract(length, image, r);
  }

  /** p ← r + β(p − ωv), where β = (ρ'/ρ)(α/ω) = ρ'/(σω). */
  private void turn() {
    lanes.dot(n, shadow, r, rho);
    lanes.copy(1, rho, scalar);
    lanes.divide(1, scalar, 1, sigma, 0);
    lanes.divide(1, scalar, 1, omega, 0);
    subtract(omega, v, p);
    lanes.copy(n, r, t);
    add(scalar, p, t);
    lanes.copy(n, t, p);
  }
}
