package dev.echelon.kernels.reference;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.kernels.host.HostBlock;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.internal.Shapes;

/** The vector kernels as plain loops. */
final class ReferenceVectorKernels implements VectorKernels {
  @Override
  public void fill(double value, Block y) {
    HostBlock ys = HostBlock.of(y);
    for (int j = 0; j < y.cols(); j++) {
      for (int i = 0; i < y.rows(); i++) {
        ys.set(i, j, value);
      }
    }
  }

  @Override
  public void copy(Block x, Block y) {
    scale(1, x, y);
  }

  @Override
  public void combine(double alpha, Block x, double beta, Block y, Block z) {
    Shapes.same(x, y);
    Shapes.same(x, z);
    HostBlock xs = HostBlock.of(x);
    HostBlock ys = HostBlock.of(y);
    HostBlock zs = HostBlock.of(z);
    for (int j = 0; j < z.cols(); j++) {
      for (int i = 0; i < z.rows(); i++) {
        double first = alpha == 0 ? 0 : alpha * xs.get(i, j);
        zs.set(i, j, beta == 0 ? first : first + beta * ys.get(i, j));
      }
    }
  }

  @Override
  public void absolute(Block x, Block y) {
    Shapes.same(x, y);
    HostBlock xs = HostBlock.of(x);
    HostBlock ys = HostBlock.of(y);
    for (int j = 0; j < y.cols(); j++) {
      for (int i = 0; i < y.rows(); i++) {
        ys.set(i, j, Math.abs(xs.get(i, j)));
      }
    }
  }

  @Override
  public void scaleRows(Block d, Block x, Block y) {
    Shapes.rowScaling(d, x, y);
    HostBlock ds = HostBlock.of(d);
    HostBlock xs = HostBlock.of(x);
    HostBlock ys = HostBlock.of(y);
    for (int j = 0; j < y.cols(); j++) {
      for (int i = 0; i < y.rows(); i++) {
        ys.set(i, j, ds.get(i, 0) * xs.get(i, j));
      }
    }
  }

  @Override
  public void gatherRows(Indices rows, Block x, Block y) {
    Shapes.indexedRows(rows, y, x);
    int[] index = HostMemory.array(rows);
    HostBlock xs = HostBlock.of(x);
    HostBlock ys = HostBlock.of(y);
    for (int j = 0; j < y.cols(); j++) {
      for (int i = 0; i < y.rows(); i++) {
        ys.set(i, j, xs.get(index[rows.offset() + i], j));
      }
    }
  }

  @Override
  public void scatterRows(Indices rows, Block x, Block y) {
    Shapes.indexedRows(rows, x, y);
    int[] index = HostMemory.array(rows);
    HostBlock xs = HostBlock.of(x);
    HostBlock ys = HostBlock.of(y);
    for (int j = 0; j < x.cols(); j++) {
      for (int i = 0; i < x.rows(); i++) {
        ys.set(index[rows.offset() + i], j, xs.get(i, j));
      }
    }
  }

  @Override
  public void norms(Norm norm, Block x, Block result) {
    Shapes.require(result, x.cols(), 1);
    HostBlock results = HostBlock.of(result);
    for (int j = 0; j < x.cols(); j++) {
      results.set(j, 0, norm(norm, x.column(j)));
    }
  }

  static double norm(Norm norm, Block x) {
    HostBlock xs = HostBlock.of(x);
    double sum = 0;
    double largest = 0;
    for (int i = 0; i < x.rows(); i++) {
      sum += Math.abs(xs.get(i, 0));
      largest = Math.max(largest, Math.abs(xs.get(i, 0)));
    }
    return switch (norm) {
      case ONE -> sum;
      case INFINITY -> largest;
      case TWO -> largest == 0 || !Double.isFinite(largest) ? largest : length(x, largest);
    };
  }

  /** Scaling by a power of two is exact, and keeps the squares in range. */
  private static double length(Block x, double largest) {
    HostBlock xs = HostBlock.of(x);
    double scale = Math.scalb(1.0, -Math.getExponent(largest));
    double squares = 0;
    for (int i = 0; i < x.rows(); i++) {
      double scaled = scale * xs.get(i, 0);
      squares += scaled * scaled;
    }
    return Math.sqrt(squares) / scale;
  }

  @Override
  public void multiDot(Block v, Block w, Block result) {
    Shapes.vectorProduct(v.transposed(), w, result);
    ReferenceProducts.gemm(1, v.transposed(), w, 0, result);
  }

  @Override
  public void multiAxpy(double alpha, Block v, Block c, Block w) {
    Shapes.vectorProduct(v, c, w);
    ReferenceProducts.gemm(alpha, v, c, 1, w);
  }

  @Override
  public void reduceResidual(
      Block numerator, Block denominator, Block q, Block r, Block squaredNorm) {
    Shapes.scalar(numerator);
    Shapes.scalar(denominator);
    Shapes.scalar(squaredNorm);
    Shapes.vectors(q, r);
    axpy(-HostBlock.of(numerator).get(0, 0) / HostBlock.of(denominator).get(0, 0), q, r);
    dot(r, r, squaredNorm);
  }
}
