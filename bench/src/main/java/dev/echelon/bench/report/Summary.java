package dev.echelon.bench.report;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.suite.Contender.Role;
import dev.echelon.bench.suite.Group;
import dev.echelon.bench.suite.Headline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The tables that span the configurations, which they list by JDK and with AVX2 first. */
record Summary(List<Results> configurations) {
  Summary {
    configurations =
        configurations.stream().sorted(Comparator.comparing(Results::configuration)).toList();
  }

  /** A headline's checked calls. A benchmark that has none stored is left out. */
  static List<Comparison> checked(Headline headline, Results results) {
    return Comparison.latest(headline.checkedCall(), results).stream()
        .filter(comparison -> headline.covers(comparison.heading()))
        .toList();
  }

  String checkedCalls() {
    return ratios(checkedParts());
  }

  /** The factorizations beneath the checked calls, and the product beneath those. */
  String uncheckedCalls() {
    return ratios(
        List.of(
            results ->
                Comparison.latest(Role.ECHELON, results).stream()
                    .filter(Summary::isUnchecked)
                    .toList()));
  }

  Chart checkedChart() {
    Chart chart = new Chart();
    for (Function<Results, List<Comparison>> part : checkedParts()) {
      for (Results results : configurations) {
        chart.add(results.label(), Score.summarized(part.apply(results)));
      }
    }
    return chart;
  }

  Chart realChart() {
    Chart chart = new Chart();
    for (Results results : configurations) {
      chart.add(results.label(), Score.each(checked(Headline.REAL, results)));
    }
    return chart;
  }

  String coldStarts() {
    Table table = new Table("Problem");
    for (Results results : configurations) {
      for (Result result : results.latest(Role.ECHELON)) {
        if (result.heading().group() == Group.COLD) {
          coldStart(table, results.label(), result);
        }
      }
    }
    return table.markdown();
  }

  String machines() {
    Table table = new Table("Configuration");
    for (Results results : configurations) {
      table.row(results.label());
      table.cell("Machine", results.machine());
      table.cell(
          "Software, as each program reports it",
          String.join("; ", results.software().values().stream().sorted().toList()));
    }
    return table.markdown();
  }

  private static void coldStart(Table table, String configuration, Result result) {
    List<Double> seconds = result.ours().seconds();
    table.row(result.heading().title());
    table.cell("Configuration", configuration);
    table.cell("Whole process", Cells.time(result.ours()));
    table.cell(
        "Range",
        seconds.size() < 2
            ? ""
            : Cells.format("%.2f–%.2f s", Collections.min(seconds), Collections.max(seconds)));
    table.cell("Warm", result.all(Role.PEER).stream().map(Cells::time).findFirst().orElse(""));
    table.cell("Errors", Cells.errors(result.timings()));
    table.cell("Mode", result.mode());
  }

  private static List<Function<Results, List<Comparison>>> checkedParts() {
    return Arrays.stream(Headline.values())
        .<Function<Results, List<Comparison>>>map(headline -> results -> checked(headline, results))
        .toList();
  }

  private static boolean isUnchecked(Comparison comparison) {
    return comparison.heading().isMatrixProduct()
        || Arrays.stream(Headline.values())
            .anyMatch(h -> h.checkedCall() == Role.CHECKED && h.covers(comparison.heading()));
  }

  /** The rows of each part in turn, with a column for each configuration. */
  private String ratios(List<Function<Results, List<Comparison>>> parts) {
    Map<String, Map<String, String>> rows = new LinkedHashMap<>();
    for (Function<Results, List<Comparison>> part : parts) {
      for (Results results : configurations) {
        for (Score score : Score.summarized(part.apply(results))) {
          rows.computeIfAbsent(score.title(), title -> new LinkedHashMap<>())
              .put(results.label(), score.ratio().text());
        }
      }
    }
    if (rows.isEmpty()) {
      return "";
    }
    List<String> columns = new ArrayList<>(List.of("Work"));
    configurations.forEach(results -> columns.add(results.label()));
    Table table = new Table(columns.toArray(String[]::new));
    rows.forEach(
        (title, cells) -> {
          table.row(title);
          cells.forEach(table::cell);
        });
    table.row("Mode");
    configurations.forEach(results -> table.cell(results.label(), modes(parts, results)));
    return table.markdown();
  }

  private static String modes(List<Function<Results, List<Comparison>>> parts, Results results) {
    return parts.stream()
        .flatMap(part -> part.apply(results).stream())
        .map(comparison -> comparison.result().mode())
        .distinct()
        .sorted()
        .collect(Collectors.joining(" and "));
  }
}
