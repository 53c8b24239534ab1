package dev.echelon.bench.report;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.measure.Timing;
import dev.echelon.bench.suite.Contender.Role;
import dev.echelon.bench.suite.Group;
import java.util.List;
import java.util.Optional;

/** The full tables of one configuration. */
record Details(Results results) {
  private static final String PROBLEM = "Problem";
  private static final String ECHELON = "Echelon";
  private static final String CHECKED = "Echelon, checked";
  private static final String PEER = "Peer";
  private static final String RATIO = "Ratio";
  private static final String RANGE = "Range";
  private static final String GAIN = "Gain from all threads";
  private static final String FILL = "Factor entries over the peer's";
  private static final String PEAK = "Share of peak";
  private static final String ERRORS = "Errors";
  private static final String MODE = "Mode";

  /** A group's benchmarks in which Echelon has that role, beside their peers. */
  String comparisons(Role role, Group group) {
    Table table =
        new Table(PROBLEM, ECHELON, CHECKED, PEER, RATIO, RANGE, GAIN, FILL, PEAK, ERRORS, MODE);
    List<Comparison> members =
        Comparison.latest(role, results).stream()
            .filter(comparison -> comparison.heading().group() == group)
            .toList();
    members.forEach(comparison -> compare(table, comparison));
    if (group == Group.REAL) {
      mean(table, members.stream().flatMap(comparison -> comparison.ratio().stream()).toList());
    }
    return table.markdown();
  }

  private void compare(Table table, Comparison comparison) {
    Timing ours = comparison.ours();
    Timing peer = comparison.peer();
    table.row(comparison.heading().title());
    table.cell(ours.role() == Role.CHECKED ? CHECKED : ECHELON, Cells.timeAndVariant(ours));
    table.cell(PEER, peer.contender() + " " + Cells.timeAndVariant(peer));
    comparison.ratio().ifPresent(ratio -> table.cell(RATIO, bold(ratio)));
    table.cell(RANGE, Cells.range(ours, peer));
    table.cell(ERRORS, Cells.errors(List.of(ours, peer)));
    table.cell(MODE, comparison.result().mode());
    if (ours.role() == Role.ECHELON) {
      Group group = comparison.heading().group();
      if ((group == Group.GRID || group == Group.REAL) && ours.count() > 0 && peer.count() > 0) {
        table.cell(FILL, Cells.format("%.2f", (double) ours.count() / peer.count()));
      }
      table.cell(GAIN, text(gain(comparison.heading().name())));
      table.cell(PEAK, Cells.shareOfPeak(comparison.result()));
    }
  }

  /** Quick mode does not measure it, so it may come from an older run than the rest of its row. */
  private Optional<Ratio> gain(String name) {
    return results.latest(Role.THREADED).stream()
        .filter(result -> result.heading().name().equals(name))
        .flatMap(r -> r.timed(Role.THREADED).flatMap(all -> Ratio.of(all, r.ours())).stream())
        .findFirst();
  }

  String javaPeers() {
    Table table = new Table(PROBLEM, ECHELON, "EJML", "ojAlgo", RATIO, MODE);
    for (Group group : Group.values()) {
      List<Result> members =
          results.latest(Role.JAVA_PEER).stream()
              .filter(r -> r.heading().group() == group && !r.all(Role.JAVA_PEER).isEmpty())
              .toList();
      for (Result result : members) {
        table.row(result.heading().title());
        table.cell(ECHELON, Cells.time(result.ours()));
        result
            .all(Role.JAVA_PEER)
            .forEach(peer -> table.cell(peer.contender(), timeAndError(peer)));
        Ratio.against(Role.JAVA_PEER, result).ifPresent(ratio -> table.cell(RATIO, bold(ratio)));
        table.cell(MODE, result.mode());
      }
      if (group == Group.REAL) {
        mean(
            table,
            members.stream().flatMap(r -> Ratio.against(Role.JAVA_PEER, r).stream()).toList());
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

  private static void mean(Table table, List<Ratio> ratios) {
    Score.mean(ratios)
        .ifPresent(
            mean -> {
              table.row(mean.title());
              table.cell(RATIO, bold(mean.ratio()));
            });
  }

  private static String bold(Ratio ratio) {
    return "**" + ratio.text() + "**";
  }

  private static String text(Optional<Ratio> ratio) {
    return ratio.map(Ratio::text).orElse("");
  }

  private static String timeAndError(Timing timing) {
    String error = Cells.error(timing);
    return Cells.time(timing) + (error.isEmpty() ? "" : ", " + error);
  }
}
