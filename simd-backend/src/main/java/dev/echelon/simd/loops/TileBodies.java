package dev.echelon.simd.loops;

import static dev.echelon.simd.loops.BlockSizes.LANES;
import static dev.echelon.simd.loops.BlockSizes.TILE_COLS;
import static dev.echelon.simd.loops.BlockSizes.TILE_ROWS;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/**
 * The vector code of {@link VectorTileLoops}. The tiles are written out because only a local
 * variable stays in a register: cᵢⱼ is vector i of column j of the tile.
 *
 * <p>The sums reach C in a loop that shifts the next column into place. Written out too, that step
 * would take the largest tile past C2's inlining budget, and it would box. Each tile counts its
 * steps in the way that leaves C2 the least index arithmetic and no spills, on JDK 17 and 25.
 */
@SuppressWarnings("serial")
final class TileBodies extends VectorBodies {
  /** Where a tile's third vector starts. If there are only two, the second is done twice. */
  private static final int LAST = TILE_ROWS - LANES;

  private TileBodies() {}

  static void threeByEight(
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
    DoubleVector zero = zero(SPECIES);
    DoubleVector c00 = zero, c01 = zero, c02 = zero, c03 = zero;
    DoubleVector c04 = zero, c05 = zero, c06 = zero, c07 = zero;
    DoubleVector c10 = zero, c11 = zero, c12 = zero, c13 = zero;
    DoubleVector c14 = zero, c15 = zero, c16 = zero, c17 = zero;
    DoubleVector c20 = zero, c21 = zero, c22 = zero, c23 = zero;
    DoubleVector c24 = zero, c25 = zero, c26 = zero, c27 = zero;
    int end = aAt + depth * TILE_ROWS;
    for (int column = aAt, row = bAt; column < end; column += TILE_ROWS, row += TILE_COLS) {
      DoubleVector a0 = fromArray(SPECIES, a, column);
      DoubleVector a1 = fromArray(SPECIES, a, column + LANES);
      DoubleVector a2 = fromArray(SPECIES, a, column + 2 * LANES);
      DoubleVector bj = broadcast(SPECIES, b[row]);
      c00 = a0.fma(bj, c00);
      c10 = a1.fma(bj, c10);
      c20 = a2.fma(bj, c20);
      bj = broadcast(SPECIES, b[row + 1]);
      c01 = a0.fma(bj, c01);
      c11 = a1.fma(bj, c11);
      c21 = a2.fma(bj, c21);
      bj = broadcast(SPECIES, b[row + 2]);
      c02 = a0.fma(bj, c02);
      c12 = a1.fma(bj, c12);
      c22 = a2.fma(bj, c22);
      bj = broadcast(SPECIES, b[row + 3]);
      c03 = a0.fma(bj, c03);
      c13 = a1.fma(bj, c13);
      c23 = a2.fma(bj, c23);
      bj = broadcast(SPECIES, b[row + 4]);
      c04 = a0.fma(bj, c04);
      c14 = a1.fma(bj, c14);
      c24 = a2.fma(bj, c24);
      bj = broadcast(SPECIES, b[row + 5]);
      c05 = a0.fma(bj, c05);
      c15 = a1.fma(bj, c15);
      c25 = a2.fma(bj, c25);
      bj = broadcast(SPECIES, b[row + 6]);
      c06 = a0.fma(bj, c06);
      c16 = a1.fma(bj, c16);
      c26 = a2.fma(bj, c26);
      bj = broadcast(SPECIES, b[row + 7]);
      c07 = a0.fma(bj, c07);
      c17 = a1.fma(bj, c17);
      c27 = a2.fma(bj, c27);
    }
    DoubleVector alphas = broadcast(SPECIES, alpha);
    for (int j = 0, at = cAt; j < cols; j++, at += stride) {
      EXACT.cast(c00.fma(alphas, fromArray(SPECIES, c, at))).intoArray(c, at);
      EXACT.cast(c10.fma(alphas, fromArray(SPECIES, c, at + LANES))).intoArray(c, at + LANES);
      EXACT
          .cast(c20.fma(alphas, fromArray(SPECIES, c, at + 2 * LANES)))
          .intoArray(c, at + 2 * LANES);
      c00 = c01;
      c01 = c02;
      c02 = c03;
      c03 = c04;
      c04 = c05;
      c05 = c06;
      c06 = c07;
      c10 = c11;
      c11 = c12;
      c12 = c13;
      c13 = c14;
      c14 = c15;
      c15 = c16;
      c16 = c17;
      c20 = c21;
      c21 = c22;
      c22 = c23;
      c23 = c24;
      c24 = c25;
      c25 = c26;
      c26 = c27;
    }
  }

  static void twoByFour(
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
    DoubleVector zero = zero(SPECIES);
    DoubleVector c00 = zero, c01 = zero, c02 = zero, c03 = zero;
    DoubleVector c10 = zero, c11 = zero, c12 = zero, c13 = zero;
    int pace = TILE_ROWS / TILE_COLS;
    int lead = aAt - pace * bAt;
    for (int row = bAt, end = bAt + depth * TILE_COLS; row < end; row += TILE_COLS) {
      int column = pace * row + lead;
      DoubleVector a0 = fromArray(SPECIES, a, column);
      DoubleVector a1 = fromArray(SPECIES, a, column + LANES);
      DoubleVector bj = broadcast(SPECIES, b[row]);
      c00 = a0.fma(bj, c00);
      c10 = a1.fma(bj, c10);
      bj = broadcast(SPECIES, b[row + 1]);
      c01 = a0.fma(bj, c01);
      c11 = a1.fma(bj, c11);
      bj = broadcast(SPECIES, b[row + 2]);
      c02 = a0.fma(bj, c02);
      c12 = a1.fma(bj, c12);
      bj = broadcast(SPECIES, b[row + 3]);
      c03 = a0.fma(bj, c03);
      c13 = a1.fma(bj, c13);
    }
    DoubleVector alphas = broadcast(SPECIES, alpha);
    for (int j = 0, at = cAt; j < cols; j++, at += stride) {
      EXACT.cast(c00.fma(alphas, fromArray(SPECIES, c, at))).intoArray(c, at);
      EXACT.cast(c10.fma(alphas, fromArray(SPECIES, c, at + LANES))).intoArray(c, at + LANES);
      c00 = c01;
      c01 = c02;
      c02 = c03;
      c10 = c11;
      c11 = c12;
      c12 = c13;
    }
  }

