package dev.echelon.bench.report;

import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.ImageIO;
import org.knowm.xchart.AnnotationLine;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler.LegendLayout;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A dot plot of ratios: a line for each work, a mark for each series, and a rule at 1. */
final class Chart {
  /** Colours that the colour-blind can tell apart. */
  private static final Color[] COLOURS = {
    new Color(0x0072B2), new Color(0x56B4E9), new Color(0xD55E00), new Color(0xE69F00)
  };

  private static final Marker[] MARKERS = {
    SeriesMarkers.CIRCLE,
    SeriesMarkers.DIAMOND,
    SeriesMarkers.TRIANGLE_UP,
    SeriesMarkers.TRIANGLE_DOWN
  };

  private static final int LINE_PIXELS = 22;

  private final List<String> titles = new ArrayList<>();
  private final Map<Double, String> blanks = new HashMap<>();

  /** Ratios by the series and the title. */
  private final Map<String, Map<String, Double>> series = new TreeMap<>();

  void add(String name, List<Score> scores) {
    for (Score score : scores) {
      if (!titles.contains(score.title())) {
        titles.add(score.title());
      }
      series
          .computeIfAbsent(name, key -> new HashMap<>())
          .put(score.title(), score.ratio().value());
    }
  }

  /** Writes a PNG file and returns the Markdown that shows it, or nothing if there is no ratio. */
  String write(Path folder, String name, String caption) throws IOException {
    if (titles.isEmpty()) {
      Files.deleteIfExists(folder.resolve(name));
      return "";
    }
    XYChart chart =
        new XYChartBuilder().width(900).height(120 + LINE_PIXELS * titles.size()).build();
    chart.setXAxisTitle(caption);
    style(chart.getStyler());
    for (Map.Entry<String, Map<String, Double>> one : series.entrySet()) {
      Map<String, Double> ratios = one.getValue();
      chart.addSeries(
          one.getKey(),
          ratios.values().stream().map(Chart::log2).toList(),
          ratios.keySet().stream().map(title -> -titles.indexOf(title)).toList());
    }
    chart.addAnnotation(
        new AnnotationLine(log2(1), /* isVertical= */ true, /* isValueInScreenSpace= */ false));
    ImageIO.write(BitmapEncoder.getBufferedImage(chart), "png", folder.resolve(name).toFile());
    return "![" + caption + "](" + name + ")\n";
  }

  private void style(XYStyler style) {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    style.setDefaultSeriesRenderStyle(XYSeriesRenderStyle.Scatter).setMarkerSize(10);
    style.setSeriesColors(COLOURS).setSeriesMarkers(MARKERS).setChartBackgroundColor(Color.WHITE);
    style.setLegendPosition(LegendPosition.OutsideS).setLegendLayout(LegendLayout.Horizontal);
    style.setLegendFont(font).setLegendBorderColor(Color.WHITE);
    style.setAxisTickLabelsFont(font).setAxisTitleFont(font);
    style.setYAxisMin((double) -titles.size()).setYAxisMax(1.0);
    style.setYAxisTickMarkSpacingHint(LINE_PIXELS);
    style.setyAxisTickLabelsFormattingFunction(this::titleAt);

    DoubleSummaryStatistics powers =
        series.values().stream()
            .flatMap(ratios -> ratios.values().stream())
            .mapToDouble(Chart::log2)
            .summaryStatistics();
    powers.accept(log2(1));
    style.setXAxisMin(Math.ceil(powers.getMin() - 1)).setXAxisMax(Math.floor(powers.getMax() + 1));
    style.setXAxisTickMarkSpacingHint(100);
    style.setxAxisTickLabelsFormattingFunction(x -> Cells.format("%.3g", Math.pow(2, x)));
  }

  /** XChart looks for ticks until all labels differ, for ever if need be, so the blanks do. */
  private String titleAt(double y) {
    int line = (int) -y;
    if (line == -y && line >= 0 && line < titles.size()) {
      return titles.get(line);
    }
    return blanks.computeIfAbsent(y, key -> " ".repeat(blanks.size() + 1));
  }

  private static double log2(double ratio) {
    return Math.log(ratio) / Math.log(2);
  }
}
