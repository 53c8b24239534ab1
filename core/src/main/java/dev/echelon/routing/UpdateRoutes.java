package dev.echelon.routing;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.update.ImplicitLu;
import dev.echelon.update.MarkowitzLu;

/** The methods whose factors can be updated, here used for one solve. */
final class UpdateRoutes {
  private static final String MARKOWITZ = "markowitz-lu";

  private UpdateRoutes() {}

  static Solution markowitz(Job job) {
    MarkowitzLu lu = MarkowitzLu.standard().progress(job.progress());
    Solution solution =
        job.escalate(job.factorOnHost(MARKOWITZ, lu))
            .ifInaccurate(
                MARKOWITZ + " with no multiplier above 1",
                () -> job.factorOnHost(MARKOWITZ, lu.multiplierBound(1)))
            .solution();
    return orQr(job, solution);
  }

  static Solution implicit(Job job) {
    ImplicitLu lu = ImplicitLu.triangular().progress(job.progress());
    return orQr(job, job.factorDense("implicit-lu", lu, 2 / 3.0));
  }

  /** These methods need full rank, which a request for least squares does not promise. */
  private static Solution orQr(Job job, Solution first) {
    boolean singular =
        first.status() == Status.SINGULAR
            || Acceptance.DOUBLE.isSingular(first.conditionEstimate().orElse(0));
    return singular && job.wantsLeastSquares()
        ? GeneralRoutes.minimiserByQr(job, first, "needs a matrix of full rank")
        : GeneralRoutes.orQr(job, first);
  }
}
