package dev.echelon.kernels.reference;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.kernels.host.HostBlock;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.internal.Shapes;

/** The dense kernels as plain loops. */
final class ReferenceDenseKernels implements DenseKernels {
  private final VectorKernels vectors = new ReferenceVectorKernels();

  @Override
  public void gemm(double alpha, Operand a, Operand b, double beta, Block c) {
    Shapes.product(a, b, c);
    ReferenceProducts.gemm(alpha, a, b, beta, c);
  }

  @Override
  public void gemv(double alpha, Operand a, Block x, double beta, Block y) {
    Shapes.vectorProduct(a, x, y);
    ReferenceProducts.gemm(alpha, a, x, beta, y);
  }

  @Override
  public void syrk(double alpha, Operand a, double beta, Block c, Triangle triangle) {
    Shapes.product(a, a.transposed(), c);
    ReferenceProducts.syrk(alpha, a, beta, c, triangle);
  }

  @Override
  public void trsm(Side side, double alpha, Triangular t, Block b) {
    Shapes.triangular(side, t, b);
    vectors.scale(alpha, b, b);
    if (alpha != 0) {
      ReferenceProducts.trsm(side, t, b);
    }
  }

  @Override
  public void trmm(Side side, double alpha, Triangular t, Block b) {
    Shapes.triangular(side, t, b);
    vectors.scale(alpha, b, b);
    if (alpha != 0) {
      ReferenceProducts.trmm(side, t, b);
    }
  }

  @Override
  public void transpose(Block a, Block b) {
    Shapes.require(b, a.cols(), a.rows());
    HostBlock as = HostBlock.of(a);
    HostBlock bs = HostBlock.of(b);
    for (int j = 0; j < b.cols(); j++) {
      for (int i = 0; i < b.rows(); i++) {
        bs.set(i, j, as.get(j, i));
      }
    }
  }

  @Override
  public void expand(Triangular t, Block b) {
    Shapes.same(t.stored(), b);
    HostBlock ts = HostBlock.of(t);
    HostBlock bs = HostBlock.of(b);
    for (int j = 0; j < b.cols(); j++) {
      for (int i = 0; i < b.rows(); i++) {
        boolean inside = t.triangle() == Triangle.LOWER ? i > j : i < j;
        bs.set(i, j, inside ? ts.get(i, j) : 0);
      }
      bs.set(j, j, ts.diagonal(j, t.diagonal()));
    }
  }

  @Override
  public void luPanel(Block a, Indices pivots) {
    Shapes.panel(a, pivots.length());
    ReferencePanels.lu(a, pivots);
  }

  @Override
  public void swapRows(Indices pivots, Block a) {
    exchangeRows(pivots, a, false);
  }

  @Override
  public void unswapRows(Indices pivots, Block a) {
    exchangeRows(pivots, a, true);
  }

  private static void exchangeRows(Indices pivots, Block a, boolean backwards) {
    Shapes.rowExchanges(pivots, a);
    int[] pivotRows = HostMemory.array(pivots);
    for (int j = 0; j < a.cols(); j++) {
      HostBlock column = HostBlock.of(a.column(j));
      for (int step = 0; step < pivots.length(); step++) {
        int k = backwards ? pivots.length() - 1 - step : step;
        column.swapRows(k, pivotRows[pivots.offset() + k], 1);
      }
    }
  }

  @Override
  public void shiftIndices(int shift, Indices indices) {
    int[] values = HostMemory.array(indices);
    for (int k = 0; k < indices.length(); k++) {
      values[indices.offset() + k] += shift;
    }
  }

  @Override
  public void choleskyPanel(Block a) {
    Shapes.square(a);
    ReferencePanels.cholesky(a);
  }

  @Override
  public void qrPanel(Block a, Block t) {
    Shapes.square(t);
    Shapes.panel(a, t.cols());
    ReferencePanels.qr(a, t);
  }
}
