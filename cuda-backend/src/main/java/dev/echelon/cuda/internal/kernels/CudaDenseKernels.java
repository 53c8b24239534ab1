package dev.echelon.cuda.internal.kernels;

import dev.echelon.cuda.internal.api.Grid;
import dev.echelon.cuda.internal.api.Strided;
import dev.echelon.cuda.internal.device.Kernel;
import dev.echelon.cuda.internal.device.View;
import dev.echelon.cuda.internal.device.WorkQueue;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.kernels.internal.Shapes;

/**
 * The dense kernels. Products go to cuBLAS, which promises to ignore the output when β = 0 and the
 * unused triangle always. It promises nothing of the kind for α = 0 or an empty sum, so those are
 * scalings by our own kernels.
 */
public final class CudaDenseKernels implements DenseKernels {
  /** The {@code TILE} of {@code dense.cu}. */
  private static final int TILE = 32;

  /** From this many right-hand sides on, substitution gives each a thread instead of a warp. */
  private static final int MANY_COLUMNS = 32;

  private final WorkQueue queue;
  private final VectorKernels vectors;
  private final PanelFactorizations panels;

  /** The kernels on that queue. */
  public CudaDenseKernels(WorkQueue queue, VectorKernels vectors, Reductions reductions) {
    this.queue = queue;
    this.vectors = vectors;
    panels = new PanelFactorizations(queue, reductions);
  }

  private static Kernel dense(String name) {
    return new Kernel("dense.cu", name);
  }

  private Strided strided(Operand a) {
    return new Strided(queue.address(a.stored()), a.stored().stride(), a.isTransposed());
  }

  private static Operand square(Triangular t) {
    return t.isTransposed() ? t.stored().transposed() : t.stored();
  }

  private void scale(double factor, Block b) {
    if (factor != 1) {
      vectors.scale(factor, b, b);
    }
  }

  @Override
  public void gemm(double alpha, Operand a, Operand b, double beta, Block c) {
    Shapes.product(a, b, c);
    queue.requireOwn(a, b, c);
    if (alpha == 0 || a.cols() == 0 || c.isEmpty()) {
      scale(beta, c);
    } else if (c.cols() == 1 && !b.isTransposed()) {
      long x = queue.address(b.stored());
      queue.withCublas(
          blas ->
              blas.gemv(
                  a.stored().rows(),
                  a.stored().cols(),
                  alpha,
                  strided(a),
                  x,
                  beta,
                  queue.address(c)));
    } else {
      queue.withCublas(
          blas ->
              blas.gemm(
                  c.rows(), c.cols(), a.cols(), alpha, strided(a), strided(b), beta, strided(c)));
    }
  }

  @Override
  public void gemv(double alpha, Operand a, Block x, double beta, Block y) {
    Shapes.vectorProduct(a, x, y);
    gemm(alpha, a, x, beta, y);
  }

  @Override
  public void syrk(double alpha, Operand a, double beta, Block c, Triangle triangle) {
    Shapes.product(a, a.transposed(), c);
    queue.requireOwn(a, c);
    int n = c.rows();
    if (alpha == 0 || a.stored().isEmpty()) {
      queue.launch(
          CudaVectorKernels.entrywise("scaleTriangle"),
          Grid.overEntries(n, n),
          n,
          triangle == Triangle.LOWER,
          beta,
          c);
    } else {
      queue.withCublas(
          blas -> blas.syrk(triangle, n, a.cols(), alpha, strided(a), beta, strided(c)));
    }
  }

  @Override
  public void trsm(Side side, double alpha, Triangular t, Block b) {
    Shapes.triangular(side, t, b);
    queue.requireOwn(t.stored(), b);
    scale(alpha, b);
    if (alpha != 0 && !b.isEmpty()) {
      substitute(side, t, b);
    }
  }

  /**
   * Halves the triangle until it fits a tile, so that nearly all the work is in products. cuBLAS's
   * own solve does not say whether it substitutes or inverts blocks, which is less accurate.
   */
  private void substitute(Side side, Triangular t, Block b) {
    int n = t.order();
    if (n <= TILE) {
      substituteInTile(side, t, b);
      return;
    }
    int split = Grid.pieces(n, TILE) / 2 * TILE;
    boolean left = side == Side.LEFT;
    Block head = left ? b.rowRange(0, split) : b.columnRange(0, split);
    Block tail = left ? b.rowRange(split, n) : b.columnRange(split, n);
    boolean forward = left == (t.triangle() == Triangle.LOWER);
    Block first = forward ? head : tail;
    Block second = forward ? tail : head;
    substitute(side, forward ? t.diagonalBlock(0, split) : t.diagonalBlock(split, n), first);
    Operand coupling = t.offDiagonalBlock(split);
    gemm(-1, left ? coupling : first, left ? first : coupling, 1, second);
    substitute(side, forward ? t.diagonalBlock(split, n) : t.diagonalBlock(0, split), second);
  }

