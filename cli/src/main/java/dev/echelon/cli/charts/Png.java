package dev.echelon.cli.charts;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Figures as PNG. */
final class Png {
  private Png() {}

  static byte[] of(Figure figure) throws IOException {
    var image = new BufferedImage(figure.width(), figure.height(), BufferedImage.TYPE_INT_RGB);
    figure.paint(image.createGraphics());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    encode(image, bytes);
    return bytes.toByteArray();
  }

  static void encode(RenderedImage image, OutputStream bytes) throws IOException {
    // Given a plain stream, ImageIO would need a writable folder for a temporary file.
    try (var cached = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", cached);
    }
  }

  /** A canvas whose drawing is thrown away. */
  static Graphics2D scratch() {
    return new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
  }

  /** Fails if the native libraries or the fonts are missing. */
  static void drawSample() {
    Graphics2D canvas = scratch();
    canvas.setFont(ChartStyle.font(12));
    canvas.drawString("0", 0, canvas.getFontMetrics().getAscent());
  }
}
