package dev.echelon.kernels.host.fronts;

import dev.echelon.kernels.fronts.Front;

/**
 * A column's pivot is its diagonal entry, or failing that the 2×2 block that it makes with its
 * largest entry in the window; Duff and Reid (1983). Only the lower triangle is stored, so a column
 * of the symmetric matrix runs along a row to the diagonal, and then down.
 */
final class HostLdltWindow extends HostWindow {
  /** The row of the surveyed column's largest entry in the window, or its own if all are zero. */
  private int partner;

  /** That column's largest magnitude off the diagonal, and the same without the partner's row. */
  private double largest;

  private double besideOwn;

  HostLdltWindow(ColumnLoops loops, Front front, int end, double threshold) {
    super(loops, front, end, threshold);
  }

  @Override
  int tryColumn(int j, int k) {
    double diagonal = a[at(j, j)];
    survey(j, k);
    if (diagonal != 0 && Math.abs(diagonal) >= threshold * largest) {
      exchange(k, j);
      noteStep(k, j, j, diagonal, 0);
      eliminateSingle(k);
      return 1;
    }
    if (partner == j) {
      return 0;
    }
    int first = Math.min(j, partner);
    int second = Math.max(j, partner);
    double coupling = a[at(second, first)];
    PivotPair pair = PivotPair.of(a[at(first, first)], coupling, a[at(second, second)]);
    // Most pairs that fail do so on column j alone, which saves a look at the other.
    if (!isStable(pair, j, 0) || !isStable(pair, j, largestOther(partner, j, k))) {
      return 0;
    }
    exchange(k, first);
    exchange(k + 1, second);
    noteStep(k, first, first, a[at(k, k)], coupling);
    noteStep(k + 1, second, second, a[at(k + 1, k + 1)], 0);
    eliminatePair(k, pair);
    return 2;
  }

  private boolean isStable(PivotPair pair, int j, double besidePartner) {
    return j < partner
        ? pair.isStable(besideOwn, besidePartner, threshold)
        : pair.isStable(besidePartner, besideOwn, threshold);
  }

  /** Looks at the entries off the diagonal in column j, from row k on. */
  private void survey(int j, int k) {
    int row = j;
    double best = 0;
    double runnerUp = 0;
    for (int i = k; i < end; i++) {
      double size = magnitude(i, j);
      if (size > runnerUp && i != j) {
        runnerUp = size > best ? best : size;
        row = size > best ? i : row;
        best = size > best ? size : best;
      }
    }
    double below = loops.largest(order - end, a, at(end, j));
    partner = row;
    largest = Math.max(best, below);
    besideOwn = Math.max(runnerUp, below);
  }

  private double magnitude(int i, int j) {
    return Math.abs(a[i < j ? at(j, i) : at(i, j)]);
  }

  /** The largest magnitude in column j from row k on, leaving out its own row and one more. */
  private double largestOther(int j, int leftOut, int k) {
    double other = loops.largest(order - end, a, at(end, j));
    for (int i = k; i < end; i++) {
      if (magnitude(i, j) > other && i != j && i != leftOut) {
        other = magnitude(i, j);
      }
    }
    return other;
  }

  /** Exchanges rows and columns p ≤ q. */
  private void exchange(int p, int q) {
    if (p != q) {
      swap(p, a, at(p, 0), order, at(q, 0), order);
      swap(1, a, at(p, p), 0, at(q, q), 0);
      swap(q - p - 1, a, at(p + 1, p), 1, at(q, p + 1), order);
      swap(order - q - 1, a, at(q + 1, p), 1, at(q + 1, q), 1);
    }
  }

  private void eliminateSingle(int k) {
    double pivot = a[at(k, k)];
    for (int c = k + 1; c < end; c++) {
      loops.axpy(order - c, -a[at(c, k)] / pivot, a, at(c, k), a, at(c, c));
    }
    loops.divide(order - k - 1, a, at(k + 1, k), pivot);
  }

  private void eliminatePair(int k, PivotPair pair) {
    for (int c = k + 2; c < end; c++) {
      double x = a[at(c, k)];
      double y = a[at(c, k + 1)];
      loops.axpy(order - c, -pair.first(x, y), a, at(c, k), a, at(c, c));
      loops.axpy(order - c, -pair.second(x, y), a, at(c, k + 1), a, at(c, c));
    }
    for (int i = k + 2; i < order; i++) {
      double x = a[at(i, k)];
      double y = a[at(i, k + 1)];
      a[at(i, k)] = pair.first(x, y);
      a[at(i, k + 1)] = pair.second(x, y);
    }
    a[at(k + 1, k)] = 0;
  }
}
