package dev.echelon.simd.loops;

import static dev.echelon.simd.loops.BlockSizes.LANES;
import static dev.echelon.simd.loops.BlockSizes.TILE_COLS;
import static dev.echelon.simd.loops.BlockSizes.TILE_ROWS;

import dev.echelon.simd.warmup.Exercises;
import dev.echelon.simd.warmup.Gate;
import dev.echelon.simd.warmup.ScalarTwins;

/**
 * The innermost loops of the matrix products, in scalar code. {@link VectorTileLoops} overrides
 * each with a loop that gives the same bits. Get an instance from the {@link Gate} above the loop.
 *
 * <p>A is a packed panel of TILE_ROWS rows, stored by columns. B is a packed panel of TILE_COLS
 * columns, stored by rows. C is stored by columns.
 */
public class TileLoops implements ScalarTwins<TileLoops> {
  private static final TileLoops SCALAR = new TileLoops();

  TileLoops() {}

  @Override
  public final Exercises<TileLoops> exercises() {
    return VectorTileLoops.EXERCISES;
  }

  public static final Gate<TileLoops> TILE = new Gate<>(SCALAR, ArrayLoops.HOT);

  /** C ← C + αAB for the first {@code cols} columns of a tile. */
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
    rows(TILE_ROWS, cols, depth, alpha, a, aAt, b, bAt, c, cAt, stride);
  }

  public static final Gate<TileLoops> STRIP = new Gate<>(SCALAR, ArrayLoops.HOT);

  /** C ← C + αAB for one vector's worth of a tile's rows. */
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
    rows(LANES, cols, depth, alpha, a, aAt, b, bAt, c, cAt, stride);
  }

  private static void rows(
      int rows,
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
    for (int j = 0; j < cols; j += 4) {
      for (int i = 0; i < rows; i += 2) {
        twoByFour(cols - j, depth, alpha, a, aAt + i, b, bAt + j, c, cAt + i + j * stride, stride);
      }
    }
  }

  private static void twoByFour(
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
    double c00 = 0, c10 = 0, c01 = 0, c11 = 0, c02 = 0, c12 = 0, c03 = 0, c13 = 0;
    for (int p = 0; p < depth; p++) {
      double a0 = a[aAt + p * TILE_ROWS];
      double a1 = a[aAt + p * TILE_ROWS + 1];
      int row = bAt + p * TILE_COLS;
      c00 = Math.fma(a0, b[row], c00);
      c10 = Math.fma(a1, b[row], c10);
      c01 = Math.fma(a0, b[row + 1], c01);
      c11 = Math.fma(a1, b[row + 1], c11);
      c02 = Math.fma(a0, b[row + 2], c02);
      c12 = Math.fma(a1, b[row + 2], c12);
      c03 = Math.fma(a0, b[row + 3], c03);
      c13 = Math.fma(a1, b[row + 3], c13);
    }
    addPair(alpha, c00, c10, c, cAt);
    if (cols > 1) {
      addPair(alpha, c01, c11, c, cAt + stride);
    }
    if (cols > 2) {
      addPair(alpha, c02, c12, c, cAt + 2 * stride);
    }
    if (cols > 3) {
      addPair(alpha, c03, c13, c, cAt + 3 * stride);
    }
  }

  private static void addPair(double alpha, double first, double second, double[] c, int at) {
    c[at] = Math.fma(first, alpha, c[at]);
    c[at + 1] = Math.fma(second, alpha, c[at + 1]);
  }

  public static final Gate<TileLoops> SOLVE = new Gate<>(SCALAR, ArrayLoops.HOT);

  /** X ← XU⁻¹, for a tile X packed like A and an upper triangle U packed like B. */
  public void solve(double[] x, int xAt, double[] u, int uAt) {
    for (int j = 0; j < TILE_COLS; j++) {
      for (int i = xAt; i < xAt + TILE_ROWS; i++) {
        double sum = x[i + j * TILE_ROWS];
        for (int p = 0; p < j; p++) {
          sum = Math.fma(x[i + p * TILE_ROWS], -u[uAt + p * TILE_COLS + j], sum);
        }
        x[i + j * TILE_ROWS] = sum / u[uAt + j * TILE_COLS + j];
      }
    }
  }

  public static final Gate<TileLoops> MULTIPLY = new Gate<>(SCALAR, ArrayLoops.HOT);

  /** X ← XU, with the operands of {@link #solve}. */
  public void multiply(double[] x, int xAt, double[] u, int uAt) {
    for (int j = TILE_COLS - 1; j >= 0; j--) {
      for (int i = xAt; i < xAt + TILE_ROWS; i++) {
        double sum = x[i + j * TILE_ROWS] * u[uAt + j * TILE_COLS + j];
        for (int p = 0; p < j; p++) {
          sum = Math.fma(x[i + p * TILE_ROWS], u[uAt + p * TILE_COLS + j], sum);
        }
        x[i + j * TILE_ROWS] = sum;
      }
    }
  }
}
