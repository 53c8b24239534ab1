package dev.echelon.cli.charts;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;

/** A figure below a heading and its own caption, so that it can stand alone. */
record HeadedFigure(String heading, Figure figure) implements Figure {
  private static final int LEAST_WIDTH = 560;
  private static final int MARGIN = 14;
  private static final int LINE = 22;
  private static final int HEAD = 2 * LINE + MARGIN;

  @Override
  public int width() {
    return Math.max(LEAST_WIDTH, figure.width());
  }

  @Override
  public int height() {
    return HEAD + figure.height();
  }

  @Override
  public String caption() {
    return figure.caption();
  }

  @Override
  public void paint(Graphics2D canvas) {
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, width(), height());
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    canvas.setColor(ChartStyle.INK);
    canvas.setFont(ChartStyle.font(16));
    canvas.drawString(fitted(canvas.getFontMetrics()), MARGIN, LINE + 4);
    canvas.setFont(ChartStyle.font(13));
    canvas.drawString(caption(), MARGIN, 2 * LINE + 4);
    canvas.translate(0, HEAD);
    figure.paint(canvas);
  }

  /** The end of a path says the most, so a long heading loses its start. */
  private String fitted(FontMetrics metrics) {
    String shown = heading;
    int from = 0;
    while (metrics.stringWidth(shown) > width() - 2 * MARGIN) {
      from = heading.offsetByCodePoints(from, 1);
      shown = "…" + heading.substring(from);
    }
    return shown;
  }
}
