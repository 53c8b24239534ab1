package dev.echelon.kernels.reference;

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

/** Plain Java on one thread: the oracle for the other backends, and the last resort. */
final class ReferenceBackend implements Backend {
  private final Memory memory = new HostMemory(/* poisonsNewBuffers= */ true);
  private final VectorKernels vectors = new ReferenceVectorKernels();
  private final DenseKernels dense = new ReferenceDenseKernels();
  private final ProductLists productLists = new ReferenceProductLists();
  private final SparseKernels sparse = new ReferenceSparseKernels();
  private final FrontKernels fronts = new ReferenceFrontKernels();
  private final BatchedKernels batched = new ReferenceBatchedKernels();

  @Override
  public String name() {
    return ReferenceProvider.NAME;
  }

  @Override
  public String device() {
    return "plain Java, 1 thread";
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
    return productLists;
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
    return batched;
  }

  @Override
  public Hints hints() {
    return new Hints() {};
  }

  @Override
  public void close() {
    // It holds no threads, and its memory is the garbage collector's.
  }
}
