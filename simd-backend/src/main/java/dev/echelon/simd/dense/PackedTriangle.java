package dev.echelon.simd.dense;

import static dev.echelon.simd.loops.BlockSizes.LANES;
import static dev.echelon.simd.loops.BlockSizes.TILE_COLS;
import static dev.echelon.simd.loops.BlockSizes.TILE_ROWS;
import static dev.echelon.simd.loops.Workspace.ALIGNED;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.loops.TileLoops;
import dev.echelon.simd.loops.Workspace;
import dev.echelon.simd.threads.Team;
import java.util.Arrays;

/**
 * One solve or product with a triangle of order at most {@link BlockSizes#BLOCK}, on the tiles of
 * GEMM.
 *
 * <p>Transposing moves the triangle to the right, and reversing the order of the unknowns makes it
 * upper, so every case is X ← XU⁻¹ or X ← XU. The rows of X are then independent. Each panel of
 * them is packed, worked on in the cache, and copied back.
 */
final class PackedTriangle {
  private final StridedMatrix u;
  private final boolean unit;
  private final StridedMatrix x;
  private final int rows;
  private final int order;
  private final int paddedOrder;

  PackedTriangle(Side side, Triangular t, Block b) {
    boolean left = side == Side.LEFT;
    StridedMatrix right = StridedMatrix.of(t.stored(), t.isTransposed() != left);
    boolean upper = (t.triangle() == Triangle.UPPER) != left;
    order = t.order();
    paddedOrder = BlockSizes.roundUp(order, TILE_COLS);
    rows = left ? b.cols() : b.rows();
    unit = t.diagonal() == Diagonal.UNIT;
    u = upper ? right : right.reversed(order);
    x = upper ? StridedMatrix.of(b, left) : StridedMatrix.of(b, left).columnsReversed(order);
  }

  /** X ← XU⁻¹ if {@code inverse}, otherwise X ← XU. */
  void apply(Team team, boolean inverse) {
    double[] us = Workspace.current().panels(panelOfU(paddedOrder));
    packTriangle(us);
    long work = (long) rows * order * (2 + order / (2 * PackedProduct.MULTIPLY_ADDS_PER_ENTRY));
    team.forRanges(
        BlockSizes.pieces(rows, TILE_ROWS),
        work,
        8,
        (from, to) -> {
          double[] xs = Workspace.current().panels(TILE_ROWS * paddedOrder);
          for (int panel = from; panel < to; panel++) {
            applyToPanel(panel * TILE_ROWS, inverse, xs, us);
          }
        });
  }

  /** Where the panel of U from column j starts. Each reaches down through its diagonal tile. */
  private int panelOfU(int j) {
    return ALIGNED + TILE_ROWS * paddedOrder + j * (j + TILE_COLS) / 2;
  }

  /** Pads with the identity. No padded column of X ever feeds a real one. */
  private void packTriangle(double[] us) {
    StridedMatrix transposed = u.transposed();
    for (int j = 0; j < order; j += TILE_COLS) {
      int width = Math.min(TILE_COLS, order - j);
      Packing.pack(transposed, j, 0, width, j, TILE_COLS, us, panelOfU(j));
      int tile = panelOfU(j) + j * TILE_COLS;
      for (int q = 0; q < TILE_COLS; q++) {
        for (int p = 0; p < q; p++) {
          us[tile + p * TILE_COLS + q] = q < width ? u.get(j + p, j + q) : 0;
        }
        us[tile + q * TILE_COLS + q] = q < width && !unit ? u.get(j + q, j + q) : 1;
      }
    }
  }

  private void applyToPanel(int i, boolean inverse, double[] xs, double[] us) {
    int count = Math.min(TILE_ROWS, rows - i);
    int tileWork = TILE_ROWS * TILE_COLS * TILE_COLS;
    // Junk in the padding would be harmless, but could decay to subnormal numbers, which are slow.
    int padding = ALIGNED + (count < TILE_ROWS ? 0 : order * TILE_ROWS);
    Arrays.fill(xs, padding, ALIGNED + paddedOrder * TILE_ROWS, 0);
    Packing.pack(x, i, 0, count, order, TILE_ROWS, xs, ALIGNED);
    for (int step = 0; step < order; step += TILE_COLS) {
      // A solve needs the earlier columns finished, and a product needs them untouched.
      int j = inverse ? step : paddedOrder - TILE_COLS - step;
      int tile = ALIGNED + j * TILE_ROWS;
      int diagonal = panelOfU(j) + j * TILE_COLS;
      if (inverse) {
        addEarlierColumns(-1, count, j, xs, us);
        TileLoops.SOLVE.loops(tileWork).solve(xs, tile, us, diagonal);
      } else {
        TileLoops.MULTIPLY.loops(tileWork).multiply(xs, tile, us, diagonal);
        addEarlierColumns(1, count, j, xs, us);
      }
    }
    Packing.unpack(xs, ALIGNED, TILE_ROWS, count, order, x, i);
  }

  private void addEarlierColumns(double sign, int count, int j, double[] xs, double[] us) {
    if (j == 0) {
      return;
    }
    int tile = ALIGNED + j * TILE_ROWS;
    if (count > TILE_ROWS - LANES) {
      TileLoops tiles = TileLoops.TILE.loops((long) j * TILE_ROWS * TILE_COLS);
      tiles.tile(TILE_COLS, j, sign, xs, ALIGNED, us, panelOfU(j), xs, tile, TILE_ROWS);
      return;
    }
    for (int r = 0; r < count; r += LANES) {
      TileLoops tiles = TileLoops.STRIP.loops((long) j * LANES * TILE_COLS);
      tiles.strip(TILE_COLS, j, sign, xs, ALIGNED + r, us, panelOfU(j), xs, tile + r, TILE_ROWS);
    }
  }
}
