package dev.echelon.bench.report;

import dev.echelon.bench.suite.Headline;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The README's table of speeds: checked calls alone, on the oldest JDK that has results. */
final class ReadmeTable {
  private ReadmeTable() {}

  static String of(Summary summary) {
    List<Results> all = summary.configurations();
    List<Results> shown = all.stream().filter(r -> r.jdk().equals(all.get(0).jdk())).toList();
    if (shown.isEmpty()) {
      return "";
    }
    Table table = new Table("Work", "Peer");
    for (Headline headline : Headline.values()) {
      table.row(headline.title());
      table.cell("Peer", headline.peer());
      shown.forEach(results -> table.cell(results.label(), cell(headline, results)));
    }
    String machines =
        shown.stream().map(Results::machine).distinct().collect(Collectors.joining(" and on "));
    return table.markdown() + "\nMeasured on " + machines + ".\n";
  }

  /** A span over some of a headline's benchmarks would pass for one over all, so it is left out. */
  private static String cell(Headline headline, Results results) {
    List<Ratio> ratios =
        Summary.checked(headline, results).stream().flatMap(c -> c.ratio().stream()).toList();
    if (ratios.isEmpty() || ratios.size() < headline.names().size()) {
      return "";
    }
    if (headline == Headline.REAL) {
      return Ratio.geometricMean(ratios).text() + " on " + ratios.size() + " matrices";
    }
    String least = Collections.min(ratios, Comparator.comparingDouble(Ratio::value)).text();
    String most = Collections.max(ratios, Comparator.comparingDouble(Ratio::value)).text();
    return least.equals(most) ? least : least + " to " + most;
  }
}
