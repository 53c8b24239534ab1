package dev.echelon.kernels.host.lanes;

import static dev.echelon.kernels.batched.BatchReport.FINISHED;
import static dev.echelon.kernels.batched.BatchReport.NOT_CONVERGED;
import static dev.echelon.kernels.batched.BatchReport.NOT_POSITIVE;

import dev.echelon.kernels.batched.BatchIteration;

/**
 * Runs a recurrence in cycles, each of which solves Ad = r for the true residual r, scaled to
 * length 1. A lane leaves a cycle when its own test says so and sets its d aside. Its slots go on
 * being computed, but are not looked at again, so no system waits for or feels another.
 */
abstract class LaneIteration {
  final Lanes lanes;
  final LaneMatrix a;
  final int n;

  /** The right-hand side of the cycle, which may overwrite it. */
  final int r;

  /** Where a cycle leaves each lane's d. */
  final int correction;

  /** The lanes that are still in the cycle. */
  final boolean[] running;

  /** Each lane's steps so far. */
  final int[] steps;

  /** How each lane ended, or will end if the true residual does not say otherwise. */
  final int[] outcomes;

  private final LaneFactors preconditioner;
  private final BatchIteration settings;
  private final int largest;
  private final int squares;
  private final double[] goal;
  private final double[] residual;
  private final boolean[] open;

  LaneIteration(LaneMatrix a, LaneFactors preconditioner, BatchIteration settings) {
    this.a = a;
    this.preconditioner = preconditioner;
    this.settings = settings;
    lanes = preconditioner.lanes;
    n = preconditioner.n;
    r = lanes.reserve(n);
    correction = lanes.reserve(n);
    largest = lanes.reserve(1);
    squares = lanes.reserve(1);
    running = new boolean[lanes.width];
    open = new boolean[lanes.width];
    steps = new int[lanes.width];
    outcomes = new int[lanes.width];
    goal = new double[lanes.width];
    residual = new double[lanes.width];
  }

  static LaneIteration of(LaneMatrix a, LaneFactors preconditioner, BatchIteration settings) {
    return switch (settings.recurrence()) {
      case CG -> new LaneCg(a, preconditioner, settings);
      case BICGSTAB -> new LaneBiCgStab(a, preconditioner, settings);
      case GMRES -> new LaneGmres(a, preconditioner, settings);
    };
  }

  /** Takes steps until no lane is running. */
  abstract void cycle();

  final void solve(int b, int x) {
    lanes.fill(n, x, 0);
    lanes.copy(n, b, r);
    normalizeResidual();
    for (int lane = 0; lane < lanes.width; lane++) {
      goal[lane] = settings.tolerance() * Math.min(residualLength(lane), Double.MAX_VALUE);
      residual[lane] = Double.POSITIVE_INFINITY;
      steps[lane] = 0;
      open[lane] = lanes.get(preconditioner.outcome, lane) == FINISHED;
      outcomes[lane] = open[lane] ? NOT_CONVERGED : (int) lanes.get(preconditioner.outcome, lane);
    }
    // After the first cycle r holds Ax − b, so corrections are subtracted.
    for (double sign = 1; admitLanes(); sign = -1) {
      cycle();
      for (int lane = 0; lane < lanes.width; lane++) {
        for (int i = 0; open[lane] && i < n; i++) {
          double change = sign * residual[lane] * lanes.get(correction + i, lane);
          lanes.set(x + i, lane, lanes.get(x + i, lane) + change);
        }
      }
      a.defect(x, b, r);
      normalizeResidual();
    }
  }

  /** In two stages, so that no square overflows or underflows. */
  private void normalizeResidual() {
    lanes.largestMagnitude(n, r, largest);
    lanes.divide(n, r, 1, largest, 0);
    length(r, squares);
    lanes.divide(n, r, 1, squares, 0);
  }

  private double residualLength(int lane) {
    double scale = lanes.get(largest, lane);
    return scale == 0 ? 0 : scale * lanes.get(squares, lane);
  }

  /** Judges each open lane by its true residual, and tells whether any needs another cycle. */
  private boolean admitLanes() {
    for (int lane = 0; lane < lanes.width; lane++) {
      if (open[lane]) {
        double length = residualLength(lane);
        boolean met = length <= goal[lane];
        boolean hopeful = length < residual[lane] && outcomes[lane] != NOT_POSITIVE;
        open[lane] = !met && hopeful && steps[lane] < settings.maxSteps();
        outcomes[lane] = met ? FINISHED : open[lane] ? NOT_CONVERGED : outcomes[lane];
        residual[lane] = length;
      }
      running[lane] = open[lane];
    }
    return anyRunning();
  }

  final boolean anyRunning() {
    boolean any = false;
    for (boolean lane : running) {
      any |= lane;
    }
    return any;
  }

  /** Whether a residual of that length, in the cycle's scale, would meet the lane's tolerance. */
  final boolean isSmall(int lane, double length) {
    return length <= goal[lane] / residual[lane];
  }

  /** Counts a step, and tells whether it is the lane's last in this cycle. */
  final boolean endsWithStep(int lane, double length) {
    return ++steps[lane] >= settings.maxSteps() || isSmall(lane, length);
  }

  /** Takes a running lane out of the cycle, with d as its correction. */
  final void leave(int lane, int d, int outcome) {
    if (running[lane]) {
      running[lane] = false;
      outcomes[lane] = outcome;
      for (int i = 0; i < n; i++) {
        lanes.set(correction + i, lane, lanes.get(d + i, lane));
      }
    }
  }

  /** Counts a step for the running lanes, and lets go those whose recurrence for r is done. */
  final void completeStep(int d) {
    length(r, squares);
    for (int lane = 0; lane < lanes.width; lane++) {
      if (running[lane] && endsWithStep(lane, lanes.get(squares, lane))) {
        leave(lane, d, NOT_CONVERGED);
      }
    }
  }

  /** result ← ‖x‖₂. */
  final void length(int x, int result) {
    lanes.dot(n, x, x, result);
    for (int lane = 0; lane < lanes.width; lane++) {
      lanes.set(result, lane, Math.sqrt(lanes.get(result, lane)));
    }
  }

  /** z ← M⁻¹x. */
  final void precondition(int x, int z) {
    lanes.copy(n, x, z);
    preconditioner.substitute(z);
  }

  /** y ← y − s·x. */
  final void subtract(int s, int x, int y) {
    lanes.subtractMultiple(n, s, x, 1, y, 1);
  }

  /** y ← y + s·x. */
  final void add(int s, int x, int y) {
    for (int lane = 0; lane < lanes.width; lane++) {
      lanes.set(squares, lane, -lanes.get(s, lane));
    }
    subtract(squares, x, y);
  }
}
