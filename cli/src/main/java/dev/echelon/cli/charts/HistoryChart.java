package dev.echelon.cli.charts;

import dev.echelon.cli.command.SolutionText;
import dev.echelon.solution.Solution;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The residuals of solves against their steps. */
public final class HistoryChart {
  private static final int MOST_MARKERS = 50;

  /** A longer history is cut into this many runs, and only the extremes of each are drawn. */
  private static final int MOST_RUNS = 400;

  /** Each axis spans at least this much, so that its ticks fall on whole numbers. */
  private static final int LEAST_SPAN = 8;

  /** A logarithm has no value for a residual of 0 or infinity. */
  private static final double LOWEST = 1e-17;

  private static final double HIGHEST = 1e30;

  private HistoryChart() {}

  public static Figure of(Solution solution) {
    return of(
        SolutionText.method(solution) + ": " + solution.status().label(),
        Map.of("residual", solution));
  }

  /** A line for each solution, which must have a residual, under its name. */
  public static Figure of(String caption, Map<String, Solution> solutions) {
    XYChart chart = new XYChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
    XYStyler style = ChartStyle.style(chart.getStyler());
    double top = 0;
    double bottom = 0;
    int lastStep = LEAST_SPAN;
    for (Map.Entry<String, Solution> named : solutions.entrySet()) {
      XYSeries series = addLine(chart, named.getKey(), named.getValue().residualHistory());
      if (chart.getSeriesMap().size() > 1) {
        series.setLineStyle(ChartStyle.dashed(14f / chart.getSeriesMap().size()));
        series.setMarker(SeriesMarkers.NONE);
      }
      top = Math.max(top, series.getYMax());
      bottom = Math.min(bottom, Math.floor(series.getYMin()));
      lastStep = Math.max(lastStep, (int) series.getXMax());
    }
    // Evenly spaced points would get as many ticks as fit, so two unseen ones break the spacing.
    chart
        .addSeries(" ", new double[] {0.1, 0.35}, new double[] {top - 0.1, top - 0.35})
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.NONE)
        .setShowInLegend(false);
    chart.setXAxisTitle("iteration");
    chart.setYAxisTitle("relative residual");
    style.setYAxisMax(top);
    style.setYAxisMin(Math.min(bottom, top - LEAST_SPAN));
    style.setXAxisMin(0.0);
    style.setXAxisMax((double) lastStep);
    style.setYAxisDecimalPattern("'1e'0;'1e-'0");
    style.setXAxisDecimalPattern("0");
    style.setXAxisTickMarkSpacingHint(ChartStyle.WIDTH / LEAST_SPAN);
    style.setYAxisTickMarkSpacingHint(ChartStyle.HEIGHT / LEAST_SPAN);
    style.setLegendVisible(solutions.size() > 1);
    return ChartStyle.figure(caption, chart::paint);
  }

  private static XYSeries addLine(XYChart chart, String name, double[] history) {
    Arrays.setAll(
        history, k -> Math.log10(history[k] <= HIGHEST ? Math.max(LOWEST, history[k]) : HIGHEST));
    int[] steps = stepsToDraw(history);
    XYSeries series =
        chart.addSeries(
            name,
            Arrays.stream(steps).asDoubleStream().toArray(),
            Arrays.stream(steps).mapToDouble(k -> history[k]).toArray());
    if (history.length > MOST_MARKERS) {
      series.setMarker(SeriesMarkers.NONE);
    }
    return series;
  }

  private static int[] stepsToDraw(double[] history) {
    int run = history.length / MOST_RUNS + 1;
    IntStream.Builder steps = IntStream.builder().add(0).add(history.length - 1);
    for (int from = 0; from < history.length; from += run) {
      int lowest = from;
      int highest = from;
      for (int k = from; k < Math.min(history.length, from + run); k++) {
        lowest = history[k] < history[lowest] ? k : lowest;
        highest = history[k] > history[highest] ? k : highest;
      }
      steps.add(lowest).add(highest);
    }
    return steps.build().sorted().distinct().toArray();
  }
}
