package dev.echelon.dense.internal.symmetric;

import dev.echelon.direct.Inertia;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.triangular.internal.Leaves;
import java.util.Arrays;

/**
 * The D of a Bunch-Kaufman factorization, on the host. A 2×2 block [a b; b c] has |ac| &lt; b²/2,
 * so it is safe to invert by its determinant once it is divided by b; Higham (1997).
 */
final class BlockDiagonal {
  private final double[] diagonal;

  /** The b of a 2×2 block at its first row, and 0 elsewhere. */
  private final double[] below;

  BlockDiagonal(int n) {
    diagonal = new double[n];
    below = new double[n];
  }

  void setSingle(int k, double pivot) {
    diagonal[k] = pivot;
  }

  void setPair(int k, double a, double b, double c) {
    diagonal[k] = a;
    below[k] = b;
    diagonal[k + 1] = c;
  }

  /** The order of the block that starts at k. */
  int orderAt(int k) {
    return below[k] == 0 ? 1 : 2;
  }

  /** (ac − b²)/b². */
  private double scaledDeterminant(int k) {
    return (diagonal[k] / below[k]) * (diagonal[k + 1] / below[k]) - 1;
  }

  /** Multiplies the matrix of two columns by the inverse of the block at k. */
  void divideByPair(int k, double[] left, double[] right) {
    double a = diagonal[k] / below[k];
    double c = diagonal[k + 1] / below[k];
    double divisor = scaledDeterminant(k) * below[k];
    for (int i = 0; i < left.length; i++) {
      double first = left[i];
      left[i] = (c * first - right[i]) / divisor;
      right[i] = (a * right[i] - first) / divisor;
    }
  }

  CompressedRows inverse() {
    int n = diagonal.length;
    int[] starts = new int[n + 1];
    int[] columns = new int[2 * n];
    double[] values = new double[2 * n];
    for (int k = 0; k < n; k += orderAt(k)) {
      double[][] block = {{1 / diagonal[k]}};
      if (orderAt(k) == 2) {
        block = new double[][] {{1, 0}, {0, 1}};
        divideByPair(k, block[0], block[1]);
      }
      for (int i = 0; i < block.length; i++) {
        starts[k + i + 1] = starts[k + i] + block.length;
        for (int j = 0; j < block.length; j++) {
          columns[starts[k + i] + j] = k + j;
          values[starts[k + i] + j] = block[j][i];
        }
      }
    }
    return CompressedRows.wrap(n, n, starts, columns, values);
  }

  ScaledProduct determinant() {
    ScaledProduct product = ScaledProduct.ONE;
    for (int k = 0; k < diagonal.length; k += orderAt(k)) {
      product =
          orderAt(k) == 1
              ? product.times(diagonal[k])
              : product.times(below[k], below[k], scaledDeterminant(k));
    }
    return product;
  }

  /** A 2×2 block has a negative determinant, and so one eigenvalue of each sign. */
  Inertia inertia() {
    int negative = 0;
    for (int k = 0; k < diagonal.length; k += orderAt(k)) {
      negative += orderAt(k) == 2 || diagonal[k] < 0 ? 1 : 0;
    }
    return Inertia.of(diagonal.length - negative, negative, 0);
  }

  /** Like {@link Leaves#breaks}, but a break that would split a 2×2 block comes a row later. */
  int[] breaks(int size) {
    int n = diagonal.length;
    int[] breaks = new int[n + 1];
    int count = 0;
    for (int k = 0; k < n; ) {
      k += orderAt(k);
      if (k == n || k - breaks[count] >= size) {
        breaks[++count] = k;
      }
    }
    return Arrays.copyOf(breaks, count + 1);
  }
}
