package dev.echelon.routing;

import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.matrix.internal.Symmetry;
import dev.echelon.ordering.Ordering;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.solution.internal.Escalation;
import dev.echelon.structured.BandCholesky;
import dev.echelon.structured.BandLu;
import dev.echelon.structured.MinimalStorage;
import org.jspecify.annotations.Nullable;

/** The methods {@code band} and {@code minimal-storage}: long chains of small steps. */
final class StructuredRoutes {
  private StructuredRoutes() {}

  /** Cholesky's method in the envelope where that works, and else pivoted LU in the band. */
  static Solution band(Job job) {
    Inputs.requireSquare(job.a(), "band");
    Ordering ordering = job.takeOrdering();
    if (!job.mayBeDefinite()) {
      return bandLu(job, ordering);
    }
    BandCholesky cholesky = BandCholesky.envelope().progress(job.progress());
    return Escalation.from(
            job.factorOnHost("band", ordering == null ? cholesky : cholesky.ordering(ordering)))
        .quietlyIf(
            first -> first.status() == Status.NOT_POSITIVE_DEFINITE, () -> bandLu(job, ordering))
        .solution();
  }

  private static Solution bandLu(Job job, @Nullable Ordering ordering) {
    BandLu lu = BandLu.partialPivoting().progress(job.progress());
    return GeneralRoutes.orQr(
        job, job.factorOnHost("band", ordering == null ? lu : lu.ordering(ordering)));
  }

  static Solution minimalStorage(Job job) {
    Symmetry.require(job.a(), "minimal-storage");
    SparseMatrix a = job.a().toSparse();
    Ordering named = job.takeOrdering();
    MinimalStorage solver =
        MinimalStorage.dissection()
            .ordering(named == null ? Ordering.nestedDissection().threads(job.threads()) : named)
            .progress(job.progress());
    return job.solve((b, backend) -> solver.solve(a, b, backend), 0, 0);
  }
}
