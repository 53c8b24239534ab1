package dev.echelon.batch;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;

/**
 * Gives each system of a chunk its status, from the norms that the kernel reported. Nearly all are
 * settled by those alone; the rest get a {@link SecondOpinion}.
 */
final class ChunkVerdicts {
  private final BatchMethod method;
  private final int rhsCount;
  private final boolean direct;

  ChunkVerdicts(BatchMethod method, int rhsCount) {
    this.method = method;
    this.rhsCount = rhsCount;
    direct = method.iteration().isEmpty();
  }

  /** Judges the chunk whose matrices and right-hand sides are the columns of A and B. */
  void judge(
      double[] report, Block a, Block b, Backend backend, BatchSolution solution, int first) {
    int rows = BatchReport.rows(rhsCount);
    for (int s = 0, at = 0; s < a.cols(); s++, at += rows) {
      double normOfA = report[at + BatchReport.MATRIX_NORM];
      double error = 0;
      boolean huge = false;
      for (int j = 0; j < rhsCount; j++) {
        double normOfR = report[at + BatchReport.residualNorm(j)];
        double normOfX = report[at + BatchReport.solutionNorm(j)];
        double normOfB = report[at + BatchReport.rightHandSideNorm(j)];
        error = Math.max(error, Ratios.backwardError(normOfR, normOfA, normOfX, normOfB));
        huge |= Acceptance.DOUBLE.mayCancel(normOfA, normOfX, normOfB);
      }
      solution.errors[first + s] = error;
      if (!direct) {
        solution.steps[first + s] = (int) report[at + BatchReport.STEPS];
      }
      int outcome = (int) report[at + BatchReport.OUTCOME];
      // An iteration that finished has met its own tolerance.
      boolean clear = direct ? Acceptance.DOUBLE.accepts(error) && !huge : Double.isFinite(error);
      BatchStatus status;
      if (outcome == BatchReport.FINISHED && clear) {
        status = BatchStatus.SOLVED;
      } else if (isPlainlySingular(report, at)) {
        status = BatchStatus.SINGULAR;
      } else {
        status =
            new SecondOpinion(method, rhsCount, a.column(s), b.column(s), backend)
                .settle(outcome, solution, first + s);
      }
      solution.conclude(first + s, status);
    }
  }

  /** A zero pivot that was chosen for this very system, among finite numbers. */
  private boolean isPlainlySingular(double[] report, int at) {
    boolean finite = Double.isFinite(report[at + BatchReport.MATRIX_NORM]);
    for (int j = 0; j < rhsCount; j++) {
      finite &= Double.isFinite(report[at + BatchReport.rightHandSideNorm(j)]);
    }
    return finite
        && report[at + BatchReport.OUTCOME] == BatchReport.ZERO_PIVOT
        && method.kind() != BatchMethod.Kind.SPARSE;
  }
}
