package dev.echelon.routing;

import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.matrix.internal.Triangularity;
import dev.echelon.solution.Solution;
import dev.echelon.solution.internal.Escalation;
import dev.echelon.solution.internal.Solutions;

/** The method {@code auto}: the cheapest direct method that fits A, or else an iteration. */
enum AutomaticRoute implements Route {
  INSTANCE;

  @Override
  public Solution solve(Job job) {
    if (job.preconditioner() != null && !job.wantsLeastSquares()) {
      return new AutomaticIteration(job).solve();
    }
    try {
      return direct(job);
    } catch (InsufficientMemoryException e) {
      if (!job.isSparse()) {
        throw e;
      }
      return Solutions.withWarning(
          new AutomaticIteration(job).solve(), "an iteration took over, since " + e.getMessage());
    }
  }

  @Override
  public boolean isAutomatic() {
    return true;
  }

  private static Solution direct(Job job) {
    if (job.wantsLeastSquares()) {
      return GeneralRoutes.qr(job);
    }
    if (!job.hasOrdering() && Triangularity.of(job.a()).isPresent()) {
      return TriangularRoutes.automatic(job);
    }
    if (!job.mayBeDefinite()) {
      return indefinite(job);
    }
    // Trying Cholesky is the cheapest test of definiteness.
    return Escalation.from(SymmetricRoutes.cholesky(job))
        .quietlyIf(first -> !first.isSuccess(), () -> indefinite(job))
        .solution();
  }

  private static Solution indefinite(Job job) {
    // In dense storage LU takes twice the operations of LDLᵀ, but its pivoting is far quicker.
    return job.isSparse() && job.a().isSymmetric()
        ? SymmetricRoutes.ldlt(job)
        : GeneralRoutes.lu(job);
  }
}
