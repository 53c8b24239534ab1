package dev.echelon.batch;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.dense.DenseLu;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.batched.BatchIteration.Recurrence;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchMethod.Kind;
import dev.echelon.kernels.batched.BatchReport;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import dev.echelon.solution.internal.Escalation;
import dev.echelon.solution.internal.Evidence;
import dev.echelon.solution.internal.Outcomes;
import dev.echelon.solution.internal.Verdict;
import dev.echelon.sparse.SparseLu;
import java.util.Arrays;

/** One system that the batched check did not clear, fetched to the host to find out why. */
final class SecondOpinion {
  private final BatchMethod method;
  private final int n;
  private final int rhsCount;
  private final CompressedRows a;
  private final double[] b;
  private final Backend backend;

  SecondOpinion(BatchMethod method, int rhsCount, Block a, Block b, Backend backend) {
    Progress.stopIfInterrupted();
    this.method = method;
    this.n = method.order();
    this.rhsCount = rhsCount;
    this.a = Patterns.matrix(method, backend.memory().read(a));
    this.b = backend.memory().read(b);
    this.backend = backend;
  }

  /** The system's status. A direct method's answer in the solution may be replaced by a better. */
  BatchStatus settle(int outcome, BatchSolution solution, int system) {
    if (!isFinite(a.values()) || !isFinite(b)) {
      return BatchStatus.NOT_FINITE;
    }
    Csr matrix = Csr.adopt(n, n, a.rowStarts(), a.columns(), a.values());
    if (needsSymmetry() && !matrix.isSymmetric()) {
      return BatchStatus.NOT_SYMMETRIC;
    }
    boolean iterative = method.iteration().isPresent();
    if (iterative || outcome == BatchReport.NOT_POSITIVE) {
      return BatchStatus.of(Outcomes.ofRejected(outcome, iterative));
    }
    Solution best =
        Escalation.from(kernelsAttempt(outcome, solution, system))
            .quietlyIf(first -> !first.isSuccess(), () -> solveAlone(matrix, solution, system))
            .solution();
    if (!best.isSuccess()) {
      return BatchStatus.of(best.status());
    }
    double[] x = best.xMatrix().transpose().toColumnMajor();
    System.arraycopy(x, 0, solution.x, solution.start(system), x.length);
    return cancelsCompletely(x) ? BatchStatus.SINGULAR : BatchStatus.SOLVED;
  }

  /** What the batched kernel left, judged as a single solve is. */
  private Solution kernelsAttempt(int outcome, BatchSolution solution, int system) {
    Evidence evidence = new Evidence("the batched kernel", backend.name());
    if (outcome != BatchReport.FINISHED) {
      Status status = Outcomes.ofRejected(outcome, /* iterative= */ false);
      return evidence.conclude(Verdict.failed(status, status.label()));
    }
    if (Double.isFinite(solution.errors[system])) {
      double[] x =
          Arrays.copyOfRange(solution.x, solution.start(system), solution.start(system + 1));
      evidence.setIterate(
          DenseMatrix.ofRowMajor(n, rhsCount, x), solution.errors[system], Double.NaN);
    }
    return Acceptance.DOUBLE.judgeSolve(evidence, n);
  }

  private static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  private boolean needsSymmetry() {
    return method.kind() == Kind.CHOLESKY
        || method.iteration().filter(each -> each.recurrence() == Recurrence.CG).isPresent();
  }

  /** With fresh pivots, scaling and refinement. */
  private Solution solveAlone(Csr matrix, BatchSolution solution, int system) {
    solution.retried++;
    boolean sparse = method.kind() == Kind.SPARSE || method.kind() == Kind.BAND;
    DirectMethod lu = sparse ? SparseLu.analyze(matrix) : DenseLu.partialPivoting();
    try (Factorization factors = lu.factor(matrix, backend)) {
      Solution alone = factors.solve(DenseMatrix.ofRowMajor(n, rhsCount, b));
      solution.errors[system] = alone.backwardError();
      return alone;
    } catch (SolveException e) {
      return new Evidence("lu", backend.name()).conclude(Verdict.failed(e));
    }
  }

  /**
   * Whether ‖D|A||x|‖∞ dwarfs ‖Db‖∞, where D gives each row of A norm 1. The ratio is a lower bound
   * on Skeel's (1979) condition number, so a matrix that is only badly scaled does not alarm it.
   */
  private boolean cancelsCompletely(double[] x) {
    for (int j = 0; j < rhsCount; j++) {
      double terms = 0;
      double result = 0;
      for (int i = 0; i < n; i++) {
        double norm = 0;
        double sum = 0;
        for (int p = a.rowStarts()[i]; p < a.rowStarts()[i + 1]; p++) {
          norm += Math.abs(a.values()[p]);
          sum += Math.abs(a.values()[p] * x[a.columns()[p] * rhsCount + j]);
        }
        terms = Math.max(terms, sum / norm);
        result = Math.max(result, Math.abs(b[i * rhsCount + j]) / norm);
      }
      if (Acceptance.DOUBLE.cancelsCompletely(terms, result)) {
        return true;
      }
    }
    return false;
  }
}
