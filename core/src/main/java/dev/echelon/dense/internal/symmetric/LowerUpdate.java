package dev.echelon.dense.internal.symmetric;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.BlockProduct;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Summation;
import dev.echelon.triangular.internal.Leaves;
import java.util.ArrayList;
import java.util.List;

/** C ← C − AB where the product is symmetric, so that about half of it is enough. */
public final class LowerUpdate {
  /**
   * Wide enough to repay the packing of A, and narrow enough to waste little above the diagonal.
   */
  private static final int STRIP = 192;

  private LowerUpdate() {}

  /**
   * Updates the lower triangle and the whole of each diagonal block of the given size. The rest of
   * the upper triangle is then undefined.
   */
  public static void subtract(Backend backend, Block a, Operand b, Block c, int blockSize) {
    int n = c.rows();
    int[] breaks = Leaves.breaks(n, Math.max(1, STRIP / blockSize) * blockSize);
    List<BlockProduct> strips = new ArrayList<>();
    for (int k = 0; k + 1 < breaks.length; k++) {
      int from = breaks[k];
      int to = breaks[k + 1];
      Operand columns =
          b.isTransposed()
              ? b.stored().rowRange(from, to).transposed()
              : b.stored().columnRange(from, to);
      strips.add(BlockProduct.of(a.rowRange(from, n), columns, c.block(from, n, from, to)));
    }
    backend.productLists().gemm(-1, strips, 1, Summation.STANDARD);
  }
}
