package dev.echelon.simd.dense;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.internal.Shapes;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.threads.Team;
import java.util.Arrays;

/** The dense kernels: their checks, and the way to the class that does each. */
public final class SimdDenseKernels implements DenseKernels {
  /** The side of the squares in which a matrix is transposed; two fit the first-level cache. */
  private static final int SQUARE = 32;

  private final Team team;
  private final VectorKernels vectors;
  private final DenseProducts products;

  public SimdDenseKernels(Team team, VectorKernels vectors) {
    this.team = team;
    this.vectors = vectors;
    this.products = new DenseProducts(team);
  }

  @Override
  public void gemm(double alpha, Operand a, Operand b, double beta, Block c) {
    Shapes.product(a, b, c);
    products.gemm(alpha, a, b, beta, c);
  }

  @Override
  public void gemv(double alpha, Operand a, Block x, double beta, Block y) {
    Shapes.vectorProduct(a, x, y);
    products.gemm(alpha, a, x, beta, y);
  }

  @Override
  public void syrk(double alpha, Operand a, double beta, Block c, Triangle triangle) {
    Shapes.product(a, a.transposed(), c);
    new PackedProduct(alpha, a, a.transposed(), beta, c, triangle).run(team);
  }

  @Override
  public void trsm(Side side, double alpha, Triangular t, Block b) {
    triangular(side, alpha, t, b, /* inverse= */ true);
  }

  @Override
  public void trmm(Side side, double alpha, Triangular t, Block b) {
    triangular(side, alpha, t, b, /* inverse= */ false);
  }

  private void triangular(Side side, double alpha, Triangular t, Block b, boolean inverse) {
    Shapes.triangular(side, t, b);
    if (alpha != 1) {
      vectors.scale(alpha, b, b);
    }
    if (alpha != 0 && !b.isEmpty()) {
      products.triangular(side, t, b, inverse);
    }
  }

  @Override
  public void transpose(Block a, Block b) {
    Shapes.require(b, a.cols(), a.rows());
    double[] as = HostMemory.array(a);
    double[] bs = HostMemory.array(b);
    int down = BlockSizes.pieces(b.rows(), SQUARE);
    team.forRanges(
        down * BlockSizes.pieces(b.cols(), SQUARE),
        2L * b.size(),
        (from, to) -> {
          for (int square = from; square < to; square++) {
            int i = square % down * SQUARE;
            int j = square / down * SQUARE;
            int rows = Math.min(SQUARE, b.rows() - i);
            int cols = Math.min(SQUARE, b.cols() - j);
            Packing.copy(
                rows, cols, as, a.position(j, i), a.stride(), 1, bs, b.position(i, j), b.stride());
          }
        });
  }

  @Override
  public void expand(Triangular t, Block b) {
    Shapes.same(t.stored(), b);
    double[] ts = HostMemory.array(t.stored());
    double[] bs = HostMemory.array(b);
    if (t.isTransposed()) {
      transpose(t.stored(), b);
    }
    int n = t.order();
    boolean lower = t.triangle() == Triangle.LOWER;
    team.forRanges(
        n,
        b.size(),
        4,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            int top = lower ? j : 0;
            if (!t.isTransposed()) {
              int count = lower ? n - j : j + 1;
              System.arraycopy(ts, t.stored().position(top, j), bs, b.position(top, j), count);
            }
            Arrays.fill(bs, b.position(lower ? 0 : j + 1, j), b.position(lower ? j : n, j), 0);
            if (t.diagonal() == Diagonal.UNIT) {
              bs[b.position(j, j)] = 1;
            }
          }
        });
  }

  @Override
  public void luPanel(Block a, Indices pivots) {
    Shapes.panel(a, pivots.length());
    PanelFactorizations.lu(a, pivots);
  }

  @Override
  public void swapRows(Indices pivots, Block a) {
    Shapes.rowExchanges(pivots, a);
    RowExchanges.apply(team, pivots, a, /* backwards= */ false);
  }

  @Override
  public void unswapRows(Indices pivots, Block a) {
    Shapes.rowExchanges(pivots, a);
    RowExchanges.apply(team, pivots, a, /* backwards= */ true);
  }

  @Override
  public void shiftIndices(int shift, Indices indices) {
    int[] values = HostMemory.array(indices);
    for (int k = indices.offset(), end = k + indices.length(); k < end; k++) {
      values[k] += shift;
    }
  }

  @Override
  public void choleskyPanel(Block a) {
    Shapes.square(a);
    PanelFactorizations.cholesky(a);
  }

  @Override
  public void qrPanel(Block a, Block t) {
    Shapes.square(t);
    Shapes.panel(a, t.cols());
    PanelFactorizations.qr(a, t);
  }
}
