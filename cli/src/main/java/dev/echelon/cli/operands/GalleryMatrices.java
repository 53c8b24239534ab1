package dev.echelon.cli.operands;

import static dev.echelon.support.Registry.entry;

import dev.echelon.catalog.Choice;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.support.Registry;
import java.util.List;
import java.util.function.IntFunction;

/** The model problems, by name. */
public final class GalleryMatrices {
  /** Along each axis. The cell Péclet number, w·h/2, is below 1 on any grid of side 10 or more. */
  private static final int VELOCITY = 20;

  /** Each makes its matrix from the number of points along a side of the grid. */
  private static final Registry<IntFunction<SparseMatrix>> REGISTRY =
      new Registry<>(
          "gallery matrix",
          List.of(
              entry(
                  "poisson2d",
                  "Poisson's equation on a square: order N^2, symmetric positive definite",
                  given -> Gallery::poisson2d),
              entry(
                  "poisson3d",
                  "Poisson's equation on a cube: order N^3, symmetric positive definite",
                  given -> Gallery::poisson3d),
              entry(
                  "convection-diffusion",
                  "Diffusion and a flow of "
                      + VELOCITY
                      + " along each axis of a square: order N^2, unsymmetric",
                  given -> side -> Gallery.convectionDiffusion(side, VELOCITY, VELOCITY)),
              entry(
                  "convection-diffusion3d",
                  "Diffusion and a flow of "
                      + VELOCITY
                      + " along each axis of a cube: order N^3, unsymmetric",
                  given ->
                      side -> Gallery.convectionDiffusion(side, VELOCITY, VELOCITY, VELOCITY))));

  private GalleryMatrices() {}

  public static List<Choice> choices() {
    return REGISTRY.choices();
  }

  public static SparseMatrix build(String name, String side) {
    return REGISTRY.create(name).apply(side(name, side));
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
