package dev.echelon.krylov.internal.run;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.Engine;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.longrecurrence.GmresEngine;
import dev.echelon.solution.Status;
import dev.echelon.solution.StopReason;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link Engine} on one right-hand side until the {@link StoppingRule} is met, or cannot
 * be.
 *
 * <p>A cycle starts from the true residual scaled to unit length, so that no inner product leaves
 * the range of a double. It ends when the engine fills its window or breaks down, or when rounding
 * errors have parted the engine's residual from the true one. After a breakdown comes one minimal
 * residual step, so that the restart does not meet the same vectors again.
 */
public final class Cycles {
  /** The solve has stagnated after this many cycles in a row with no new lowest residual. */
  private static final int PATIENCE = 3;

  /** A recurrence that has fallen this far says nothing more about the true residual. */
  static final double DEEPEST_TARGET = Ratios.UNIT_ROUNDOFF;

  /** After this much growth, rounding errors swamp all that was known of x. */
  private static final double RUNAWAY = 1e20;

  /** A recurrence has drifted if the residual that it stands for is this many times as long. */
  private static final double DRIFT = 2;

  /** Above this, a recurrence that has stopped falling may just be crossing a plateau. */
  private static final double NEAR_ROUNDING = 1e-9;

  private static final int SHORTEST_STALL = 30;
  private static final double LONGEST_STRIDE = 1e-9;

  private final PreconditionedSystem system;
  private final Engine method;
  private final Scope scope;
  private final StoppingRule rule;
  private final Monitor monitor;
  private final Backend backend;
  private final double tolerance;
  private final int limit;
  private final Block r;

  /** Where the cycle started, and the factor by which its correction is scaled back. */
  private Block x;

  private double scale;
  private Block trial;
  private Engine engine;
  private @Nullable Engine minimalResidualStep;
  private @Nullable Breakdown breakdown;

  Cycles(
      PreconditionedSystem system,
      Engine engine,
      StoppingRule rule,
      Monitor monitor,
      Block firstGuess,
      Scope scope) {
    this.system = system;
    this.method = engine;
    this.engine = engine;
    this.scope = scope;
    this.rule = rule;
    this.monitor = monitor;
    backend = scope.backend();
    tolerance = monitor.tolerance();
    limit = monitor.limit();
    r = scope.allocate(system.equations(), 1);
    x = scope.copyOf(firstGuess);
    trial = scope.allocate(x.rows(), 1);
  }

  /** What stopped the last cycle, if anything did. */
  @Nullable Breakdown breakdown() {
    return breakdown;
  }

  StopReason run() {
    double ceiling = RUNAWAY * rule.latest().relative();
    double lowestScale = Double.POSITIVE_INFINITY;
    monitor.correct(rule.latest().relative());
    StopReason reason = rule.verdict();
    for (int fruitless = 0; reason == null; reason = reasonToStop(fruitless, ceiling)) {
      int improvements = rule.improvements();
      if (breakdown != null && system.equations() == system.unknowns()) {
        minimalResidualStep =
            minimalResidualStep == null ? new GmresEngine(system, 1, scope) : minimalResidualStep;
        cycle(minimalResidualStep);
      }
      if (monitor.steps() < limit && !rule.isMet()) {
        cycle(method);
      }
      // Under a left preconditioner it is the engine's own residual that has to fall.
      boolean fruitful = rule.improvements() > improvements || scale < lowestScale;
      fruitless = fruitful ? 0 : fruitless + 1;
      lowestScale = Math.min(scale, lowestScale);
    }
    return reason;
  }

  private @Nullable StopReason reasonToStop(int fruitless, double ceiling) {
    if (rule.isMet()) {
      return rule.verdict();
    }
    boolean hopeless = fruitless == PATIENCE || !(rule.latest().relative() <= ceiling);
    if (breakdown != null && breakdown.status() != Status.BREAKDOWN) {
      return breakdown.reason();
    }
    if (breakdown != null && hopeless) {
      // A recurrence that is fed nothing but rounding errors is not to blame.
      boolean spent = rule.best().relative() < NEAR_ROUNDING;
      return spent ? StopReason.STAGNATED : breakdown.reason();
    }
    if (!Double.isFinite(rule.latest().relative())) {
      return StopReason.NOT_FINITE;
    }
    if (hopeless) {
      return rule.latest().relative() <= ceiling ? StopReason.STAGNATED : StopReason.DIVERGED;
    }
    return monitor.steps() == limit ? StopReason.ITERATION_LIMIT : null;
  }

  private void cycle(Engine next) {
    engine = next;
    breakdown = null;
    system.eliminate(rule.latestResidual(), x);
    scale = system.toUnitResidual(rule.latestResidual(), r);
    if (scale == 0) {
      rule.judge(x);
    } else {
      engine.start(r);
      try {
        iterate();
      } catch (Breakdown e) {
        breakdown = e;
      }
      finish();
    }
    monitor.correct(rule.latest().relative());
  }

  private void iterate() {
    // The relative residual for which an estimate of 1 stands.
    double unit = rule.latest().relative();
    double target = nextCheck(1, unit);
    double milestone = 1;
    for (int step = 1, milestoneStep = 0; ; step++) {
      double estimate = Breakdown.unlessFinite(engine.step(target));
      monitor.step(estimate * unit, this);
      if (estimate < milestone / 2) {
        milestone = estimate;
        milestoneStep = step;
      }
      // It has not halved in as many steps as it took to get here.
      boolean stalled = milestone < NEAR_ROUNDING && step > 2 * milestoneStep + SHORTEST_STALL;
      if (stalled || engine.isExhausted() || monitor.steps() == limit || estimate > RUNAWAY) {
        return;
      }
      if (estimate <= target || rule.isFlat(engine.slope(), estimate * unit)) {
        judge(engine.correction());
        if (rule.isMet() || hasDrifted(estimate)) {
          return;
        }
        // The recurrence is sound, but measures in another norm. Its Krylov space is kept.
        if (estimate <= target) {
          unit = rule.latest().relative() / estimate;
          target = nextCheck(estimate, unit);
        }
      }
    }
  }

  /**
   * The estimate at which to look at the true residual next: at the tolerance, or sooner if many
   * digits lie between, or if the true residual may reach the floor that rounding sets.
   */
  private double nextCheck(double estimate, double unit) {
    double toFloor = Math.min(0.01, DEEPEST_TARGET / rule.latest().backward());
    return Math.max(tolerance / unit, estimate * Math.max(LONGEST_STRIDE, toFloor));
  }

  private boolean hasDrifted(double estimate) {
    if (estimate <= DEEPEST_TARGET) {
      return true;
    }
    return !(system.preconditionedLength(rule.latestResidual()) <= DRIFT * scale * estimate);
  }

  /** Judges the cycle's best iterate and then its last, from which the next cycle will start. */
  private void finish() {
    Block earlier = engine.bestEarlierCorrection();
    if (earlier != null && !rule.isMet()) {
      judge(earlier);
    }
    if (!rule.isMet()) {
      judge(engine.correction());
      Block old = x;
      x = trial;
      trial = old;
    }
  }

  private void judge(Block correction) {
    system.addCorrection(x, scale, correction, trial);
    rule.judge(trial);
  }

  /** The iterate of the step that has just been taken. */
  public double[] fetchIterate() {
    system.addCorrection(x, scale, engine.correction(), trial);
    return backend.memory().read(trial);
  }

  public Optional<double[][]> tableau() {
    return engine.tableau();
  }
}
