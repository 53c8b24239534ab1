package dev.echelon.kernels.reference;

import dev.echelon.kernels.BlockProduct;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.ProductLists;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Summation;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.TriangularProduct;
import dev.echelon.kernels.host.HostBlock;
import java.util.List;

/** Lists of products, an item at a time, and under an extended summation an entry at a time. */
final class ReferenceProductLists implements ProductLists {
  private final DenseKernels dense = new ReferenceDenseKernels();

  @Override
  public void gemm(double alpha, List<BlockProduct> products, double beta, Summation summation) {
    for (BlockProduct product : products) {
      if (alpha != 0 && summation != Summation.STANDARD) {
        extendedGemm(alpha, product, beta, summation);
      } else {
        dense.gemm(alpha, product.a(), product.b(), beta, product.c());
      }
    }
  }

  @Override
  public void trmm(double alpha, List<TriangularProduct> products, Summation summation) {
    for (TriangularProduct product : products) {
      if (alpha == 0 || summation == Summation.STANDARD) {
        dense.trmm(product.side(), alpha, product.t(), product.b());
      } else if (product.side() == Side.LEFT) {
        extendedTrmm(alpha, product.t(), product.b(), summation);
      } else {
        extendedTrmm(alpha, product.t().transposed(), product.b().transposed(), summation);
      }
    }
  }

  @Override
  public void trsm(double alpha, List<TriangularProduct> solves) {
    solves.forEach(solve -> dense.trsm(solve.side(), alpha, solve.t(), solve.b()));
  }

  private static void extendedGemm(double alpha, BlockProduct p, double beta, Summation summation) {
    HostBlock a = HostBlock.of(p.a());
    HostBlock b = HostBlock.of(p.b());
    HostBlock c = HostBlock.of(p.c());
    InnerProduct product = new InnerProduct(p.a().cols());
    for (int i = 0; i < p.c().rows(); i++) {
      for (int j = 0; j < p.c().cols(); j++) {
        for (int k = 0; k < p.a().cols(); k++) {
          product.addTerm(a.get(i, k), b.get(k, j));
        }
        c.set(i, j, product.finish(summation, alpha, beta, beta == 0 ? 0 : c.get(i, j)));
      }
    }
  }

  /** B ← αTB. Each column of the product is complete before it replaces that of B. */
  private static void extendedTrmm(double alpha, Triangular t, Operand b, Summation summation) {
    int n = t.order();
    boolean lower = t.triangle() == Triangle.LOWER;
    HostBlock ts = HostBlock.of(t);
    HostBlock bs = HostBlock.of(b);
    InnerProduct product = new InnerProduct(n);
    double[] column = new double[n];
    for (int j = 0; j < b.cols(); j++) {
      for (int i = 0; i < n; i++) {
        product.addTerm(ts.diagonal(i, t.diagonal()), bs.get(i, j));
        for (int k = lower ? 0 : i + 1; k < (lower ? i : n); k++) {
          product.addTerm(ts.get(i, k), bs.get(k, j));
        }
        column[i] = product.finish(summation, alpha, 0, 0);
      }
      for (int i = 0; i < n; i++) {
        bs.set(i, j, column[i]);
      }
    }
  }
}
