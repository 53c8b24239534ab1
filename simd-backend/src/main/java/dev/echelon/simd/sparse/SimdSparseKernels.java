package dev.echelon.simd.sparse;

import static dev.echelon.kernels.host.HostMemory.array;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.SparseKernels;
import dev.echelon.kernels.SparsePlan;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.TriangularPlan;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.kernels.host.HostResource;
import dev.echelon.kernels.internal.Shapes;
import dev.echelon.kernels.internal.SparseTriangle;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.loops.SerialBlas;
import dev.echelon.simd.loops.Workspace;
import dev.echelon.simd.threads.Team;
import dev.echelon.simd.vectors.ChunkedPasses;

/** The sparse kernels. A transpose gets a layout of its own, so that no thread ever scatters. */
public final class SimdSparseKernels implements SparseKernels {
  /** Chunks differ in their numbers of entries, so each thread takes several ranges of them. */
  private static final int RANGES_PER_THREAD = 8;

  private final Team team;
  private final VectorKernels vectors;

  public SimdSparseKernels(Team team, VectorKernels vectors) {
    this.team = team;
    this.vectors = vectors;
  }

  @Override
  public SparsePlan prepare(CompressedRows a) {
    return new ProductPlan(a);
  }

  @Override
  public void multiply(double alpha, SparsePlan a, Block x, double beta, Block y) {
    ProductPlan plan = ours(a);
    Shapes.sparseProduct(a, x, y);
    multiply(alpha, plan, /* transposed= */ false, x, beta, y);
  }

  /** A chunk of rows serves all columns while it is in the cache. */
  private void multiply(
      double alpha, ProductPlan plan, boolean transposed, Block x, double beta, Block y) {
    double[] xs = array(x);
    double[] ys = array(y);
    if (alpha == 0) {
      vectors.scale(beta, y, y);
      return;
    }
    SparseLayout layout = plan.layout(transposed);
    forChunks(
        plan,
        layout,
        y,
        (i, j, count) -> {
          int at = y.position(i, j);
          if (alpha == 1 && beta == 0) {
            layout.multiply(i, count, xs, x.position(0, j), ys, at);
          } else {
            double[] product = Workspace.current().sums(count);
            layout.multiply(i, count, xs, x.position(0, j), product, 0);
            SerialBlas.combine(count, alpha, product, 0, beta, ys, at, ys, at);
          }
        });
  }

  @Override
  public void multiplyTransposed(double alpha, SparsePlan a, Block x, double beta, Block y) {
    ProductPlan plan = ours(a);
    Shapes.sparseProduct(a, y, x);
    multiply(alpha, plan, /* transposed= */ true, x, beta, y);
  }

  @Override
  public void multiplyDot(SparsePlan a, Block x, Block y, Block result) {
    ProductPlan plan = ours(a);
    Shapes.sparseProduct(a, x, y);
    Shapes.vectors(x, y);
    Shapes.scalar(result);
    SparseLayout layout = plan.layout(/* transposed= */ false);
    double[] xs = array(x);
    double[] ys = array(y);
    double[] results = array(result);
    int chunks = BlockSizes.pieces(y.rows(), layout.chunkRows);
    double[] sums = Workspace.current().sums(chunks);
    forChunks(
        plan,
        layout,
        y,
        (i, j, count) -> {
          layout.multiply(i, count, xs, x.offset(), ys, y.offset() + i);
          sums[i / layout.chunkRows] =
              SerialBlas.dot(count, xs, x.offset() + i, ys, y.offset() + i);
        });
    results[result.offset()] = ChunkedPasses.total(sums, 0, chunks, 1);
  }

  private void forChunks(ProductPlan plan, SparseLayout layout, Block y, ChunkedPasses.Pass pass) {
    int cols = y.cols();
    team.forRanges(
        BlockSizes.pieces(y.rows(), layout.chunkRows) * cols,
        (long) plan.matrix().entries() * cols + y.size(),
        RANGES_PER_THREAD,
        (from, to) -> {
          for (int item = from; item < to; item++) {
            int i = item / cols * layout.chunkRows;
            pass.run(i, item % cols, Math.min(layout.chunkRows, y.rows() - i));
          }
        });
  }

  @Override
  public TriangularPlan prepareTriangular(CompressedRows a, Triangle triangle, Diagonal diagonal) {
    return new SolvePlan(SparseTriangle.of(a, triangle, diagonal));
  }

  @Override
  public void solve(TriangularPlan t, Block b, Block x) {
    substitute(t, /* transposed= */ false, b, x);
  }

  @Override
  public void solveTransposed(TriangularPlan t, Block b, Block x) {
    substitute(t, /* transposed= */ true, b, x);
  }

  private void substitute(TriangularPlan t, boolean transposed, Block b, Block x) {
    if (!(t instanceof SolvePlan plan)) {
      throw HostResource.foreign();
    }
    Shapes.sparseSolve(t, b, x);
    plan.layout(transposed).solve(team, b, x);
  }

  private static ProductPlan ours(SparsePlan a) {
    if (a instanceof ProductPlan plan) {
      return plan;
    }
    throw HostResource.foreign();
  }

  private static final class ProductPlan extends TransposablePlan<CompressedRows, SparseLayout>
      implements SparsePlan {
    ProductPlan(CompressedRows a) {
      super(a, new SparseLayout(a));
    }

    @Override
    SparseLayout layOutTranspose(CompressedRows a) {
      return new SparseLayout(a.transpose());
    }

    @Override
    public int rows() {
      return matrix().rows();
    }

    @Override
    public int cols() {
      return matrix().cols();
    }
  }

  private static final class SolvePlan extends TransposablePlan<SparseTriangle, ScheduledTriangle>
      implements TriangularPlan {
    SolvePlan(SparseTriangle t) {
      super(t, new ScheduledTriangle(t));
    }

    @Override
    ScheduledTriangle layOutTranspose(SparseTriangle t) {
      return new ScheduledTriangle(t.transpose());
    }

    @Override
    public int order() {
      return matrix().order();
    }
  }
}
