package dev.echelon.bench.report;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.measure.Timing;
import dev.echelon.bench.suite.Benchmark.Heading;
import dev.echelon.bench.suite.Contender.Role;
import dev.echelon.bench.suite.Group;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The full tables of one configuration. */
record Details(Results results) {
  private static final String PROBLEM = "Problem";
  private static final String ECHELON = "Echelon";
  private static final String PEER = "Peer";
  private static final String RATIO = "Ratio";
  private static final String RANGE = "Range";
  private static final String TARGET = "Target";
  private static final String CHECKED = "Ratio, checked";
  private static final String GAIN = "Gain from all threads";
  private static final String FILL = "Our fill over theirs";
  private static final String PEAK = "Share of peak";
  private static final String ERRORS = "Errors";
  private static final String MODE = "Mode";

  /** A group's benchmarks beside their headline peers. */
  String comparison(Group group) {
    Table table =
        new Table(
            PROBLEM, ECHELON, PEER, RATIO, RANGE, TARGET, CHECKED, GAIN, FILL, PEAK, ERRORS, MODE);
    List<Result> members = members(Role.PEER, group);
    members.forEach(result -> compare(table, result));
    if (group == Group.REAL) {
      mean(table, Role.PEER, members);
      List<Ratio> checked = members.stream().flatMap(r -> checked(r).stream()).toList();
      if (!checked.isEmpty() && checked.size() == members.size()) {
        table.cell(CHECKED, Ratio.geometricMean(checked).text());
      }
    }
    return table.markdown();
  }

  private static void compare(Table table, Result result) {
    Heading heading = result.heading();
    Timing ours = result.ours();
    Timing peer = result.all(Role.PEER).get(0);
    table.row(heading.title());
    table.cell(ECHELON, Cells.timeAndVariant(ours));
    table.cell(PEER, peer.contender() + " " + Cells.timeAndVariant(peer));
    Ratio.of(ours, peer).ifPresent(ratio -> judge(table, heading, ratio, heading.target()));
    table.cell(RANGE, Cells.range(ours, peer));
    checked(result).ifPresent(ratio -> table.cell(CHECKED, ratio.text()));
    result
        .timed(Role.THREADED)
        .flatMap(threaded -> Ratio.of(threaded, ours))
        .ifPresent(gain -> table.cell(GAIN, gain.text()));
    boolean isDirect = heading.group() == Group.GRID || heading.group() == Group.REAL;
    if (isDirect && ours.count() > 0 && peer.count() > 0) {
      table.cell(FILL, Cells.format("%.2f", (double) ours.count() / peer.count()));
    }
    table.cell(PEAK, Cells.shareOfPeak(result));
    table.cell(ERRORS, errors(List.of(ours, peer)));
    table.cell(MODE, result.mode());
  }

  String javaPeers() {
    Table table = new Table(PROBLEM, ECHELON, "EJML", "ojAlgo", RATIO, TARGET, ERRORS, MODE);
    for (Group group : Group.values()) {
      List<Result> members = members(Role.JAVA_PEER, group);
      for (Result result : members) {
        List<Timing> peers = result.all(Role.JAVA_PEER);
        table.row(result.heading().title());
        table.cell(ECHELON, Cells.time(result.ours()));
        peers.forEach(peer -> table.cell(peer.contender(), timeAndError(peer)));
        Ratio.against(Role.JAVA_PEER, result)
            .ifPresent(ratio -> judge(table, result.heading(), ratio, Heading.JAVA_TARGET));
        table.cell(MODE, result.mode());
      }
      if (group == Group.REAL) {
        mean(table, Role.JAVA_PEER, members);
      }
    }
    return table.markdown();
  }

  String otherBackends() {
    Table table = new Table(PROBLEM);
    for (Result result : results.latest(Role.BACKEND)) {
      for (Timing backend : result.all(Role.BACKEND)) {
        table.row(result.heading().title());
        table.cell("Backend", "`" + backend.contender() + "`");
        table.cell("Time, error", timeAndError(backend));
        table.cell("Time over `simd`'s", text(Ratio.of(result.ours(), backend)));
        table.cell(
            "Ratio to the peer",
            text(result.timed(Role.PEER).flatMap(peer -> Ratio.of(backend, peer))));
        table.cell(MODE, result.mode());
      }
    }
    return table.markdown();
  }

  String coldStarts() {
    Table table = new Table(PROBLEM, "Whole process", RANGE, "Warm", TARGET, ERRORS, MODE);
    for (ColdStart cold : ColdStart.in(results)) {
      Result result = cold.result();
      List<Double> seconds = result.ours().seconds();
      table.row(result.heading().title());
      table.cell("Whole process", Cells.time(result.ours()));
      if (seconds.size() > 1) {
        table.cell(
            RANGE, Cells.format("%.2f–%.2f s", Collections.min(seconds), Collections.max(seconds)));
      }
      result.all(Role.PEER).forEach(warm -> table.cell("Warm", Cells.time(warm)));
      table.cell(TARGET, cold.limit() + ", " + Cells.emphasized(cold.verdict()));
      table.cell(ERRORS, errors(result.timings()));
      table.cell(MODE, result.mode());
    }
    return table.markdown();
  }

  List<Result> members(Role role, Group group) {
    return results.latest(role).stream()
        .filter(result -> result.heading().group() == group && !result.all(role).isEmpty())
        .toList();
  }

  /** A real matrix has no target of its own; the mean has. */
  private static void judge(Table table, Heading heading, Ratio ratio, double target) {
    table.cell(RATIO, "**" + ratio.text() + "**");
    if (heading.hasTarget() && heading.group() != Group.REAL) {
      table.cell(TARGET, Cells.verdict(ratio, target));
    }
  }

  private static void mean(Table table, Role role, List<Result> members) {
    Score.mean(role, members)
        .ifPresent(
            mean -> {
              table.row(mean.title());
              table.cell(RATIO, "**" + mean.ratio().text() + "**");
              table.cell(TARGET, Cells.verdict(mean.ratio(), mean.target()));
            });
  }

  private static Optional<Ratio> checked(Result result) {
    return result
        .timed(Role.CHECKED)
        .flatMap(checked -> result.timed(Role.PEER).flatMap(peer -> Ratio.of(checked, peer)));
  }

  private static String text(Optional<Ratio> ratio) {
    return ratio.map(Ratio::text).orElse("");
  }

  private static String timeAndError(Timing timing) {
    String error = Cells.error(timing);
    return Cells.time(timing) + (error.isEmpty() ? "" : ", " + error);
  }

  private static String errors(List<Timing> timings) {
    return String.join(
        ", ", timings.stream().map(Cells::error).map(e -> e.isEmpty() ? "none" : e).toList());
  }
}
