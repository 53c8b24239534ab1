package dev.echelon.kernels;

import dev.echelon.kernels.batched.BatchedKernels;
import dev.echelon.kernels.composed.SerialProductLists;
import dev.echelon.kernels.fronts.FrontKernels;

/**
 * A memory, and the kernels that compute in it. {@link Backends} opens one.
 *
 * <p>These rules hold for every kernel:
 *
 * <ul>
 *   <li>A call may return before its work is done, but calls take effect in the order in which they
 *       are made. Any number of threads may call at once, if none writes what another is using.
 *   <li>Shapes that do not agree, or a buffer or plan of another kind of backend, throw {@link
 *       IllegalArgumentException}; a closed buffer or plan throws {@link IllegalStateException}.
 *   <li>Empty operands are allowed. An empty sum is 0.
 *   <li>With β = 0 the old output is not read, so a NaN there does not survive. With α = 0 the term
 *       that α multiplies is not read.
 *   <li>Nothing outside an output view is written.
 *   <li>On one machine, the same call gives the same bits on every run and for every number of
 *       threads. On a CPU it does so wherever its operands lie in their buffers; a GPU vendor's
 *       library may choose its code by their alignment. Backends differ in their rounding errors.
 * </ul>
 */
public interface Backend extends Resource {
  /** The name that selects this kind of backend, such as {@code simd}. */
  String name();

  /** A line that describes the hardware in use. */
  String device();

  /** The memory that the kernels work in. */
  Memory memory();

  /** The kernels that pass over their operands once. */
  VectorKernels vectors();

  /** The kernels on dense blocks. */
  DenseKernels dense();

  /** The kernels on lists of dense products. */
  default ProductLists productLists() {
    return new SerialProductLists(dense());
  }

  /** The kernels on sparse matrices. */
  SparseKernels sparse();

  /** The kernels of multifrontal factorizations. */
  FrontKernels fronts();

  /** The kernels on batches of small systems. */
  default BatchedKernels batched() {
    throw new UnsupportedOperationException("the " + name() + " backend has no batched kernels");
  }

  /** The sizes that suit this backend. */
  Hints hints();

  /**
   * Whether the kernels that have had work so far are as fast as they will get. It is false while
   * the backend prepares faster code in the background. Only a timing needs this: no result depends
   * on it.
   */
  default boolean isWarm() {
    return true;
  }

  /** Releases the backend's threads and memory. Close what was made on it first. */
  @Override
  void close();
}
