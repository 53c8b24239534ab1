package dev.echelon.dense.internal.symmetric;

import dev.echelon.dense.internal.Halves;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangle;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.NotPositiveDefiniteException;

/**
 * A = LLᵀ in the lower triangle: right-looking over block columns, with each diagonal block
 * factored by the recursive halving of Gustavson (1997).
 */
public final class BlockedCholesky {
  private final Backend backend;
  private final DenseKernels dense;

  public BlockedCholesky(Backend backend) {
    this.backend = backend;
    this.dense = backend.dense();
  }

  public void factor(Block a, Progress progress) {
    int n = a.rows();
    int blockSize = backend.hints().blockSize();
    for (int k = 0; k < n; k += blockSize) {
      int width = Math.min(blockSize, n - k);
      Block diagonalBlock = a.block(k, k + width, k, k + width);
      factorRecursively(diagonalBlock);
      requirePositive(backend.memory().read(diagonalBlock.diagonal()), k);
      eliminate(a.block(k, n, k, n), width);
      progress.reached(1 - Math.pow((double) (n - k - width) / n, 3));
    }
  }

  private void factorRecursively(Block a) {
    int n = a.rows();
    int panelWidth = backend.hints().panelWidth();
    if (n <= panelWidth) {
      dense.choleskyPanel(a);
      return;
    }
    int half = Halves.split(n, panelWidth);
    factorRecursively(a.block(0, half, 0, half));
    eliminate(a, half);
    factorRecursively(a.block(half, n, half, n));
  }

  /** With the leading k×k block factored: L₂₁ = A₂₁L₁₁⁻ᵀ, and A₂₂ ← A₂₂ − L₂₁L₂₁ᵀ. */
  private void eliminate(Block a, int k) {
    int n = a.rows();
    Block l21 = a.block(k, n, 0, k);
    dense.trsm(Side.RIGHT, 1, a.block(0, k, 0, k).lower().transposed(), l21);
    dense.syrk(-1, l21, 1, a.block(k, n, k, n), Triangle.LOWER);
  }

  private static void requirePositive(double[] diagonal, int firstRow) {
    for (int k = 0; k < diagonal.length; k++) {
      if (!(diagonal[k] > 0)) {
        throw new NotPositiveDefiniteException(firstRow + k, diagonal[k]);
      }
    }
  }
}
