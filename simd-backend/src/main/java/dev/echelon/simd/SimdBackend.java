package dev.echelon.simd;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Hints;
import dev.echelon.kernels.Memory;
import dev.echelon.kernels.ProductLists;
import dev.echelon.kernels.SparseKernels;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.kernels.batched.BatchedKernels;
import dev.echelon.kernels.fronts.FrontKernels;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.simd.batches.SimdBatchedKernels;
import dev.echelon.simd.dense.SimdDenseKernels;
import dev.echelon.simd.dense.SimdProductLists;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.sparse.SimdSparseKernels;
import dev.echelon.simd.threads.Team;
import dev.echelon.simd.vectors.SimdVectorKernels;
import dev.echelon.simd.warmup.WarmUp;

/** The kernels on the Java heap, with vectors and a team of threads. */
final class SimdBackend implements Backend, Hints {
  private final Memory memory = new HostMemory(/* poisonsNewBuffers= */ false);
  private final Team team;
  private final VectorKernels vectors;
  private final DenseKernels dense;
  private final SparseKernels sparse;
  private final FrontKernels fronts;

  SimdBackend(int threads) {
    team = new Team(threads);
    vectors = new SimdVectorKernels(team);
    dense = new SimdDenseKernels(team, vectors);
    sparse = new SimdSparseKernels(team, vectors);
    fronts = SimdFronts.kernels(this, team);
  }

  @Override
  public String name() {
    return SimdProvider.NAME;
  }

  @Override
  public String device() {
    String threads = team.size() == 1 ? " thread" : " threads";
    return BlockSizes.LANES * Double.SIZE + "-bit vectors, " + team.size() + threads;
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public VectorKernels vectors() {
    return vectors;
  }

  @Override
  public DenseKernels dense() {
    return dense;
  }

  @Override
  public ProductLists productLists() {
    return new SimdProductLists(team, dense);
  }

  @Override
  public SparseKernels sparse() {
    return sparse;
  }

  @Override
  public FrontKernels fronts() {
    return fronts;
  }

  @Override
  public BatchedKernels batched() {
    return new SimdBatchedKernels(team, dense);
  }

  @Override
  public Hints hints() {
    return this;
  }

  @Override
  public boolean isWarm() {
    return WarmUp.isIdle();
  }

  @Override
  public int panelWidth() {
    return 16;
  }

  @Override
  public int blockSize() {
    return BlockSizes.BLOCK;
  }

  @Override
  public void close() {
    team.close();
  }
}
