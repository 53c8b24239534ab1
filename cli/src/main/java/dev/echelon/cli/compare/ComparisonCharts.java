package dev.echelon.cli.compare;

import dev.echelon.cli.charts.ChartStyle;
import dev.echelon.cli.charts.Figure;
import dev.echelon.cli.charts.HistoryChart;
import dev.echelon.cli.charts.SpyChart;
import dev.echelon.solution.Solution;
import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.CategoryStyler;
import org.knowm.xchart.style.XYStyler;

/** The charts of a comparison's page. */
final class ComparisonCharts {
  private ComparisonCharts() {}

  static List<Figure> of(Comparison comparison) {
    List<Figure> figures = new ArrayList<>();
    List<BackendResult> timed =
        comparison.results().stream().filter(BackendResult::isTimed).toList();
    if (!timed.isEmpty()) {
      double slowest = timed.stream().mapToDouble(BackendResult::slowest).max().orElseThrow();
      SolveTimes.Unit unit = SolveTimes.Unit.suiting(slowest);
      figures.add(phases(timed, unit));
      figures.add(rounds(timed, unit));
    }
    // The timed backends come first, so that each has the same colour in every chart.
    Map<String, Solution> iterations = new LinkedHashMap<>();
    for (List<BackendResult> group : List.of(timed, comparison.results())) {
      for (BackendResult result : group) {
        result
            .trial()
            .solution()
            .filter(solution -> solution.residualHistory().length > 1)
            .ifPresent(solution -> iterations.put(result.name(), solution));
      }
    }
    if (!iterations.isEmpty()) {
      String names = String.join(", ", iterations.keySet());
      figures.add(HistoryChart.of("The residual at each iteration: " + names, iterations));
    }
    figures.add(new SpyChart(comparison.system().a()));
    return figures;
  }

  private record Part(String name, int colour, ToDoubleFunction<SolveTimes> seconds) {}

  private static Figure phases(List<BackendResult> timed, SolveTimes.Unit unit) {
    CategoryChart chart = new CategoryChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
    CategoryStyler style = ChartStyle.style(chart.getStyler());
    style.setStacked(true);
    style.setAvailableSpaceFill(0.15 * Math.min(4, timed.size() + 1));
    style.setPlotGridVerticalLinesVisible(false);
    style.setYAxisMin(0.0);
    chart.setYAxisTitle("time of a solve (" + unit.name() + ")");
    List<String> names = timed.stream().map(BackendResult::name).toList();
    for (Part part :
        List.of(
            new Part("analyze", 0xb8a9d9, SolveTimes::analyze),
            new Part("factor", 0x5e4b9b, SolveTimes::factor),
            new Part("solve", 0xd1739b, SolveTimes::solve),
            new Part("other", 0xbbbbbb, SolveTimes::betweenPhases))) {
      List<Double> heights =
          timed.stream()
              .map(r -> part.seconds.applyAsDouble(r.median()) * unit.perSecond())
              .toList();
      if (heights.stream().anyMatch(height -> height > 0)) {
        chart.addSeries(part.name, names, heights).setFillColor(new Color(part.colour));
      }
    }
    return ChartStyle.figure("The median round, by phase; lower is faster", chart::paint);
  }

  private static Figure rounds(List<BackendResult> timed, SolveTimes.Unit unit) {
    XYChart chart = new XYChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
    int most = 2;
    for (BackendResult result : timed) {
      List<SolveTimes> rounds = result.rounds();
      most = Math.max(most, rounds.size());
      chart.addSeries(
          result.name(),
          IntStream.rangeClosed(1, rounds.size()).asDoubleStream().toArray(),
          rounds.stream().mapToDouble(round -> round.total() * unit.perSecond()).toArray());
    }
    XYStyler style = ChartStyle.style(chart.getStyler());
    style.setYAxisMin(0.0);
    style.setXAxisMin(1.0);
    style.setXAxisMax((double) most);
    style.setXAxisDecimalPattern("0");
    // Ticks this far apart fall on whole numbers.
    style.setXAxisTickMarkSpacingHint(Math.max(70, ChartStyle.WIDTH * 2 / 3 / (most - 1)));
    chart.setXAxisTitle("round");
    chart.setYAxisTitle("time of a solve (" + unit.name() + ")");
    return ChartStyle.figure("Every round; a level line means a steady machine", chart::paint);
  }
}
