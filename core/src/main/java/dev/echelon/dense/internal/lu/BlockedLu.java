package dev.echelon.dense.internal.lu;

import dev.echelon.dense.internal.Halves;
import dev.echelon.direct.internal.Pivots;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Side;
import dev.echelon.progress.internal.Progress;

/**
 * PA = LU in place with partial pivoting: right-looking over block columns, each of which is
 * factored by the recursive halving of Toledo (1997), so that nearly all the work is in GEMM.
 */
public final class BlockedLu {
  private final Backend backend;
  private final DenseKernels dense;

  public BlockedLu(Backend backend) {
    this.backend = backend;
    this.dense = backend.dense();
  }

  public void factor(Block a, Indices pivots, Progress progress) {
    int n = a.rows();
    int blockSize = backend.hints().blockSize();
    for (int k = 0; k < n; k += blockSize) {
      int width = Math.min(blockSize, n - k);
      Block active = a.block(k, n, k, n);
      Block blockColumn = active.columnRange(0, width);
      factorRecursively(blockColumn, pivots.range(k, k + width));
      Pivots.requireUsable(backend.memory().read(blockColumn.diagonal()), k);
      eliminate(active, pivots.range(k, k + width));
      progress.reached(1 - Math.pow((double) (n - k - width) / n, 3));
    }
    // Each block column of L takes all the later exchanges in one pass. Going backwards, those
    // exchanges are always counted from the row where the next block starts.
    for (int k = (n - 1) / blockSize * blockSize; k > 0; k -= blockSize) {
      dense.swapRows(pivots.range(k, n), a.block(k, n, k - blockSize, k));
      dense.shiftIndices(blockSize, pivots.range(k, n));
    }
  }

  private void factorRecursively(Block a, Indices pivots) {
    int m = a.rows();
    int n = a.cols();
    int panelWidth = backend.hints().panelWidth();
    if (n <= panelWidth) {
      dense.luPanel(a, pivots);
      return;
    }
    int half = Halves.split(n, panelWidth);
    factorRecursively(a.columnRange(0, half), pivots.range(0, half));
    eliminate(a, pivots.range(0, half));
    factorRecursively(a.block(half, m, half, n), pivots.range(half, n));
    dense.swapRows(pivots.range(half, n), a.block(half, m, 0, half));
    dense.shiftIndices(half, pivots.range(half, n));
  }

  /** With the first columns factored: U₁₂ = L₁₁⁻¹A₁₂, and A₂₂ ← A₂₂ − L₂₁U₁₂. */
  private void eliminate(Block a, Indices pivots) {
    int m = a.rows();
    int n = a.cols();
    int k = pivots.length();
    Block u12 = a.block(0, k, k, n);
    dense.swapRows(pivots, a.columnRange(k, n));
    dense.trsm(Side.LEFT, 1, a.block(0, k, 0, k).unitLower(), u12);
    dense.gemm(-1, a.block(k, m, 0, k), u12, 1, a.block(k, m, k, n));
  }
}
