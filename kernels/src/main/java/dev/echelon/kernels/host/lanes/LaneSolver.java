package dev.echelon.kernels.host.lanes;

import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** One thread's means of solving a group of systems, one to a lane, and of checking the answers. */
final class LaneSolver {
  final LaneMatrix matrix;
  final LaneFactors factors;

  private final Lanes lanes;
  private final @Nullable LaneIteration iteration;
  private final int n;
  private final int sides;
  private final int b;
  private final int x;
  private final int r;
  private final int report;

  /**
   * What is done for right-hand side j. Calling the stages from one place keeps C2 from inlining
   * them all into one method, which would pass its budget and leave the last loops boxing.
   */
  private final IntConsumer[] stages;

  LaneSolver(Lanes lanes, BatchMethod method, int sides) {
    this.lanes = lanes;
    this.sides = sides;
    n = method.order();
    b = lanes.reserve(n);
    x = lanes.reserve(n);
    r = lanes.reserve(n);
    report = lanes.reserve(BatchReport.rows(sides));
    factors = LaneFactors.of(lanes, method);
    matrix = new LaneMatrix(lanes, method);
    iteration =
        method.iteration().isPresent()
            ? LaneIteration.of(matrix, factors, method.iteration().get())
            : null;
    lanes.attach();
    stages =
        new IntConsumer[] {
          j -> findAnswer(),
          j -> matrix.defect(x, b, r),
          j -> lanes.largestMagnitude(n, r, report + BatchReport.residualNorm(j)),
          j -> lanes.largestMagnitude(n, x, report + BatchReport.solutionNorm(j)),
          j -> lanes.largestMagnitude(n, b, report + BatchReport.rightHandSideNorm(j))
        };
  }

  /** With the factors in place, overwrites the group's right-hand sides with their solutions. */
  void substitute(SystemColumns xs, int group) {
    for (int j = 0; j < sides; j++) {
      xs.load(lanes, group, j, sides, n, x);
      factors.substitute(x);
      xs.store(lanes, group, j, sides, n, x);
    }
  }

  /** With the matrix and the factors in place, solves and reports. */
  void solve(SystemColumns bs, SystemColumns xs, SystemColumns reports, int group) {
    lanes.copy(1, factors.outcome, report + BatchReport.OUTCOME);
    lanes.fill(1, report + BatchReport.STEPS, 0);
    for (int j = 0; j < sides; j++) {
      bs.load(lanes, group, j, sides, n, b);
      for (IntConsumer stage : stages) {
        stage.accept(j);
      }
      xs.store(lanes, group, j, sides, n, x);
    }
    matrix.norm(/* multiplied= */ sides > 0, report + BatchReport.MATRIX_NORM);
    reports.store(lanes, group, 0, 1, BatchReport.rows(sides), report);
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