  /**
   * Every case is a forward substitution from the left: BT⁻¹ is the transpose of T⁻ᵀBᵀ, and an
   * upper triangle is a lower one with its rows and columns reversed.
   */
  private void substituteInTile(Side side, Triangular triangular, Block block) {
    Triangular t = side == Side.LEFT ? triangular : triangular.transposed();
    Operand b = side == Side.LEFT ? block : block.transposed();
    int n = t.order();
    View lower = queue.view(square(t));
    View columns = queue.view(b);
    if (t.triangle() == Triangle.UPPER) {
      lower = lower.upsideDown(n).transposed().upsideDown(n).transposed();
      columns = columns.upsideDown(n);
    }
    boolean many = b.cols() >= MANY_COLUMNS;
    queue.launch(
        dense(many ? "substituteByThreads" : "substituteByWarps"),
        Grid.ofThreads((long) b.cols() * (many ? 1 : Grid.WARP), 1),
        n,
        b.cols(),
        t.diagonal() == Diagonal.UNIT,
        lower,
        columns);
  }

  @Override
  public void trmm(Side side, double alpha, Triangular t, Block b) {
    Shapes.triangular(side, t, b);
    queue.requireOwn(t.stored(), b);
    if (alpha == 0 || b.isEmpty()) {
      vectors.fill(0, b);
    } else {
      queue.withCublas(
          blas ->
              blas.trmm(
                  side,
                  t.storedTriangle(),
                  t.diagonal(),
                  b.rows(),
                  b.cols(),
                  alpha,
                  strided(square(t)),
                  strided(b)));
    }
  }

  @Override
  public void transpose(Block a, Block b) {
    Shapes.require(b, a.cols(), a.rows());
    Grid tiles =
        new Grid(
            Grid.pieces(a.rows(), TILE),
            Grid.pieces(a.cols(), TILE),
            TILE,
            Grid.MAX_THREADS / TILE);
    queue.launch(dense("transpose"), tiles, a.rows(), a.cols(), a, b);
  }

  @Override
  public void expand(Triangular t, Block b) {
    Shapes.same(t.stored(), b);
    int n = t.order();
    queue.launch(
        CudaVectorKernels.entrywise("expand"),
        Grid.overEntries(n, n),
        n,
        t.triangle() == Triangle.LOWER,
        t.diagonal() == Diagonal.UNIT,
        square(t),
        b);
  }

  @Override
  public void swapRows(Indices pivots, Block a) {
    exchangeRows(pivots, a, /* backwards= */ false);
  }

  @Override
  public void unswapRows(Indices pivots, Block a) {
    exchangeRows(pivots, a, /* backwards= */ true);
  }

  private void exchangeRows(Indices pivots, Block a, boolean backwards) {
    Shapes.rowExchanges(pivots, a);
    // A block is one warp, to spread the columns over as many multiprocessors as can be.
    Grid grid = new Grid(Grid.pieces(a.cols(), Grid.WARP), 1, Grid.WARP, 1);
    queue.launch(dense("exchangeRows"), grid, pivots.length(), a.cols(), pivots, backwards, a);
  }

  @Override
  public void shiftIndices(int shift, Indices indices) {
    int length = indices.length();
    queue.launch(
        CudaVectorKernels.entrywise("shiftIndices"),
        Grid.overEntries(length, 1),
        length,
        shift,
        indices);
  }

  @Override
  public void luPanel(Block a, Indices pivots) {
    Shapes.panel(a, pivots.length());
    panels.lu(a, pivots);
  }

  @Override
  public void choleskyPanel(Block a) {
    Shapes.square(a);
    panels.cholesky(a);
  }

  @Override
  public void qrPanel(Block a, Block t) {
    Shapes.square(t);
    Shapes.panel(a, t.cols());
    panels.qr(a, t);
  }
}
