package dev.echelon.cli.compare;

import dev.echelon.Solver;
import dev.echelon.cli.command.Seconds;
import dev.echelon.cli.operands.LinearSystem;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendException;
import dev.echelon.solution.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One backend's part in a comparison: its latest result, and its timed rounds. */
final class BackendTrial {
  static final String REFERENCE = "reference";

  private final String name;
  private final String device;
  private final Backend backend;
  private final List<SolveTimes> rounds = new ArrayList<>();
  private @Nullable Solution solution;
  private @Nullable Throwable error;
  private @Nullable List<String> firstWarnings;
  private boolean timedOut;
  private boolean warm;

  BackendTrial(String name, Backend backend) {
    this.name = name;
    this.device = backend.device();
    this.backend = backend;
  }

  /** Solves once, and gives up after that many seconds. */
  void solveWithin(double seconds, Solver solver, LinearSystem system) {
    try (Deadline deadline = new Deadline(seconds)) {
      solveFor(0, solver, system);
      if (error != null && deadline.hasPassed()) {
        error = null;
        timedOut = true;
      }
    }
  }

  /**
   * Solves from scratch, again and again, until that many seconds have passed or a solve fails.
   * Returns the mean times. The latest result is kept, so it is the warm code that gets checked.
   */
  SolveTimes solveFor(double seconds, Solver solver, LinearSystem system) {
    Solver here = solver.backend(backend);
    SolveTimes sum = SolveTimes.ZERO;
    int solves = 0;
    try {
      do {
        long start = System.nanoTime();
        Solution latest = here.solve(system.a(), system.b());
        sum = sum.plus(SolveTimes.of(latest, Seconds.since(start)));
        solution = latest;
        firstWarnings = firstWarnings == null ? latest.warnings() : firstWarnings;
        solves++;
      } while (hasAnswer() && sum.total() < seconds);
    } catch (RuntimeException | OutOfMemoryError e) {
      solution = null;
      error = e;
    }
    return sum.over(Math.max(1, solves));
  }

  void addRound(SolveTimes timing) {
    rounds.add(timing);
  }

  void setWarm(boolean warm) {
    this.warm = warm;
  }

  String name() {
    return name;
  }

  Backend backend() {
    return backend;
  }

  String device() {
    return device;
  }

  /** An emulator's speed says nothing of the device that it stands for. */
  boolean isEmulated() {
    return device.toLowerCase(Locale.ROOT).contains("emulated");
  }

  /** Empty if the solve threw or was stopped. */
  Optional<Solution> solution() {
    return Optional.ofNullable(solution);
  }

  /** The warnings of the first solve that the latest lacks, which tell why auto chose as it did. */
  List<String> warningsOfChoice() {
    List<String> warnings = new ArrayList<>(firstWarnings == null ? List.of() : firstWarnings);
    solution().ifPresent(latest -> warnings.removeAll(latest.warnings()));
    return warnings;
  }

  boolean hasAnswer() {
    return solution != null && solution.isSuccess();
  }

  Optional<Throwable> error() {
    return Optional.ofNullable(error);
  }

  boolean timedOut() {
    return timedOut;
  }

  boolean isWarm() {
    return warm;
  }

  List<SolveTimes> rounds() {
    return rounds;
  }

  /** A device that has faulted fails to close as well, which must not cost the user the table. */
  void close() {
    try {
      backend.close();
    } catch (BackendException e) {
      solution = null;
      timedOut = false;
      error = error == null ? e : error;
    }
  }
}
