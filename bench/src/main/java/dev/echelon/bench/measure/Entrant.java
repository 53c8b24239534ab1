package dev.echelon.bench.measure;

import dev.echelon.bench.measure.Player.Check;
import dev.echelon.bench.measure.Player.Variant;
import dev.echelon.bench.measure.Player.Withdrawal;
import dev.echelon.bench.measure.Timing.Outcome;
import dev.echelon.bench.suite.Contender;
import dev.echelon.bench.suite.Contender.Role;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One contender in one contest. Its variants race each other, and the slow ones drop out. */
final class Entrant {
  /** Echelon may warm up for this many runs, even if that takes longer than the mode allows. */
  private static final int WARM_UP_RUNS = 3;

  /** A capped contender's run that is this long warms itself, and costs too much to throw away. */
  private static final double LONG_RUN_SECONDS = 0.3;

  /** Where runs take longer, only the leading setting is tried on fewer threads. */
  private static final double SHORT_RUN_SECONDS = 0.05;

  /** A JVM is still warming if a turn beats its best by more than this factor. */
  private static final double IMPROVEMENT = 0.97;

  private record Lap(Variant variant, Check check, List<Double> seconds) {
    double fastest() {
      return Collections.min(seconds);
    }
  }

  final Contender contender;
  private final Problem problem;
  private final int mostThreads;
  private final Mode mode;
  private final Players players;
  private final Map<Variant, Lap> racing = new LinkedHashMap<>();
  private @Nullable Withdrawal withdrawal;
  private double cap = Worker.PATIENCE_SECONDS;
  private double warmSeconds;
  private double spent;

  Entrant(Contender contender, Problem problem, int mostThreads, Mode mode, Players players) {
    this.contender = contender;
    this.problem = problem;
    this.mostThreads = mostThreads;
    this.mode = mode;
    this.players = players;
  }

  /** The seconds of its turns since the warm-up. */
  double spent() {
    return spent;
  }

  /** The time of a run at the end of the warm-up. */
  double warmSeconds() {
    return warmSeconds;
  }

  void capAt(double seconds) {
    cap = seconds;
  }

  /** Warms up on the small problem if the job is new to the process, and a JVM on the real one. */
  void warmUp(Problem rehearsal) {
    try {
      Player player = players.get(contender.program());
      if (!mode.isTimed()) {
        return;
      }
      Variant first = new Variant(contender.settings().get(0), mostThreads);
      // Fewer threads take other branches, which the compiler should see before any timing.
      Variant small = contender.role().isSubject() ? new Variant(first.setting(), 1) : first;
      boolean isNew = player.startsRehearsal(rehearsal.job() + " " + first.setting());
      if (player.compilesAsItRuns()) {
        if (isNew) {
          settle(player, rehearsal, small, Worker.PATIENCE_SECONDS);
        }
        settle(player, problem, first, cap);
        if (contender.role().isCapped() && warmSeconds > LONG_RUN_SECONDS) {
          record(player, first, warmSeconds);
        }
      } else if (isNew) {
        player.time(rehearsal, first, 0, Worker.PATIENCE_SECONDS);
      }
    } catch (Withdrawal e) {
      withdrawal = e;
    }
  }

  /** Runs until the time stops falling and nothing is left to compile. */
  private void settle(Player player, Problem on, Variant variant, double capSeconds)
      throws Withdrawal {
    boolean ours = contender.role().isSubject();
    double limit = ours ? mode.warmUp() : mode.warmUp() / 4;
    double turn = mode.warmUp() / 8;
    double elapsed = 0;
    warmSeconds = Double.POSITIVE_INFINITY;
    for (int turns = 1; ; turns++) {
      double seconds = player.time(on, variant, turn, capSeconds);
      boolean steady = seconds > IMPROVEMENT * warmSeconds && player.wasWarm();
      warmSeconds = Math.min(warmSeconds, seconds);
      elapsed += Math.max(turn, seconds);
      if (steady || (elapsed >= limit && turns >= (ours ? WARM_UP_RUNS : 1))) {
        return;
      }
    }
  }

  /** Takes a turn with each variant that is still in the race. */
  void play() {
    if (withdrawal != null) {
      return;
    }
    try {
      Player player = players.get(contender.program());
      if (racing.isEmpty()) {
        tryVariants(player);
      } else {
        for (Variant variant : List.copyOf(racing.keySet())) {
          turn(player, variant);
        }
      }
      Lap leader = leader();
      double limit = leader.fastest() * (1 + mode.margin() / leader.seconds().size());
      racing.values().removeIf(lap -> lap.fastest() > limit);
    } catch (Withdrawal e) {
      withdrawal = e;
    }
  }

  /** Every setting on all threads, then on ever fewer while that does no harm. */
  private void tryVariants(Player player) throws Withdrawal {
    for (String setting : contender.settings()) {
      turn(player, new Variant(setting, mostThreads));
    }
    if (contender.role().isCapped()
        || contender.role() == Role.THREADED
        || contender.program().equals(Contender.LAUNCHER)) {
      return;
    }
    List<String> settings =
        leader().fastest() < SHORT_RUN_SECONDS
            ? contender.settings()
            : List.of(leader().variant().setting());
    for (int threads = mostThreads / 2; threads >= 1; threads /= 2) {
      double fastest = Double.POSITIVE_INFINITY;
      for (String setting : settings) {
        fastest = Math.min(fastest, turn(player, new Variant(setting, threads)));
      }
      if (fastest > (1 + mode.margin()) * leader().fastest()) {
        return;
      }
    }
  }

  private double turn(Player player, Variant variant) throws Withdrawal {
    double seconds = player.time(problem, variant, mode.turn(), cap);
    record(player, variant, seconds);
    return seconds;
  }

  private void record(Player player, Variant variant, double seconds) throws Withdrawal {
    Lap lap = racing.get(variant);
    if (lap == null) {
      Check check = player.check(problem);
      if (!problem.job().accepts(check.error())) {
        throw new Withdrawal(
            Outcome.FAILED, String.format(Locale.ROOT, "its error is %.0e", check.error()));
      }
      lap = new Lap(variant, check, new ArrayList<>());
      racing.put(variant, lap);
    }
    lap.seconds().add(rounded(seconds));
    spent += Math.max(seconds, mode.turn());
  }

  private Lap leader() {
    return Collections.min(racing.values(), Comparator.comparingDouble(Lap::fastest));
  }

  Timing timing() {
    // A contender that beat the cap before it once exceeded it keeps its times.
    if (withdrawal != null && (withdrawal.outcome != Outcome.CAPPED || racing.isEmpty())) {
      List<Double> bound = withdrawal.outcome == Outcome.CAPPED ? List.of(rounded(cap)) : List.of();
      String reason = String.valueOf(withdrawal.getMessage());
      return new Timing(
          contender.name(), contender.role(), withdrawal.outcome, reason, 0, bound, 0, 0);
    }
    Lap best =
        Collections.min(
            racing.values(), Comparator.comparingDouble(lap -> Timing.median(lap.seconds())));
    return new Timing(
        contender.name(),
        contender.role(),
        Outcome.TIMED,
        contender.settings().size() > 1 ? best.variant().setting() : "",
        best.variant().threads(),
        List.copyOf(best.seconds()),
        rounded(best.check().error()),
        best.check().count());
  }

  static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(4)).doubleValue();
  }
}
