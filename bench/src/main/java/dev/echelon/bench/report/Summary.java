package dev.echelon.bench.report;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.suite.Benchmark.Heading;
import dev.echelon.bench.suite.Contender.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The tables that span the configurations. */
final class Summary {
  private static final String TARGET = "Target";

  /** Cells by the row's title and the column. */
  private final Map<String, Map<String, String>> rows = new LinkedHashMap<>();

  private Summary() {}

  /** Such as "JDK 17, AVX-512". */
  static String label(Results results) {
    return results
        .configuration()
        .toUpperCase(Locale.ROOT)
        .replace("JDK", "JDK ")
        .replace("-", ", ")
        .replace("AVX512", "AVX-512");
  }

  static String targets(List<Results> configurations) {
    Summary summary = new Summary();
    configurations.forEach(summary::nativePeers);
    configurations.forEach(summary::javaPeers);
    configurations.forEach(summary::coldStarts);
    Table table = new Table("Work", TARGET);
    summary.rows.forEach(
        (title, cells) -> {
          table.row(title);
          cells.forEach(table::cell);
        });
    if (!summary.rows.isEmpty()) {
      table.row("Mode");
      configurations.forEach(results -> table.cell(label(results), modes(results)));
    }
    return table.markdown();
  }

  static String machines(List<Results> configurations) {
    Table table = new Table("Configuration");
    for (Results results : configurations) {
      table.row(label(results));
      table.cell("Machine", results.machine());
      table.cell("Software, as each program reports it", software(results));
    }
    return table.markdown();
  }

  private void nativePeers(Results results) {
    for (Score score : Score.against(Role.PEER, results)) {
      put(results, score.title(), score.target(), score.ratio());
    }
  }

  private void javaPeers(Results results) {
    List<Ratio> ratios = Score.against(Role.JAVA_PEER, results).stream().map(Score::ratio).toList();
    String title = "Least of " + ratios.size() + " rows beside EJML and ojAlgo";
    Ratio.least(ratios).ifPresent(least -> put(results, title, Heading.JAVA_TARGET, least));
  }

  private void coldStarts(Results results) {
    for (ColdStart cold : ColdStart.in(results)) {
      put(results, cold.result().heading().title(), cold.limit(), cold.figure(), cold.verdict());
    }
  }

  private void put(Results results, String title, double target, Ratio ratio) {
    put(results, title, Cells.number(target), ratio.text(), ratio.verdict(target));
  }

  private void put(Results results, String title, String target, String figure, String verdict) {
    Map<String, String> row = rows.computeIfAbsent(title, key -> new LinkedHashMap<>());
    row.put(TARGET, target);
    row.put(label(results), verdict.equals("met") ? figure : "**" + figure + ", " + verdict + "**");
  }

  private static String modes(Results results) {
    return results.latest(Role.PEER).stream()
        .filter(result -> result.heading().hasTarget())
        .map(Result::mode)
        .distinct()
        .sorted()
        .collect(Collectors.joining(" and "));
  }

  private static String software(Results results) {
    return String.join("; ", results.software().values().stream().sorted().toList());
  }
}