  static void oneByEight(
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
    DoubleVector zero = zero(SPECIES);
    DoubleVector c00 = zero, c01 = zero, c02 = zero, c03 = zero;
    DoubleVector c04 = zero, c05 = zero, c06 = zero, c07 = zero;
    for (int p = 0; p < depth; p++) {
      int column = aAt + p * TILE_ROWS;
      int row = bAt + p * TILE_COLS;
      DoubleVector a0 = fromArray(SPECIES, a, column);
      c00 = a0.fma(broadcast(SPECIES, b[row]), c00);
      c01 = a0.fma(broadcast(SPECIES, b[row + 1]), c01);
      c02 = a0.fma(broadcast(SPECIES, b[row + 2]), c02);
      c03 = a0.fma(broadcast(SPECIES, b[row + 3]), c03);
      c04 = a0.fma(broadcast(SPECIES, b[row + 4]), c04);
      c05 = a0.fma(broadcast(SPECIES, b[row + 5]), c05);
      c06 = a0.fma(broadcast(SPECIES, b[row + 6]), c06);
      c07 = a0.fma(broadcast(SPECIES, b[row + 7]), c07);
    }
    DoubleVector alphas = broadcast(SPECIES, alpha);
    for (int j = 0, at = cAt; j < cols; j++, at += stride) {
      EXACT.cast(c00.fma(alphas, fromArray(SPECIES, c, at))).intoArray(c, at);
      c00 = c01;
      c01 = c02;
      c02 = c03;
      c03 = c04;
      c04 = c05;
      c05 = c06;
      c06 = c07;
    }
  }

  static void oneByFour(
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
    DoubleVector zero = zero(SPECIES);
    DoubleVector c00 = zero, c01 = zero, c02 = zero, c03 = zero;
    for (int p = 0; p < depth; p++) {
      int column = aAt + p * TILE_ROWS;
      int row = bAt + p * TILE_COLS;
      DoubleVector a0 = fromArray(SPECIES, a, column);
      c00 = a0.fma(broadcast(SPECIES, b[row]), c00);
      c01 = a0.fma(broadcast(SPECIES, b[row + 1]), c01);
      c02 = a0.fma(broadcast(SPECIES, b[row + 2]), c02);
      c03 = a0.fma(broadcast(SPECIES, b[row + 3]), c03);
    }
    DoubleVector alphas = broadcast(SPECIES, alpha);
    for (int j = 0, at = cAt; j < cols; j++, at += stride) {
      EXACT.cast(c00.fma(alphas, fromArray(SPECIES, c, at))).intoArray(c, at);
      c00 = c01;
      c01 = c02;
      c02 = c03;
    }
  }

  static void solve(double[] x, int xAt, double[] u, int uAt) {
    for (int j = 0; j < TILE_COLS; j++) {
      int target = xAt + j * TILE_ROWS;
      DoubleVector diagonal = broadcast(SPECIES, u[uAt + j * TILE_COLS + j]);
      DoubleVector s0 = fromArray(SPECIES, x, target);
      DoubleVector s1 = fromArray(SPECIES, x, target + LANES);
      DoubleVector s2 = fromArray(SPECIES, x, target + LAST);
      for (int p = 0; p < j; p++) {
        int source = xAt + p * TILE_ROWS;
        DoubleVector factor = broadcast(SPECIES, -u[uAt + p * TILE_COLS + j]);
        s0 = fromArray(SPECIES, x, source).fma(factor, s0);
        s1 = fromArray(SPECIES, x, source + LANES).fma(factor, s1);
        s2 = fromArray(SPECIES, x, source + LAST).fma(factor, s2);
      }
      s0.div(diagonal).intoArray(x, target);
      s1.div(diagonal).intoArray(x, target + LANES);
      s2.div(diagonal).intoArray(x, target + LAST);
    }
  }

  static void multiply(double[] x, int xAt, double[] u, int uAt) {
    for (int j = TILE_COLS - 1; j >= 0; j--) {
      int target = xAt + j * TILE_ROWS;
      DoubleVector diagonal = broadcast(SPECIES, u[uAt + j * TILE_COLS + j]);
      DoubleVector s0 = fromArray(SPECIES, x, target).mul(diagonal);
      DoubleVector s1 = fromArray(SPECIES, x, target + LANES).mul(diagonal);
      DoubleVector s2 = fromArray(SPECIES, x, target + LAST).mul(diagonal);
      for (int p = 0; p < j; p++) {
        int source = xAt + p * TILE_ROWS;
        DoubleVector factor = broadcast(SPECIES, u[uAt + p * TILE_COLS + j]);
        s0 = fromArray(SPECIES, x, source).fma(factor, s0);
        s1 = fromArray(SPECIES, x, source + LANES).fma(factor, s1);
        s2 = fromArray(SPECIES, x, source + LAST).fma(factor, s2);
      }
      s0.intoArray(x, target);
      s1.intoArray(x, target + LANES);
      s2.intoArray(x, target + LAST);
    }
  }
}
