package dev.echelon.kernels.host;

import dev.echelon.kernels.BlockProduct;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Summation;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.TriangularProduct;

/** Dense products under pairwise or double-length summation, an inner product at a time. */
public final class ExtendedProducts {
  private ExtendedProducts() {}

  /** C ← αAB + βC. */
  public static void gemm(double alpha, BlockProduct product, double beta, Summation summation) {
    HostBlock a = HostBlock.of(product.a());
    HostBlock b = HostBlock.of(product.b());
    HostBlock c = HostBlock.of(product.c());
    Sum sum = sum(summation);
    int depth = product.a().cols();
    for (int i = 0; i < product.c().rows(); i++) {
      for (int j = 0; j < product.c().cols(); j++) {
        for (int k = 0; k < depth; k++) {
          sum.add(a.get(i, k), b.get(k, j));
        }
        c.set(i, j, sum.finish(alpha, beta, beta == 0 ? 0 : c.get(i, j)));
      }
    }
  }

  /**
   * B ← αTB or αBT. BT is the transpose of TᵀBᵀ. Rows go in the order in which each reads only
   * untouched ones.
   */
  public static void trmm(double alpha, TriangularProduct product, Summation summation) {
    boolean left = product.side() == Side.LEFT;
    Triangular t = left ? product.t() : product.t().transposed();
    Operand b = left ? product.b() : product.b().transposed();
    HostBlock ts = HostBlock.of(t);
    HostBlock x = HostBlock.of(b);
    Sum sum = sum(summation);
    int n = t.order();
    boolean lower = t.triangle() == Triangle.LOWER;
    for (int step = 0; step < n; step++) {
      int i = lower ? n - 1 - step : step;
      for (int j = 0; j < b.cols(); j++) {
        for (int k = lower ? 0 : i, end = lower ? i + 1 : n; k < end; k++) {
          sum.add(k == i ? ts.diagonal(i, t.diagonal()) : ts.get(i, k), x.get(k, j));
        }
        x.set(i, j, sum.finish(alpha, 0, 0));
      }
    }
  }

  private static Sum sum(Summation summation) {
    return summation == Summation.PAIRWISE ? new Pairwise() : new DoubleLength();
  }

  /** A running inner product s. */
  private interface Sum {
    /** s ← s + ab. */
    void add(double a, double b);

    /** Returns αs + βc, and starts again from 0. */
    double finish(double alpha, double beta, double c);
  }

  /** Holds the sum of a complete subtree for each set bit of the number of terms. */
  private static final class Pairwise implements Sum {
    private final double[] subtrees = new double[Integer.SIZE];
    private int held;
    private int terms;

    @Override
    public void add(double a, double b) {
      double sum = a * b;
      for (int carry = terms++; (carry & 1) == 1; carry >>= 1) {
        sum += subtrees[--held];
      }
      subtrees[held++] = sum;
    }

    @Override
    public double finish(double alpha, double beta, double c) {
      double sum = 0;
      while (held > 0) {
        sum += subtrees[--held];
      }
      terms = 0;
      return alpha * sum + beta * c;
    }
  }

  /** Collects the exact error of each product and each sum; Ogita, Rump and Oishi (2005). */
  private static final class DoubleLength implements Sum {
    private double high;
    private double low;

    @Override
    public void add(double a, double b) {
      double product = a * b;
      double sum = high + product;
      double taken = sum - high;
      low += Math.fma(a, b, -product) + ((high - (sum - taken)) + (product - taken));
      high = sum;
    }

    @Override
    public double finish(double alpha, double beta, double c) {
      double unscaled = high;
      high = 0;
      low *= alpha;
      add(alpha, unscaled);
      add(beta, c);
      // The errors of an infinite sum are NaN.
      double result = Double.isFinite(high) ? high + low : high;
      high = 0;
      low = 0;
      return result;
    }
  }
}
