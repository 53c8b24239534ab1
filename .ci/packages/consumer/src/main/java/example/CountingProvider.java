package example;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Hints;
import dev.echelon.kernels.Memory;
import dev.echelon.kernels.SparseKernels;
import dev.echelon.kernels.SparsePlan;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.TriangularPlan;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.kernels.batched.BatchedKernels;
import dev.echelon.kernels.fronts.FrontKernels;
import dev.echelon.kernels.spi.BackendProvider;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A third party's backend, written against release 0.1.0: it borrows the kernels of reference, and
 * counts its sparse plans. It must compile and work as it stands.
 */
public final class CountingProvider implements BackendProvider {
  static final AtomicInteger PLANS = new AtomicInteger();

  @Override
  public String name() {
    return "counting";
  }

  @Override
  public int priority() {
    return -1;
  }

  @Override
  public Backend open(String parameters, BackendOptions options) {
    return new Counting(Backends.open("reference"));
  }

  private record Counting(Backend base) implements Backend {
    @Override
    public String name() {
      return "counting";
    }

    @Override
    public String device() {
      return base.device();
    }

    @Override
    public Memory memory() {
      return base.memory();
    }

    @Override
    public VectorKernels vectors() {
      return base.vectors();
    }

    @Override
    public DenseKernels dense() {
      return base.dense();
    }

    @Override
    public SparseKernels sparse() {
      return new CountingSparse(base.sparse());
    }

    @Override
    public FrontKernels fronts() {
      return base.fronts();
    }

    @Override
    public BatchedKernels batched() {
      return base.batched();
    }

    @Override
    public Hints hints() {
      return new Hints() {};
    }

    @Override
    public void close() {
      base.close();
    }
  }

  private record CountingSparse(SparseKernels base) implements SparseKernels {
    @Override
    public SparsePlan prepare(CompressedRows a) {
      PLANS.incrementAndGet();
      return base.prepare(a);
    }

    @Override
    public void multiply(double alpha, SparsePlan a, Block x, double beta, Block y) {
      base.multiply(alpha, a, x, beta, y);
    }

    @Override
    public void multiplyTransposed(double alpha, SparsePlan a, Block x, double beta, Block y) {
      base.multiplyTransposed(alpha, a, x, beta, y);
    }

    @Override
    public void multiplyDot(SparsePlan a, Block x, Block y, Block dot) {
      base.multiplyDot(a, x, y, dot);
    }

    @Override
    public TriangularPlan prepareTriangular(CompressedRows t, Triangle part, Diagonal diagonal) {
      return base.prepareTriangular(t, part, diagonal);
    }

    @Override
    public void solve(TriangularPlan t, Block b, Block x) {
      base.solve(t, b, x);
    }

    @Override
    public void solveTransposed(TriangularPlan t, Block b, Block x) {
      base.solveTransposed(t, b, x);
    }
  }
}
