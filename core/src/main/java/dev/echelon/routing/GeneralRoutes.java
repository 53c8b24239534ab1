package dev.echelon.routing;

import dev.echelon.dense.DenseLu;
import dev.echelon.dense.DenseQr;
import dev.echelon.solution.Solution;
import dev.echelon.solution.internal.Escalation;
import dev.echelon.solution.internal.Escalation.Takeover;
import dev.echelon.sparse.SparseLu;
import dev.echelon.sparse.SparseQr;
import dev.echelon.sparse.StaticLu;

/** The direct methods that need no structure. Each picks its dense or sparse form. */
final class GeneralRoutes {
  private GeneralRoutes() {}

  static Solution lu(Job job) {
    return orQr(job, job.isSparse() ? sparseLu(job) : denseLu(job));
  }

  private static Solution denseLu(Job job) {
    return job.factorDense("lu", DenseLu.partialPivoting().progress(job.progress()), 2 / 3.0);
  }

  private static Solution sparseLu(Job job) {
    SparseLu lu = job.analyze(SparseLu::analyze);
    return job.escalate(job.factorAnalyzed("lu", lu))
        .ifInaccurate(
            "lu with partial pivoting", () -> job.factorAnalyzed("lu", lu.pivotThreshold(1)))
        .solution();
  }

  static Solution staticLu(Job job) {
    StaticLu lu = job.analyze(StaticLu::analyze);
    return orQr(job, job.factorOnHost("static-lu", lu.progress(job.progress())));
  }

  /** A square system that is not posed as least squares gets no columns dropped. */
  static Solution qr(Job job) {
    if (job.isSparse()) {
      SparseQr qr = job.analyze(SparseQr::analyze);
      return job.factorAnalyzed("qr", job.wantsLeastSquares() ? qr : qr.rankTolerance(0));
    }
    DenseQr qr = DenseQr.householder().progress(job.progress());
    return job.factorDense("qr", job.wantsLeastSquares() ? qr : qr.rankTolerance(0), 2);
  }

  /** QR, which no growth can harm, is the last remedy of every elimination. */
  static Solution orQr(Job job, Solution first) {
    return job.escalate(first).ifInaccurate("qr", () -> qr(job)).solution();
  }

  /** Replaces a solution that may not be the minimiser which was asked for. */
  static Solution minimiserByQr(Job job, Solution first, String trouble) {
    return Escalation.from(first)
        .because(first.method() + " " + trouble, "qr", Takeover.ALWAYS, () -> qr(job))
        .solution();
  }
}
