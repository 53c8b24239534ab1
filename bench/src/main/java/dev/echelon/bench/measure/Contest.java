package dev.echelon.bench.measure;

import dev.echelon.bench.problem.Job;
import dev.echelon.bench.problem.Operands;
import dev.echelon.bench.suite.Benchmark;
import dev.echelon.bench.suite.Contender;
import dev.echelon.bench.suite.Contender.Role;
import dev.echelon.bench.suite.Work;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Measures the contenders in short alternating turns, so that drift falls on all alike. */
public final class Contest {
  private final Mode mode;
  private final List<Entrant> entrants = new ArrayList<>();

  private Contest(Mode mode) {
    this.mode = mode;
  }

  public static Result run(Benchmark benchmark, Mode mode, Players players) throws IOException {
    players.revive(benchmark.contenders());
    Work work = benchmark.work();
    try (Problem problem = Problem.of(benchmark.job(), benchmark.operands().get());
        Problem rehearsal = Problem.of(benchmark.job(), benchmark.rehearsal().get());
        Problem peak = Problem.of(work == null ? Job.FMA : work.peak(), Operands.NONE)) {
      Contest contest = new Contest(mode);
      for (Contender contender : benchmark.contenders()) {
        int threads =
            contender.mostThreads(benchmark.heading().group(), Configuration.processors());
        boolean isPeak = contender.role() == Role.PEAK;
        contest.enter(
            new Entrant(contender, isPeak ? peak : problem, threads, mode, players),
            isPeak ? peak : rehearsal);
      }
      List<Timing> timings = contest.play();
      double amount =
          work == null
              ? 0
              : work.amount().applyAsDouble(problem.operands(), timings.get(0).count()) / 1e9;
      String unit = peak.job() == Job.FMA ? "GFLOP/s" : "GB/s";
      return new Result(benchmark.heading(), mode.name(), Entrant.rounded(amount), unit, timings);
    }
  }

  private void enter(Entrant entrant, Problem rehearsal) {
    if (entrant.contender.role().isCapped()) {
      entrant.capAt(Math.max(mode.leastCap(), mode.capRatio() * entrants.get(0).warmSeconds()));
    }
    entrant.warmUp(rehearsal);
    entrants.add(entrant);
  }

  private List<Timing> play() {
    playRound();
    // The first round also tries the variants, so it is not held against the budget.
    double limit = spentOnTheMainPair() + mode.budget();
    for (int round = 1; round < mode.mostRounds(); round++) {
      if (round >= mode.leastRounds() && spentOnTheMainPair() > limit) {
        break;
      }
      playRound();
    }
    return entrants.stream().map(Entrant::timing).toList();
  }

  /** The contenders that may be slow, or matter less, play only while they have cost little. */
  private void playRound() {
    for (Entrant entrant : entrants) {
      double allowance =
          switch (entrant.contender.role()) {
            case ECHELON, CHECKED, PEER, SOLVING_PEER, PEAK -> Double.POSITIVE_INFINITY;
            case THREADED -> mode.budget() / 2;
            case JAVA_PEER, BACKEND -> mode.budget() / 5;
          };
      if (entrant.spent() <= allowance) {
        entrant.play();
      }
    }
  }

  private double spentOnTheMainPair() {
    return entrants.stream().filter(Contest::isOfTheMainPair).mapToDouble(Entrant::spent).sum();
  }

  private static boolean isOfTheMainPair(Entrant entrant) {
    return entrant.contender.role() == Role.ECHELON || entrant.contender.role() == Role.PEER;
  }
}
