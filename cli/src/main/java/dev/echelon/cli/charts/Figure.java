package dev.echelon.cli.charts;

import java.awt.Graphics2D;

/** Something to draw, whatever the format. */
public interface Figure {
  int width();

  int height();

  /** A line that says what is shown. */
  String caption();

  void paint(Graphics2D canvas);
}
