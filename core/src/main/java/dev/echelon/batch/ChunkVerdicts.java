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
  private final Acceptance acceptance;

  ChunkVerdicts(BatchMethod method, int rhsCount, Acceptance acceptance) {
    this.acceptance = acceptance;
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
      boolean clear = true;
      for (int j = 0; j < rhsCount; j++) {
        double normOfR = report[at + BatchReport.residualNorm(j)];
        double normOfX = report[at + BatchReport.solutionNorm(j)];
        double normOfB = report[at + BatchReport.rightHandSideNorm(j)];
        double own = Ratios.backwardError(normOfR, normOfA, normOfX, normOfB);
        error = Math.max(error, own);
        // An iteration that finished has met its own tolerance.
        clear &=
            direct
                ? acceptance.clearsInBatch(own, normOfA, normOfX, normOfB)
                : Double.isFinite(own);
      }
      solution.errors[first + s] = error;
      if (!direct) {
        solution.steps[first + s] = (int) report[at + BatchReport.STEPS];
      }
      int outcome = (int) report[at + BatchReport.OUTCOME];
      BatchStatus status;
      if (outcome == BatchReport.FINISHED && clear) {
        status = BatchStatus.SOLVED;
      } else if (isPlainlySingular(report, at)) {
        status = BatchStatus.SINGULAR;
      } else {
        status =
            new SecondOpinion(method, rhsCount, acceptance, a.column(s), b.column(s), backend)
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
