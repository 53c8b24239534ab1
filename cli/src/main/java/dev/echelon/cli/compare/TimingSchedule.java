package dev.echelon.cli.compare;

import dev.echelon.Solver;
import dev.echelon.cli.command.Seconds;
import dev.echelon.cli.operands.LinearSystem;
import dev.echelon.cli.operands.RepeatOption;
import dev.echelon.cli.solve.SolverOptions;
import dev.echelon.kernels.Backend;
import dev.echelon.progress.ProgressListener;
import dev.echelon.solution.Solution;
import dev.echelon.support.WarmUpWatch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the solves of a comparison: one on each backend, then a warm-up, then the timed rounds. */
final class TimingSchedule {
  private static final int USUAL_ROUNDS = 9;

  /** A round repeats a quick solve for this long, to rise above the noise of the clock. */
  private static final double ROUND_SECONDS = 0.05;

  /**
   * A vector loop is warmed after some milliseconds of work. One that has not got that far after a
   * few stints takes too small a share of the time to matter.
   */
  private static final double STINT_SECONDS = 0.5;

  /** Beside a solve of this length, the time to compile it is small. */
  private static final double LONG_SECONDS = 5;

  private final double timeLimit;

  /** What a backend may spend on warming up, and again on the rounds. */
  private final double allowance;

  private final @Nullable Integer fixedRounds;
  private final ProgressListener progress;

  TimingSchedule(
      double timeLimit,
      double allowance,
      @Nullable Integer fixedRounds,
      ProgressListener progress) {
    if (!(timeLimit > 0)) {
      throw new IllegalArgumentException("--time-limit must be positive, not " + timeLimit);
    }
    this.timeLimit = timeLimit;
    this.allowance = allowance;
    this.fixedRounds = fixedRounds == null ? null : RepeatOption.requireValid(fixedRounds);
    this.progress = progress;
  }

  void run(List<BackendTrial> trials, LinearSystem system, Solver given, SolverOptions options) {
    Map<BackendTrial, Double> spent = new HashMap<>();
    Solver solver = given;
    boolean led = false;
    for (BackendTrial trial :
        trials.stream().sorted(Comparator.comparing(BackendTrial::isEmulated)).toList()) {
      long start = System.nanoTime();
      Solver watched =
          solver.progress((phase, done) -> progress.onProgress(trial.name() + ": " + phase, done));
      if (led || trial.isEmulated()) {
        trial.solveWithin(timeLimit, watched, system);
      } else {
        // The first backend to finish is never stopped, and it chooses the method for all.
        trial.solveFor(0, watched, system);
        Solution first = trial.solution().orElse(null);
        if (first != null) {
          led = true;
          solver = options.sameMethodAs(first, given);
        }
      }
      spent.put(trial, Seconds.since(start));
    }
    List<BackendTrial> timed =
        trials.stream().filter(t -> t.hasAnswer() && !t.isEmulated()).toList();
    warmUp(timed, spent, solver, system);
    time(timed, solver, system);
  }

  /**
   * The backends take turns, since the code that they share is compiled again for each newcomer.
   */
  private void warmUp(
      List<BackendTrial> trials,
      Map<BackendTrial, Double> spent,
      Solver solver,
      LinearSystem system) {
    List<Backend> backends = trials.stream().map(BackendTrial::backend).toList();
    // A long solve has compiled whatever it spends its time in, once its vector loops are ready.
    watch(backends).awaitBackends(allowance);
    List<BackendTrial> warming = new ArrayList<>();
    for (BackendTrial trial : trials) {
      if (spent.getOrDefault(trial, 0.0) < Math.max(allowance / 2, LONG_SECONDS)) {
        warming.add(trial);
      } else {
        trial.setWarm(watch(backends).hasSettled());
      }
    }
    // A compilation is counted only when it ends, so one calm pass proves little.
    int calmPasses = 0;
    for (int pass = 1; calmPasses < 2; pass++) {
      for (BackendTrial trial : List.copyOf(warming)) {
        progress.onProgress("warm up", pass / (pass + 3.0));
        long start = System.nanoTime();
        WarmUpWatch watch = watch(backends);
        boolean slow =
            trial.solveFor(Math.min(STINT_SECONDS, allowance), solver, system).total()
                > STINT_SECONDS;
        trial.setWarm(watch.hasSettled());
        watch.awaitBackends(allowance);
        double used = spent.merge(trial, Seconds.since(start), Double::sum);
        if (used >= allowance || !trial.hasAnswer() || (slow && trial.isWarm())) {
          warming.remove(trial);
        }
      }
      calmPasses = warming.stream().allMatch(BackendTrial::isWarm) ? calmPasses + 1 : 0;
    }
  }

  private static WarmUpWatch watch(List<Backend> backends) {
    return new WarmUpWatch(backends, CompilerClock::millis);
  }

  private void time(List<BackendTrial> trials, Solver solver, LinearSystem system) {
    int rounds = fixedRounds == null ? USUAL_ROUNDS : fixedRounds;
    Map<BackendTrial, Double> spent = new HashMap<>();
    List<BackendTrial> order = new ArrayList<>(trials);
    for (int round = 0; round < rounds; round++) {
      for (BackendTrial trial : order) {
        boolean hasTime = fixedRounds != null || spent.getOrDefault(trial, 0.0) < allowance;
        if (hasTime && trial.hasAnswer()) {
          progress.onProgress("time", (double) round / rounds);
          long start = System.nanoTime();
          trial.addRound(trial.solveFor(ROUND_SECONDS, solver, system));
          spent.merge(trial, Seconds.since(start), Double::sum);
        }
      }
      // No backend always goes first.
      Collections.rotate(order, 1);
    }
  }
}
