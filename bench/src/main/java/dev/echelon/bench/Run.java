package dev.echelon.bench;

import dev.echelon.bench.measure.Configuration;
import dev.echelon.bench.measure.Contest;
import dev.echelon.bench.measure.Mode;
import dev.echelon.bench.measure.Players;
import dev.echelon.bench.measure.Result;
import dev.echelon.bench.measure.Timing;
import dev.echelon.bench.report.Cells;
import dev.echelon.bench.report.Document;
import dev.echelon.bench.report.Results;
import dev.echelon.bench.suite.Benchmark;
import dev.echelon.bench.suite.Contender.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures benchmarks one after another, and stores each result as it comes.
 *
 * @param order the names of all benchmarks, in the order of the tables
 */
record Run(Configuration configuration, Mode mode, boolean writes, List<String> order) {
  private static final Path RESULTS = Path.of("bench", "results");
  private static final Path PAGE = Path.of("docs", "benchmarks.md");
  private static final Path README = Path.of("README.md");

  static void render() throws IOException {
    Document.write(PAGE, README, Results.readAll(RESULTS));
    System.err.println("Wrote " + PAGE + " and " + README + " from " + RESULTS + ".");
  }

  /** Tells whether the run was free of faults. */
  boolean measure(List<Benchmark> benchmarks) throws IOException {
    Results fresh = new Results(configuration.name(), Configuration.machine());
    Results stored = writes ? stored(fresh) : fresh;
    List<String> faults = new ArrayList<>();
    long start = System.nanoTime();
    try (Players players = new Players(configuration, mode)) {
      Runtime.getRuntime().addShutdownHook(new Thread(players::close));
      for (Benchmark benchmark : benchmarks) {
        Result result = Contest.run(benchmark, mode, players);
        if (players.isClosed()) {
          return false; // An interruption ended the workers, so their failures mean nothing.
        }
        System.err.printf("%4.0f s  %s%n", (System.nanoTime() - start) / 1e9, describe(result));
        for (Timing timing : result.timings()) {
          if (isFault(timing)) {
            faults.add(
                benchmark.heading().name() + ", " + timing.contender() + ": " + timing.detail());
          }
        }
        fresh.add(result);
        fresh.describe(players.software());
        if (writes) {
          stored.add(result);
          stored.describe(players.software());
          stored.write(RESULTS, order);
        }
      }
    }
    if (!isSmoke()) {
      System.out.print(Document.tables(List.of(fresh)));
    } else if (faults.isEmpty()) {
      System.out.println("All " + benchmarks.size() + " benchmarks started and were accurate.");
    }
    if (writes) {
      render();
    }
    faults.forEach(fault -> System.err.println("bench/run: " + fault));
    return faults.isEmpty();
  }

  /** The configuration's earlier results, unless another machine measured them. */
  private static Results stored(Results fresh) throws IOException {
    for (Results earlier : Results.readAll(RESULTS)) {
      if (earlier.configuration().equals(fresh.configuration())) {
        if (earlier.machine().equals(fresh.machine())) {
          return earlier;
        }
        System.err.println("This run replaces all results from " + earlier.machine() + ".");
      }
    }
    return new Results(fresh.configuration(), fresh.machine());
  }

  private String describe(Result result) {
    return isSmoke() ? result.heading().name() : Cells.progress(result);
  }

  /** A peer that is missing, or a Java peer that fails on a matrix, is a finding like any other. */
  private boolean isFault(Timing timing) {
    return switch (timing.outcome()) {
      case TIMED -> false;
      case CAPPED -> isSmoke();
      case FAILED -> isSmoke() || timing.role() != Role.JAVA_PEER;
      case MISSING -> isSmoke() || timing.role() == Role.ECHELON;
    };
  }

  private boolean isSmoke() {
    return mode.equals(Mode.SMOKE);
  }
}
