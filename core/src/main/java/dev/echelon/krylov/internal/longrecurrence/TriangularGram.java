package dev.echelon.krylov.internal.longrecurrence;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The products Gᵢⱼ = tᵢᵀvⱼ of the vectors in a window with their test vectors. Each v is made
 * orthogonal to the earlier t, so G is lower triangular, and diagonal if t = v.
 */
final class TriangularGram {
  private final int capacity;
  private final Deque<double[]> rows = new ArrayDeque<>();

  TriangularGram(int capacity) {
    this.capacity = capacity;
  }

  void clear() {
    rows.clear();
  }

  /** Adds a row that ends with its diagonal entry. Zeros at its start may be left out. */
  void append(double[] row) {
    rows.addLast(row);
    if (rows.size() > capacity) {
      rows.removeFirst();
    }
  }

  /** Overwrites the products Tᵀw by the c for which w − Vc is orthogonal to every t. */
  double[] solve(double[] products) {
    int i = 0;
    for (double[] row : rows) {
      int diagonal = row.length - 1;
      for (int back = Math.min(i, diagonal); back > 0; back--) {
        products[i] -= row[diagonal - back] * products[i - back];
      }
      products[i++] /= row[diagonal];
    }
    return products;
  }
}
