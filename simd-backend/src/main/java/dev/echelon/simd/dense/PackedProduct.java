package dev.echelon.simd.dense;

import static dev.echelon.simd.loops.BlockSizes.BLOCK;
import static dev.echelon.simd.loops.BlockSizes.DEPTH;
import static dev.echelon.simd.loops.BlockSizes.LANES;
import static dev.echelon.simd.loops.BlockSizes.PACKED_A;
import static dev.echelon.simd.loops.BlockSizes.PACKED_B;
import static dev.echelon.simd.loops.BlockSizes.TILE_COLS;
import static dev.echelon.simd.loops.BlockSizes.TILE_ROWS;
import static dev.echelon.simd.loops.BlockSizes.pieces;
import static dev.echelon.simd.loops.BlockSizes.roundUp;
import static dev.echelon.simd.loops.Workspace.ALIGNED;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Triangle;
import dev.echelon.simd.loops.SerialBlas;
import dev.echelon.simd.loops.TileLoops;
import dev.echelon.simd.loops.Workspace;
import dev.echelon.simd.threads.Team;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One product C ← αAB + βC, on all of C or on a triangle, by the blocking of Goto and van de Geijn
 * (2008): packed blocks of A and B that stay in the caches, and tiles of C that stay in registers.
 *
 * <p>Each entry of C receives its sums over the same slabs of the inner dimension in the same
 * order, whichever thread and whichever kind of tile computes it.
 */
final class PackedProduct {
  /** The multiply-adds that take as long as streaming one entry. */
  static final int MULTIPLY_ADDS_PER_ENTRY = 8;

  /** With this many columns each, threads do better to pack A for themselves and share nothing. */
  private static final int OWN_COLUMNS = 768;

  private final double alpha;
  private final StridedMatrix a;
  private final StridedMatrix bTransposed;
  private final double beta;
  private final StridedMatrix c;
  private final @Nullable Triangle triangle;
  private final int rows;
  private final int cols;
  private final int inner;
  private final int slab;
  private final int blockRows;
  private final int blockCols;

  /** A product with α ≠ 0 and no empty operand, or only the scaling of C if α = 0. */
  PackedProduct(
      double alpha, Operand a, Operand b, double beta, Block c, @Nullable Triangle triangle) {
    this.alpha = alpha;
    this.a = StridedMatrix.of(a);
    this.bTransposed = StridedMatrix.of(b.stored(), !b.isTransposed());
    this.beta = beta;
    this.c = StridedMatrix.of(c);
    this.triangle = triangle;
    rows = c.rows();
    cols = c.cols();
    inner = a.cols();
    slab = inner <= DEPTH ? inner : pieces(inner, pieces(inner, DEPTH));
    blockRows = PACKED_A / Math.max(slab, BLOCK) / TILE_ROWS * TILE_ROWS;
    blockCols = PACKED_B / Math.max(slab, BLOCK) / TILE_COLS * TILE_COLS;
  }

  void run(Team team) {
    if (rows == 0 || cols == 0) {
      return;
    }
    if (alpha == 0 || inner == 0) {
      scale(0, rows, 0, cols);
      return;
    }
    long work = (long) rows * cols * inner / MULTIPLY_ADDS_PER_ENTRY;
    int threads = team.threadsFor(work);
    if (rows <= blockRows && (threads == 1 || (triangle == null && cols >= rows))) {
      shareColumns(team, work, this::runShort);
    } else if (triangle == null && cols >= (long) threads * OWN_COLUMNS) {
      shareColumns(team, work, (from, to) -> runBlocks(team, 1, from, to));
    } else {
      runBlocks(team, threads, 0, cols);
    }
  }

  private void shareColumns(Team team, long work, Team.RangeTask task) {
    team.forRanges(
        pieces(cols, TILE_COLS),
        work,
        (from, to) -> task.run(from * TILE_COLS, end(to, TILE_COLS, cols)));
  }

  private void runBlocks(Team team, int threads, int from, int to) {
    int width = roundUp(pieces(to - from, pieces(to - from, blockCols)), TILE_COLS);
    for (int j = from, jEnd; j < to; j = jEnd) {
      jEnd = j + Math.min(width, to - j);
      for (int p = 0; p < inner; p += depthAt(p)) {
        runSlab(team, threads, j, jEnd, p);
      }
    }
  }

  /** With one block of rows, each panel of B is used once, so it is packed just before its use. */
  private void runShort(int from, int to) {
    int bAt = ALIGNED + roundUp(rows, TILE_ROWS) * slab;
    Workspace workspace = Workspace.current();
    double[] panels = workspace.panels(bAt + TILE_COLS * slab);
    for (int p = 0; p < inner; p += depthAt(p)) {
      Packing.pack(a, 0, p, rows, depthAt(p), TILE_ROWS, panels, ALIGNED);
      for (int j = from, width; j < to; j += width) {
        width = Math.min(TILE_COLS, to - j);
        Packing.pack(bTransposed, j, p, width, depthAt(p), TILE_COLS, panels, bAt);
        updateColumns(0, rows, j, p, panels, panels, bAt, workspace.edge);
      }
    }
  }

