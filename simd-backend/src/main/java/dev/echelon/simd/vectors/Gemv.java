package dev.echelon.simd.vectors;

import static dev.echelon.kernels.host.HostMemory.array;
import static dev.echelon.simd.loops.BlockSizes.CHUNK;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Operand;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.loops.SerialBlas;
import dev.echelon.simd.loops.Workspace;
import dev.echelon.simd.threads.Team;

/** Products of a dense matrix with a vector, in one pass over the matrix. */
public final class Gemv {
  /** Rows of y that stay in the first-level cache while the columns go by. */
  private static final int BAND = 2 * CHUNK;

  private final Team team;

  public Gemv(Team team) {
    this.team = team;
  }

  /** y ← αAx + βy. */
  public void multiply(double alpha, Operand a, Block x, double beta, Block y) {
    double[] as = array(a.stored());
    double[] xs = array(x);
    double[] ys = array(y);
    if (alpha == 0 || a.stored().isEmpty()) {
      SerialBlas.scale(y.rows(), beta, ys, y.offset(), ys, y.offset());
    } else if (a.isTransposed()) {
      double[] dots = dots(a.stored(), as, xs, x.offset());
      SerialBlas.combine(y.rows(), alpha, dots, 0, beta, ys, y.offset(), ys, y.offset());
    } else {
      Block m = a.stored();
      team.forRanges(
          m.rows(),
          m.size(),
          (from, to) -> {
            for (int i = from, count; i < to; i += count) {
              count = Math.min(BAND, to - i);
              int at = y.offset() + i;
              SerialBlas.scale(count, beta, ys, at, ys, at);
              SerialBlas.addProduct(
                  count,
                  m.cols(),
                  alpha,
                  as,
                  m.position(i, 0),
                  m.stride(),
                  xs,
                  x.offset(),
                  1,
                  ys,
                  at);
            }
          });
    }
  }

  /** Aᵀx, in this thread's workspace. An item of work is a chunk of four columns. */
  private double[] dots(Block a, double[] as, double[] xs, int xAt) {
    int cols = a.cols();
    int height = cols < 4 ? CHUNK : 4 * CHUNK;
    int chunks = BlockSizes.pieces(a.rows(), height);
    int groups = BlockSizes.pieces(cols, 4);
    double[] sums = Workspace.current().sums(chunks * cols);
    team.forRanges(
        chunks * groups,
        a.size(),
        (from, to) -> {
          for (int item = from; item < to; item++) {
            int chunk = item / groups;
            int i = chunk * height;
            int j = 4 * (item - chunk * groups);
            SerialBlas.dots(
                Math.min(height, a.rows() - i),
                Math.min(4, cols - j),
                as,
                a.position(i, j),
                a.stride(),
                xs,
                xAt + i,
                sums,
                chunk * cols + j);
          }
        });
    for (int j = 0; j < cols; j++) {
      sums[j] = ChunkedPasses.total(sums, j, chunks, cols);
    }
    return sums;
  }
}
