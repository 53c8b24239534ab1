package dev.echelon.simd.batches;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Buffer;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.host.lanes.Lanes;

/** One large system at a time, whose products go to the packed GEMM. */
final class BlockedLane extends Lanes {
  private final DenseKernels dense;

  BlockedLane(DenseKernels dense) {
    super(1);
    this.dense = dense;
  }

  @Override
  protected int panelWidth() {
    return 16;
  }

  /** Seen by columns, the rows are transposes: Cᵀ ← Cᵀ − BᵀAᵀ. */
  @Override
  public void subtractProduct(
      int rows, int cols, int depth, int a, int b, int bDown, int bAcross, int c, int step) {
    if (rows == 0 || cols == 0 || depth == 0) {
      return;
    }
    Buffer slots = HostMemory.wrap(w);
    Operand left =
        bAcross == 1
            ? Block.of(slots, at(b), cols, depth, bDown)
            : Block.of(slots, at(b), depth, cols, bAcross).transposed();
    Block right = Block.of(slots, at(a), depth, rows, step);
    dense.gemm(-1, left, right, 1, Block.of(slots, at(c), cols, rows, step));
  }
}
