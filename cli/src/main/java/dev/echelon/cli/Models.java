package dev.echelon.cli;

import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.support.Spelling;
import java.util.List;

/** The model problems, by name. */
final class Models {
  static final String NAMES = "poisson2d, poisson3d, convection-diffusion, convection-diffusion3d";

  private static final String PREFIX = "gallery:";

  /** Along each axis. The cell Péclet number, w·h/2, is below 1 on any grid of side 10 or more. */
  private static final double VELOCITY = 20;

  private Models() {}

  static boolean isModel(String argument) {
    return argument.startsWith(PREFIX);
  }

  /** The matrix for an argument such as {@code gallery:poisson3d:40}. */
  static SparseMatrix parse(String argument) {
    String[] parts = argument.substring(PREFIX.length()).split(":", 2);
    return build(parts[0], parts.length == 2 ? parts[1] : "");
  }

  static SparseMatrix build(String name, String side) {
    return switch (name) {
      case "poisson2d" -> Gallery.poisson2d(side(name, side));
      case "poisson3d" -> Gallery.poisson3d(side(name, side));
      case "convection-diffusion" ->
          Gallery.convectionDiffusion(side(name, side), VELOCITY, VELOCITY);
      case "convection-diffusion3d" ->
          Gallery.convectionDiffusion(side(name, side), VELOCITY, VELOCITY, VELOCITY);
      default -> throw Spelling.unknown("gallery matrix", name, List.of(NAMES.split(", ", -1)));
    };
  }

  private static int side(String name, String text) {
    if (!text.matches("0*[1-9]\\d{0,8}")) {
      throw new IllegalArgumentException(
          "%s needs the side of its grid, a whole number from 1 to 999999999, not '%s'"
              .formatted(name, text));
    }
    return Integer.parseInt(text);
  }
}
