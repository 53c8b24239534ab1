package dev.echelon.dense.internal.qr;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangular;
import java.util.Arrays;

/**
 * An orthogonal Q as a product of block reflectors I − VTVᵀ; Schreiber and Van Loan (1989).
 *
 * @param vectors the unit lower trapezoid that holds every V
 * @param triangles each block's T, side by side; its height is the width of a block
 */
public record Reflectors(Backend backend, Block vectors, Block triangles) {
  /** The order of Q. */
  public int order() {
    return vectors.rows();
  }

  public int count() {
    return vectors.cols();
  }

  /** C ← QC. */
  public void apply(Block c) {
    applyBlocks(c, false);
  }

  /** C ← QᵀC. */
  public void applyTransposed(Block c) {
    applyBlocks(c, true);
  }

  private void applyBlocks(Block c, boolean transposed) {
    int width = triangles.rows();
    int blocks = (count() + width - 1) / width;
    try (Scope scope = new Scope(backend)) {
      Block work = scope.allocate(width, c.cols());
      for (int step = 0; step < blocks; step++) {
        int from = (transposed ? step : blocks - 1 - step) * width;
        int to = Math.min(count(), from + width);
        Triangular t = triangles.block(0, to - from, from, to).upper();
        Block v = vectors.block(from, order(), from, to);
        reflect(backend, v, transposed ? t.transposed() : t, c.rowRange(from, order()), work);
      }
    }
  }

  /** C ← (I − VTVᵀ)C, with a workspace at least as large as VᵀC. */
  public static void reflect(Backend backend, Block v, Triangular t, Block c, Block work) {
    DenseKernels dense = backend.dense();
    int k = v.cols();
    Triangular v1 = v.rowRange(0, k).unitLower();
    Block v2 = v.rowRange(k, v.rows());
    Block c1 = c.rowRange(0, k);
    Block c2 = c.rowRange(k, c.rows());
    Block w = work.block(0, k, 0, c.cols());

    backend.vectors().copy(c1, w);
    dense.trmm(Side.LEFT, 1, v1.transposed(), w);
    dense.gemm(1, v2.transposed(), c2, 1, w);
    dense.trmm(Side.LEFT, 1, t, w);
    dense.gemm(-1, v2, w, 1, c2);
    dense.trmm(Side.LEFT, 1, v1, w);
    backend.vectors().axpy(-1, w, c1);
  }

  /**
   * The determinant of Q: each reflector other than the identity, whose τ is 0, changes its sign.
   */
  public int determinant() {
    long reflections = 0;
    for (int from = 0; from < count(); from += triangles.rows()) {
      Block t = triangles.columnRange(from, Math.min(count(), from + triangles.rows()));
      reflections +=
          Arrays.stream(backend.memory().read(t.diagonal())).filter(tau -> tau != 0).count();
    }
    return reflections % 2 == 0 ? 1 : -1;
  }
}
