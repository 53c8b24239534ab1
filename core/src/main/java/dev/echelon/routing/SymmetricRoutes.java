package dev.echelon.routing;

import dev.echelon.dense.DenseCholesky;
import dev.echelon.dense.DenseLdlt;
import dev.echelon.matrix.internal.Symmetry;
import dev.echelon.solution.Solution;
import dev.echelon.sparse.SparseCholesky;
import dev.echelon.sparse.SparseLdlt;

/** The direct methods for symmetric matrices. Each picks its dense or sparse form. */
final class SymmetricRoutes {
  private SymmetricRoutes() {}

  static Solution cholesky(Job job) {
    Symmetry.require(job.a(), "cholesky");
    return job.isSparse()
        ? job.factorAnalyzed("cholesky", job.analyze(SparseCholesky::analyze))
        : job.factorDense("cholesky", DenseCholesky.blocked().progress(job.progress()), 1 / 3.0);
  }

  static Solution ldlt(Job job) {
    Symmetry.require(job.a(), "ldlt");
    return GeneralRoutes.orQr(job, job.isSparse() ? sparseLdlt(job) : denseLdlt(job));
  }

  private static Solution denseLdlt(Job job) {
    return job.factorDense("ldlt", DenseLdlt.bunchKaufman().progress(job.progress()), 1 / 3.0);
  }

  private static Solution sparseLdlt(Job job) {
    SparseLdlt ldlt = job.analyze(SparseLdlt::analyze);
    return job.escalate(job.factorAnalyzed("ldlt", ldlt))
        .ifInaccurate(
            "ldlt with the strictest threshold",
            () -> job.factorAnalyzed("ldlt", ldlt.pivotThreshold(0.5)))
        .solution();
  }
}
