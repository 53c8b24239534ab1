package dev.echelon.dense.internal.qr;

import dev.echelon.dense.internal.Halves;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.progress.internal.Progress;

/**
 * A = QR in place for a tall matrix: right-looking over block columns, each of which is factored by
 * the recursion of Elmroth and Gustavson (2000).
 */
public final class BlockedQr {
  /** Building T costs more the wider a block is, so QR's blocks are narrower than LU's. */
  private static final int WIDEST_BLOCK = 96;

  private BlockedQr() {}

  /** Leaves R in the upper triangle. The reflectors' triangles belong to {@code scope}. */
  public static Reflectors factor(Block a, Scope scope, Progress progress) {
    Backend backend = scope.backend();
    int m = a.rows();
    int n = a.cols();
    int blockSize = Math.max(1, Math.min(n, Math.min(WIDEST_BLOCK, backend.hints().blockSize())));
    Block triangles = scope.zeros(blockSize, n);
    try (Scope scratch = new Scope(backend)) {
      Block work = scratch.allocate(blockSize, n);
      for (int k = 0; k < n; k += blockSize) {
        int end = Math.min(n, k + blockSize);
        Block v = a.block(k, m, k, end);
        Block t = triangles.block(0, end - k, k, end);
        factorRecursively(backend, v, t);
        Reflectors.reflect(backend, v, t.upper().transposed(), a.block(k, m, end, n), work);
        progress.reached(1 - Math.pow((double) (n - end) / n, 2) * (m - end) / m);
      }
    }
    return new Reflectors(backend, a, triangles);
  }

  /** Factors a tall block in place as one block reflector, whose T goes to {@code t}. */
  public static void factorRecursively(Backend backend, Block a, Block t) {
    DenseKernels dense = backend.dense();
    int m = a.rows();
    int n = a.cols();
    int panelWidth = backend.hints().panelWidth();
    if (n <= panelWidth) {
      dense.qrPanel(a, t);
      return;
    }
    int half = Halves.split(n, panelWidth);
    Block v1 = a.columnRange(0, half);
    Block v2 = a.block(half, m, half, n);
    Block t1 = t.block(0, half, 0, half);
    Block t2 = t.block(half, n, half, n);
    Block t12 = t.block(0, half, half, n);

    factorRecursively(backend, v1, t1);
    Reflectors.reflect(backend, v1, t1.upper().transposed(), a.columnRange(half, n), t12);
    factorRecursively(backend, v2, t2);

    // T₁₂ = −T₁(V₁ᵀV₂)T₂ joins the two block reflectors into one.
    dense.transpose(v1.rowRange(half, n), t12);
    dense.trmm(Side.RIGHT, 1, v2.rowRange(0, n - half).unitLower(), t12);
    dense.gemm(1, v1.rowRange(n, m).transposed(), v2.rowRange(n - half, m - half), 1, t12);
    dense.trmm(Side.LEFT, -1, t1.upper(), t12);
    dense.trmm(Side.RIGHT, 1, t2.upper(), t12);
  }
}
