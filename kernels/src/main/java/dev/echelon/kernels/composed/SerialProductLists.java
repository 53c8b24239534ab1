package dev.echelon.kernels.composed;

import dev.echelon.kernels.BlockProduct;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.ProductLists;
import dev.echelon.kernels.Summation;
import dev.echelon.kernels.TriangularProduct;
import dev.echelon.kernels.host.ExtendedProducts;
import java.util.List;

/**
 * Lists of products, an item at a time. No dense kernel offers the extended summations, so those go
 * to {@link ExtendedProducts} and need host memory.
 */
public final class SerialProductLists implements ProductLists {
  private final DenseKernels dense;

  /** Lists whose items those kernels compute. */
  public SerialProductLists(DenseKernels dense) {
    this.dense = dense;
  }

  @Override
  public void gemm(double alpha, List<BlockProduct> products, double beta, Summation summation) {
    for (BlockProduct p : products) {
      if (summation == Summation.STANDARD || alpha == 0) {
        dense.gemm(alpha, p.a(), p.b(), beta, p.c());
      } else {
        ExtendedProducts.gemm(alpha, p, beta, summation);
      }
    }
  }

  @Override
  public void trmm(double alpha, List<TriangularProduct> products, Summation summation) {
    for (TriangularProduct p : products) {
      if (summation == Summation.STANDARD || alpha == 0) {
        dense.trmm(p.side(), alpha, p.t(), p.b());
      } else {
        ExtendedProducts.trmm(alpha, p, summation);
      }
    }
  }

  @Override
  public void trsm(double alpha, List<TriangularProduct> solves) {
    for (TriangularProduct p : solves) {
      dense.trsm(p.side(), alpha, p.t(), p.b());
    }
  }
}