  /** The team packs one block of B, then shares out the blocks of rows that it multiplies. */
  private void runSlab(Team team, int threads, int from, int to, int p) {
    int depth = depthAt(p);
    int bPanels = pieces(to - from, TILE_COLS);
    int aLength = roundUp(Math.min(rows, blockRows), TILE_ROWS) * depth;
    int bAt = ALIGNED + aLength;
    double[] b = Workspace.current().panels(aLength + bPanels * TILE_COLS * depth);
    team.forRanges(
        bPanels,
        2L * (to - from) * depth,
        4,
        (first, last) -> {
          int j = first * TILE_COLS;
          int width = end(last, TILE_COLS, to - from) - j;
          Packing.pack(bTransposed, from + j, p, width, depth, TILE_COLS, b, bAt + j * depth);
        });

    int top = firstRow(from);
    int height = endRow(to - 1) - top;
    int aPanels = pieces(height, TILE_ROWS);
    int blocks = Math.min(aPanels, roundUp(pieces(height, blockRows), threads));
    team.forEach(
        blocks,
        threads,
        task -> {
          // The longest rows of a triangle go first.
          int block = triangle == Triangle.LOWER ? blocks - 1 - task : task;
          int i = top + Team.cut(aPanels, block, blocks) * TILE_ROWS;
          int iEnd = top + end(Team.cut(aPanels, block + 1, blocks), TILE_ROWS, height);
          Workspace workspace = Workspace.current();
          double[] packed = workspace.panels(aLength);
          Packing.pack(a, i, p, iEnd - i, depth, TILE_ROWS, packed, ALIGNED);
          for (int panel = 0; panel < bPanels; panel++) {
            int j = panel * TILE_COLS;
            updateColumns(i, iEnd, from + j, p, packed, b, bAt + j * depth, workspace.edge);
          }
        });
  }

  /** Adds a packed block of A, with rows top..bottom, times a panel of B to the columns from j. */
  private void updateColumns(
      int top, int bottom, int j, int p, double[] as, double[] bs, int bAt, double[] edge) {
    int depth = depthAt(p);
    int width = Math.min(TILE_COLS, cols - j);
    int jEnd = j + width;
    if (p == 0 && beta != 1) {
      scale(top, bottom, j, jEnd);
    }
    // Rows from..to meet these columns, and rows fullFrom..fullTo meet them all.
    int from = Math.max(top, firstRow(j));
    int to = Math.min(bottom, endRow(jEnd - 1));
    int fullFrom = firstRow(jEnd - 1);
    int fullTo = Math.min(bottom, endRow(j));
    for (int i = from - (from - top) % TILE_ROWS; i < to; i += TILE_ROWS) {
      int aAt = ALIGNED + (i - top) * depth;
      if (i >= fullFrom && i + TILE_ROWS <= fullTo) {
        TileLoops tiles = TileLoops.TILE.loops((long) depth * TILE_ROWS * TILE_COLS);
        tiles.tile(width, depth, alpha, as, aAt, bs, bAt, c.values, c.at(i, j), c.colStep);
        continue;
      }
      for (int r = i; r < Math.min(to, i + TILE_ROWS); r += LANES) {
        TileLoops tiles = TileLoops.STRIP.loops((long) depth * LANES * TILE_COLS);
        if (r >= fullFrom && r + LANES <= fullTo) {
          tiles.strip(
              width, depth, alpha, as, aAt + r - i, bs, bAt, c.values, c.at(r, j), c.colStep);
        } else if (r + LANES > from) {
          Arrays.fill(edge, -0.0); // Adding to −0 changes nothing, not even a zero's sign.
          tiles.strip(width, depth, 1, as, aAt + r - i, bs, bAt, edge, 0, LANES);
          addEdge(edge, r, Math.min(to, r + LANES), j, jEnd);
        }
      }
    }
  }

  private void addEdge(double[] edge, int top, int bottom, int from, int to) {
    double[] cs = c.values;
    for (int j = from; j < to; j++) {
      int source = (j - from) * LANES - top;
      int target = c.at(0, j);
      for (int i = Math.max(top, firstRow(j)), end = Math.min(bottom, endRow(j)); i < end; i++) {
        cs[target + i] = Math.fma(edge[source + i], alpha, cs[target + i]);
      }
    }
  }

  private void scale(int top, int bottom, int from, int to) {
    for (int j = from; j < to; j++) {
      int i = Math.max(top, firstRow(j));
      int count = Math.min(bottom, endRow(j)) - i;
      if (count > 0) {
        SerialBlas.scale(count, beta, c.values, c.at(i, j), c.values, c.at(i, j));
      }
    }
  }

  private int depthAt(int p) {
    return Math.min(slab, inner - p);
  }

  private int firstRow(int column) {
    return triangle == Triangle.LOWER ? column : 0;
  }

  private int endRow(int column) {
    return triangle == Triangle.UPPER ? column + 1 : rows;
  }

  /** Where so many panels end, in a length whose last panel may be short. */
  private static int end(int panels, int size, int length) {
    return (int) Math.min(length, (long) panels * size);
  }
}
