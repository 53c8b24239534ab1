package dev.echelon.direct.internal;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.accuracy.internal.Refinement;
import dev.echelon.direct.Guard;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.solution.Solution;
import dev.echelon.solution.internal.Escalation;
import dev.echelon.solution.internal.Escalation.Takeover;
import dev.echelon.solution.internal.Figures;
import java.util.Optional;

/** The factors of a conditionally stable method, whose solves a {@link Guard} watches. */
public abstract class GuardedFactors extends Factors {
  /** A method that is this far off is not given the chance to correct itself. */
  private static final double PAST_REFINING = 1e-6;

  private final GuardRules guard;
  private final String remedy;

  /** {@code remedy} names the stable method behind {@link #fallback()}. */
  protected GuardedFactors(Backend backend, Guard guard, String remedy) {
    super(backend);
    this.guard = GuardRules.of(guard);
    this.remedy = remedy;
  }

  /** A⁻¹ by the stable method, which is set up at the first call. */
  protected abstract BoundOperator fallback();

  /** Whether these factors are themselves the stable method, so that nothing could take over. */
  protected abstract boolean isStable();

  /** Why the set-up already gave way to the stable method, if it did. */
  protected abstract Optional<String> objection();

  @Override
  final Solution solve(Problem problem) {
    Optional<String> objection = objection();
    if (objection.isPresent()) {
      return Escalation.withoutFirstAttempt(objection.get(), byRemedy(problem));
    }
    Attempt attempt = problem.attempt(this, isStable() ? guard.refinementSteps() : 0);
    if (isStable() || !guard.isOn()) {
      return attempt.judge();
    }
    double tolerance = guard.toleranceAt(problem.a().rows());
    double raw = guard.isComponentwise() ? attempt.componentwiseError() : attempt.backwardError();
    double refined =
        guard.isComponentwise()
            ? refineComponentwise(attempt, raw, tolerance)
            : refineNormwise(attempt, raw, tolerance);
    if (raw <= tolerance) {
      return attempt.judge();
    }
    String measure = guard.isComponentwise() ? "componentwise backward error" : "backward error";
    String trouble = GuardRules.trouble(problem.method(), measure, raw);
    if (refined <= tolerance) {
      attempt.warn(trouble + ", which refinement brought to " + Figures.brief(refined));
      return attempt.judge();
    }
    return Escalation.from(attempt.judge())
        .because(trouble, remedy, Takeover.IF_IT_RUNS, () -> byRemedy(problem))
        .solution();
  }

  private Solution byRemedy(Problem problem) {
    return problem.attempt(remedy, fallback(), Refinement.USUAL_STEPS).judge();
  }

  private double refineNormwise(Attempt attempt, double error, double tolerance) {
    double goal = Math.min(tolerance, Acceptance.DOUBLE.roundingLevel());
    if (error > goal && error <= PAST_REFINING) {
      attempt.refine(goal, guard.refinementSteps());
    }
    return attempt.backwardError();
  }

  private double refineComponentwise(Attempt attempt, double error, double tolerance) {
    double refined = error;
    for (int step = 0; step < guard.refinementSteps() && refined > tolerance; step++) {
      attempt.correct();
      refined = attempt.componentwiseError();
    }
    return refined;
  }
}
