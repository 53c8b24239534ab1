package dev.echelon.kernels.host.lanes;

import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;
import org.jspecify.annotations.Nullable;

/** One thread's means of solving a group of systems, one to a lane, and of checking the answers. */
final class LaneSolver {
  final LaneMatrix matrix;
  final LaneFactors factors;

  private final Lanes lanes;
  private final @Nullable LaneIteration iteration;
  private final int n;
  private final int rightHandSides;
  private final int b;
  private final int x;
  private final int r;
  private final int report;

  LaneSolver(Lanes lanes, BatchMethod method, int rightHandSides) {
    this.lanes = lanes;
    this.rightHandSides = rightHandSides;
    n = method.order();
    b = lanes.reserve(n);
    x = lanes.reserve(n);
    r = lanes.reserve(n);
    report = lanes.reserve(BatchReport.rows(rightHandSides));
    factors = LaneFactors.of(lanes, method);
    matrix = new LaneMatrix(lanes, method);
    iteration =
        method.iteration().isPresent()
            ? LaneIteration.of(matrix, factors, method.iteration().get())
            : null;
    lanes.attach();
  }

  /** With the factors in place, overwrites the group's right-hand sides with their solutions. */
  void substitute(SystemColumns xs, int group) {
    for (int j = 0; j < rightHandSides; j++) {
      xs.load(lanes, group, j, rightHandSides, n, x);
      factors.substitute(x);
      xs.store(lanes, group, j, rightHandSides, n, x);
    }
  }

  /** With the matrix and the factors in place, solves and reports. */
  void solve(SystemColumns bs, SystemColumns xs, SystemColumns reports, int group) {
    lanes.copy(1, factors.outcome, report + BatchReport.OUTCOME);
    lanes.fill(1, report + BatchReport.STEPS, 0);
    for (int j = 0; j < rightHandSides; j++) {
      bs.load(lanes, group, j, rightHandSides, n, b);
      findAnswer();
      matrix.defect(x, b, r);
      lanes.largestMagnitude(n, r, report + BatchReport.residualNorm(j));
      lanes.largestMagnitude(n, x, report + BatchReport.solutionNorm(j));
      lanes.largestMagnitude(n, b, report + BatchReport.rightHandSideNorm(j));
      xs.store(lanes, group, j, rightHandSides, n, x);
    }
    matrix.norm(/* multiplied= */ rightHandSides > 0, report + BatchReport.MATRIX_NORM);
    reports.store(lanes, group, 0, 1, BatchReport.rows(rightHandSides), report);
  }

  private void findAnswer() {
    if (iteration == null) {
      lanes.copy(n, b, x);
      factors.substitute(x);
    } else {
      iterate(iteration);
    }
  }

  private void iterate(LaneIteration method) {
    method.solve(b, x);
    int outcome = report + BatchReport.OUTCOME;
    int steps = report + BatchReport.STEPS;
    for (int lane = 0; lane < lanes.width; lane++) {
      if (lanes.get(outcome, lane) == BatchReport.FINISHED) {
        lanes.set(outcome, lane, method.outcomes[lane]);
      }
      lanes.set(steps, lane, Math.max(lanes.get(steps, lane), method.steps[lane]));
    }
  }
}
