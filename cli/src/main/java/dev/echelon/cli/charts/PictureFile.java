package dev.echelon.cli.charts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.echelon.cli.command.Console;
import dev.echelon.cli.operands.OutputArgument;
import dev.echelon.support.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A picture's file, which is checked before the work starts. This class uses nothing from AWT, so
 * that it loads in a Java installation that has none.
 */
public final class PictureFile {
  private final Path file;
  private final boolean vector;

  public PictureFile(Path file, List<String> inputs) throws IOException {
    this.file = file;
    String name = file.toString().toLowerCase(Locale.ROOT);
    vector = name.endsWith(".svg");
    if (!vector && !name.endsWith(".png")) {
      throw new IllegalArgumentException(file + ": a picture's name must end in .svg or .png");
    }
    OutputArgument.requireUsable(file, inputs);
  }

  /** Why nothing can be drawn on this machine, if that is so. Ask this before making a figure. */
  public static Optional<String> obstacle() {
    System.setProperty("java.awt.headless", "true");
    try {
      Png.drawSample();
      return Optional.empty();
    } catch (RuntimeException | LinkageError | InternalError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      return Optional.of(
          "Java cannot draw here; it needs its java.desktop module, fontconfig and a font ("
              + cause.getMessage()
              + ")");
    }
  }

  public PictureFile requireDrawable() throws IOException {
    Optional<String> obstacle = obstacle();
    if (obstacle.isPresent()) {
      throw new IOException(file + ": " + obstacle.get());
    }
    return this;
  }

  /** Writes the figure under a heading, which may be any text. */
  public void write(String heading, Figure figure) throws IOException {
    String title = Console.printable(heading);
    Figure headed = new HeadedFigure(title, figure);
    OutputFiles.write(file, vector ? Svg.of(headed, title, "").getBytes(UTF_8) : Png.of(headed));
  }
}
