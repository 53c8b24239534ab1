package dev.echelon.cli.charts;

import dev.echelon.matrix.Matrix;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Where the nonzeros of a matrix lie, with row 1 at the top. */
public final class SpyChart implements Figure {
  private static final int LONGEST_SIDE = 720;
  private static final int LARGEST_CELL = 60;

  /** A skinny matrix is stretched to this, which leaves room for an axis. */
  private static final int SHORTEST_SIDE = 120;

  /** Keeps the last label of the columns inside the picture. */
  private static final int RIGHT_MARGIN = 30;

  private final XYChart axes = new XYChart(LONGEST_SIDE, LONGEST_SIDE);
  private final PatternGrid grid;
  private final int rows;
  private final int cols;
  private final int plotWidth;
  private final int plotHeight;
  private int width;
  private int height;

  public SpyChart(Matrix a) {
    rows = a.rows();
    cols = a.cols();
    double scale = Math.min(LARGEST_CELL, (double) LONGEST_SIDE / Math.max(rows, cols));
    plotWidth = Math.max(SHORTEST_SIDE, (int) Math.round(scale * cols));
    plotHeight = Math.max(SHORTEST_SIDE, (int) Math.round(scale * rows));
    grid = new PatternGrid(a, plotWidth, plotHeight);
    setUpAxes();
    fitAroundPlot();
  }

  /** Entry (i, j) is the unit square around x = j, y = −i, and the labels leave out the sign. */
  private void setUpAxes() {
    axes.addSeries("corner", new double[] {1}, new double[] {-1}).setMarker(SeriesMarkers.NONE);
    axes.setXAxisTitle("column");
    axes.setYAxisTitle("row");
    XYStyler style = ChartStyle.style(axes.getStyler());
    style.setXAxisMin(0.5);
    style.setXAxisMax(farEdge(cols));
    style.setYAxisMin(-farEdge(rows));
    style.setYAxisMax(-0.5);
    style.setXAxisDecimalPattern("#,##0");
    style.setYAxisDecimalPattern("#,##0;' '#,##0");
    style.setXAxisTickMarkSpacingHint(tickSpacing(cols, plotWidth));
    style.setYAxisTickMarkSpacingHint(tickSpacing(rows, plotHeight));
    // A single index would get ticks at its edges too, labelled 0 and 2.
    style.setXAxisTicksVisible(cols > 1);
    style.setYAxisTicksVisible(rows > 1);
    // A tick at the very end of an axis would lose its label.
    style.setPlotContentSize(0.99);
    style.setPlotGridLinesVisible(false);
    style.setPlotBorderVisible(false);
    style.setLegendVisible(false);
  }

  private static double farEdge(int indices) {
    return Math.max(1, indices) + 0.5;
  }

  /** At least most of a cell, so that the ticks fall on whole numbers. */
  private static int tickSpacing(int indices, int pixels) {
    return (int) Math.max(0.85 * pixels / Math.max(1, indices), Math.min(80, pixels / 3.0));
  }

  /** The axes take what room their labels need, which shows only once they have been painted. */
  private void fitAroundPlot() {
    width = plotWidth + SHORTEST_SIDE;
    height = plotHeight + SHORTEST_SIDE;
    for (int pass = 0; pass < 2; pass++) {
      axes.paint(Png.scratch(), width, height);
      width += plotWidth - (int) Math.round(axes.getScreenXFromChart(farEdge(cols)) - left());
      height += plotHeight - (int) Math.round(axes.getScreenYFromChart(-farEdge(rows)) - top());
    }
  }

  private double left() {
    return axes.getScreenXFromChart(0.5);
  }

  private double top() {
    return axes.getScreenYFromChart(-0.5);
  }

  @Override
  public int width() {
    return width + RIGHT_MARGIN;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public String caption() {
    long nonzeros = grid.nonzeros();
    return String.format(Locale.ROOT, "%,d × %,d, %,d nonzero", rows, cols, nonzeros)
        + (nonzeros == 1 ? "" : "s")
        + (grid.isCoarse() && nonzeros > 0 ? "; darker is fuller" : "");
  }

  @Override
  public void paint(Graphics2D canvas) {
    axes.paint(canvas, width, height);
    int x = (int) Math.round(left());
    int y = (int) Math.round(top());
    // The frame stands off, so that it hides no entry at the edge.
    canvas.setColor(Color.GRAY);
    canvas.fillRect(x - 3, y - 3, plotWidth + 6, plotHeight + 6);
    canvas.setColor(Color.WHITE);
    canvas.fillRect(x - 2, y - 2, plotWidth + 4, plotHeight + 4);
    canvas.drawImage(grid.image(), x, y, null);
  }
}
