package dev.echelon.simd.loops;

import static dev.echelon.simd.loops.BlockSizes.TILE_COLS;
import static dev.echelon.simd.loops.BlockSizes.TILE_ROWS;

import dev.echelon.simd.warmup.Exercises;
import java.lang.System.Logger.Level;

/** The entries of the {@link TileLoops} on vectors, each under its exercise. */
final class VectorTileLoops extends TileLoops {
  // The exercises read DUMMY from 0 and write it from OUT.
  private static final int OUT = 512;
  private static final double[] DUMMY = new double[OUT + TILE_ROWS * TILE_COLS];

  static final Exercises<TileLoops> EXERCISES =
      new Exercises<>(new VectorTileLoops(), Level.INFO, DUMMY, 0, 1, 2, 3, 5, 9, 12);

  /** Whole tiles and narrower ones. */
  private static int cols(int size) {
    return size % 3 == 2 ? TILE_COLS : 1 + size % TILE_COLS;
  }

  static {
    EXERCISES.add(
        TILE,
        "tile",
        (tiles, size) ->
            tiles.tile(cols(size), size, 1, DUMMY, 0, DUMMY, 0, DUMMY, OUT, TILE_ROWS));
  }

  @Override
  public void tile(
      int cols,
      int depth,
      double alpha,
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      double[] c,
      int cAt,
      int stride) {
    if (TILE_COLS == 8) {
      TileBodies.threeByEight(cols, depth, alpha, a, aAt, b, bAt, c, cAt, stride);
    } else {
      TileBodies.twoByFour(cols, depth, alpha, a, aAt, b, bAt, c, cAt, stride);
    }
  }

  static {
    EXERCISES.add(
        STRIP,
        "strip",
        (tiles, size) ->
            tiles.strip(cols(size), size, 1, DUMMY, 0, DUMMY, 0, DUMMY, OUT, TILE_ROWS));
  }

  @Override
  public void strip(
      int cols,
      int depth,
      double alpha,
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      double[] c,
      int cAt,
      int stride) {
    if (TILE_COLS == 8) {
      TileBodies.oneByEight(cols, depth, alpha, a, aAt, b, bAt, c, cAt, stride);
    } else {
      TileBodies.oneByFour(cols, depth, alpha, a, aAt, b, bAt, c, cAt, stride);
    }
  }

  static {
    EXERCISES.add(SOLVE, "solve", (tiles, size) -> tiles.solve(DUMMY, OUT, DUMMY, 0));
  }

  @Override
  public void solve(double[] x, int xAt, double[] u, int uAt) {
    TileBodies.solve(x, xAt, u, uAt);
  }

  static {
    EXERCISES.add(MULTIPLY, "multiply", (tiles, size) -> tiles.multiply(DUMMY, OUT, DUMMY, 0));
  }

  @Override
  public void multiply(double[] x, int xAt, double[] u, int uAt) {
    TileBodies.multiply(x, xAt, u, uAt);
  }
}
