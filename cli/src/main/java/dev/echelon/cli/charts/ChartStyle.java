package dev.echelon.cli.charts;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.Locale;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;

/** The look that all charts share. */
public final class ChartStyle {
  public static final int WIDTH = 800;
  public static final int HEIGHT = 400;
  static final Color BLUE = new Color(0x1f5fa8);
  static final Color INK = new Color(0x222222);

  private ChartStyle() {}

  /** The method by which a chart of any kind paints itself. */
  public interface Painter {
    void paint(Graphics2D canvas, int width, int height);
  }

  private record Plain(int width, int height, String caption, Painter chart) implements Figure {
    @Override
    public void paint(Graphics2D canvas) {
      chart.paint(canvas, width, height);
    }
  }

  public static Figure figure(String caption, Painter chart) {
    return new Plain(WIDTH, HEIGHT, caption, chart);
  }

  static Font font(int size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, size);
  }

  public static <S extends AxesChartStyler> S style(S style) {
    style.setLocale(Locale.ROOT);
    style.setSeriesColors(
        new Color[] {BLUE, new Color(0xe08214), new Color(0x2a9d8f), new Color(0xaaaaaa)});

    style.setMarkerSize(6);
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartFontColor(INK);
    style.setPlotBorderColor(Color.GRAY);
    style.setPlotGridLinesColor(new Color(0xe4e4e4));
    style.setPlotGridLinesStroke(new BasicStroke(1));
    style.setPlotTicksMarksVisible(false);
    style.setAxisTicksLineVisible(false);
    style.setAxisTickPadding(7);
    style.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
    style.setAxisTitleFont(font(14));
    style.setAxisTickLabelsFont(font(12));
    style.setLegendFont(font(13));
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendPosition(Styler.LegendPosition.OutsideE);
    return style;
  }

  /** A line through which those below it show. */
  static BasicStroke dashed(float length) {
    float[] pattern = {length, length};
    return new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }
}
