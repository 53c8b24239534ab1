package dev.echelon.kernels.host.lanes;

import static dev.echelon.kernels.batched.BatchReport.BREAKDOWN;
import static dev.echelon.kernels.batched.BatchReport.NOT_CONVERGED;

import dev.echelon.kernels.batched.BatchIteration;

/**
 * GMRES, preconditioned on the right, with modified Gram-Schmidt and Givens rotations; Saad and
 * Schultz (1986), §3.2.
 */
final class LaneGmres extends LaneIteration {
  private final int restart;
  private final int basis;
  private final int hessenberg;
  private final int cosines;
  private final int sines;

  /** The rotated right-hand side e₁ of the small problem, and in the end its solution. */
  private final int g;

  private final int z;

  LaneGmres(LaneMatrix a, LaneFactors preconditioner, BatchIteration settings) {
    super(a, preconditioner, settings);
    restart = Math.min(settings.restart(), n);
    basis = lanes.reserve((restart + 1L) * n);
    hessenberg = lanes.reserve((restart + 1L) * restart);
    cosines = lanes.reserve(restart);
    sines = lanes.reserve(restart);
    g = lanes.reserve(restart + 1L);
    z = lanes.reserve(n);
  }

  private int vector(int j) {
    return basis + j * n;
  }

  private int entry(int i, int j) {
    return hessenberg + j * (restart + 1) + i;
  }

  @Override
  void cycle() {
    lanes.copy(n, r, vector(0));
    lanes.fill(1, g, 1);
    for (int j = 0; anyRunning(); j++) {
      extendBasis(j);
      for (int lane = 0; lane < lanes.width; lane++) {
        if (!running[lane]) {
          continue;
        }
        if (!rotate(lane, j)) {
          combine(lane, j, BREAKDOWN);
        } else if (endsWithStep(lane, Math.abs(lanes.get(g + j + 1, lane))) || j + 1 == restart) {
          combine(lane, j + 1, NOT_CONVERGED);
        }
      }
    }
    precondition(correction, correction);
  }

  private void extendBasis(int j) {
    int next = vector(j + 1);
    precondition(vector(j), z);
    a.multiply(z, next);
    for (int i = 0; i <= j; i++) {
      lanes.dot(n, vector(i), next, entry(i, j));
      subtract(entry(i, j), vector(i), next);
    }
    length(next, entry(j + 1, j));
    lanes.divide(n, next, 1, entry(j + 1, j), 0);
  }

  /** Makes column j triangular, unless it depends on the earlier ones. */
  private boolean rotate(int lane, int j) {
    double upper = lanes.get(entry(0, j), lane);
    for (int i = 0; i < j; i++) {
      double cosine = lanes.get(cosines + i, lane);
      double sine = lanes.get(sines + i, lane);
      double lower = lanes.get(entry(i + 1, j), lane);
      lanes.set(entry(i, j), lane, cosine * upper + sine * lower);
      upper = cosine * lower - sine * upper;
    }
    double lower = lanes.get(entry(j + 1, j), lane);
    double radius = Math.sqrt(upper * upper + lower * lower);
    if (radius == 0 || !Double.isFinite(radius)) {
      return false;
    }
    lanes.set(entry(j, j), lane, radius);
    lanes.set(cosines + j, lane, upper / radius);
    lanes.set(sines + j, lane, lower / radius);
    double remainder = lanes.get(g + j, lane);
    lanes.set(g + j, lane, upper / radius * remainder);
    lanes.set(g + j + 1, lane, -lower / radius * remainder);
    return true;
  }

  /** Leaves the cycle with the best combination of the first {@code size} vectors. */
  private void combine(int lane, int size, int outcome) {
    for (int j = size - 1; j >= 0; j--) {
      double y = lanes.get(g + j, lane) / lanes.get(entry(j, j), lane);
      lanes.set(g + j, lane, y);
      for (int i = 0; i < j; i++) {
        lanes.set(g + i, lane, lanes.get(g + i, lane) - y * lanes.get(entry(i, j), lane));
      }
    }
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int j = 0; j < size; j++) {
        sum += lanes.get(g + j, lane) * lanes.get(vector(j) + i, lane);
      }
      lanes.set(z + i, lane, sum);
    }
    leave(lane, z, outcome);
  }
}
