package dev.echelon.simd.vectors;

import static dev.echelon.simd.loops.BlockSizes.CHUNK;

import dev.echelon.kernels.Block;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.loops.Workspace;
import dev.echelon.simd.threads.Team;

/**
 * Spreads passes over long columns across a team. Reductions work in chunks of a fixed size and add
 * the chunks' results in order, so their bits do not depend on who did which chunk.
 */
public final class ChunkedPasses {
  /** Work on {@code count} entries of column j, from row i. */
  public interface Pass {
    void run(int i, int j, int count);
  }

  /** The same, with a result. */
  interface Reduction {
    double run(int i, int j, int count);
  }

  private final Team team;

  ChunkedPasses(Team team) {
    this.team = team;
  }

  /** Covers a block with pieces of its columns, of any length. */
  void forPieces(Block shape, Pass pass) {
    int rows = shape.rows();
    int perColumn = BlockSizes.pieces(rows, CHUNK);
    team.forRanges(
        perColumn * shape.cols(),
        shape.size(),
        (from, to) -> {
          for (int piece = from, end; piece < to; piece = end) {
            int j = piece / perColumn;
            end = Math.min(to, (j + 1) * perColumn);
            int i = (piece - j * perColumn) * CHUNK;
            pass.run(i, j, (int) Math.min(rows - i, (long) (end - piece) * CHUNK));
          }
        });
  }

  /** The results of all chunks of a block, column after column, in this thread's workspace. */
  double[] reduce(Block shape, Reduction reduction) {
    int perColumn = BlockSizes.pieces(shape.rows(), CHUNK);
    double[] results = Workspace.current().sums(perColumn * shape.cols());
    forPieces(
        shape,
        (i, j, count) -> {
          int at = j * perColumn + i / CHUNK;
          for (int done = 0, length; done < count; done += length) {
            length = Math.min(CHUNK, count - done);
            results[at++] = reduction.run(i + done, j, length);
          }
        });
    return results;
  }

  /** The sum of the results of a vector's chunks. */
  double sum(Block vector, Reduction reduction) {
    return total(reduce(vector, reduction), 0, BlockSizes.pieces(vector.rows(), CHUNK), 1);
  }

  /** The sum, in order, of {@code count} results that lie {@code step} apart. */
  public static double total(double[] results, int at, int count, int step) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += results[at + k * step];
    }
    return sum;
  }
}
