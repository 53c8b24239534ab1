package dev.echelon.kernels.reference;

import dev.echelon.kernels.fronts.FrontKind;

/**
 * Eliminates a front's fully summed rows a pivot at a time. Each step takes the first column that
 * has an acceptable pivot, and updates all the rest of the front. A pivot is judged as the contract
 * words it: by the entries of L that it would give.
 */
final class FrontElimination {
  private final FrontalMatrix a;
  private final double threshold;

  /** The steps made, and so the row and column of the next pivot. */
  private int k;

  FrontElimination(FrontalMatrix a, double threshold) {
    this.a = a;
    this.threshold = threshold;
  }

  /** Returns the number of steps made. */
  int run(FrontKind kind) {
    boolean advanced = true;
    while (advanced && k < a.summed) {
      advanced =
          switch (kind) {
            case CHOLESKY -> choleskyStep();
            case LDLT -> ldltStep();
            case LU -> luStep();
          };
    }
    return k;
  }

  private boolean choleskyStep() {
    double[] l = a.column(k);
    if (!(l[k] > 0)) {
      a.recordPivot(k, l[k], 0);
      return false;
    }
    l[k] = Math.sqrt(l[k]);
    eliminate(l);
    return true;
  }

  private boolean luStep() {
    for (int j = k; j < a.summed; j++) {
      int i = largestSummedRow(j, -1);
      if (i >= 0 && isAcceptable(i, j)) {
        pivotOn(i, j);
        return true;
      }
    }
    return false;
  }

  /**
   * Tries a column's diagonal entry, then that of the row of its largest entry, then the 2×2 block
   * of the two, in the order of Bunch and Kaufman (1977).
   */
  private boolean ldltStep() {
    for (int j = k; j < a.summed; j++) {
      int partner = largestSummedRow(j, j);
      if (isAcceptable(j, j)) {
        pivotOn(j, j);
      } else if (partner >= 0 && isAcceptable(partner, partner)) {
        pivotOn(partner, partner);
      } else if (partner >= 0 && isAcceptablePair(j, partner)) {
        pivotOnPair(Math.min(j, partner), Math.max(j, partner));
      } else {
        continue;
      }
      return true;
    }
    return false;
  }

  /** The row of column j's largest fully summed entry, leaving one row out; −1 if all are zero. */
  private int largestSummedRow(int j, int leftOut) {
    int row = -1;
    double largest = 0;
    for (int i = k; i < a.summed; i++) {
      if (i != leftOut && Math.abs(a.get(i, j)) > largest) {
        row = i;
        largest = Math.abs(a.get(i, j));
      }
    }
    return row;
  }

  private boolean isAcceptable(int row, int column) {
    double pivot = Math.abs(a.get(row, column));
    for (int i = k; i < a.order; i++) {
      if (threshold * Math.abs(a.get(i, column)) > pivot) {
        return false;
      }
    }
    return pivot > 0;
  }

  private boolean isAcceptablePair(int p, int q) {
    TwoByTwoPivot d = pair(p, q);
    for (int i = k; i < a.order; i++) {
      if (i != p && i != q) {
        double[] multipliers = d.solve(a.get(i, p), a.get(i, q));
        if (!(threshold * Vectors.largestMagnitude(multipliers) <= 1)) {
          return false;
        }
      }
    }
    return d.isNonsingular();
  }

  private TwoByTwoPivot pair(int p, int q) {
    return new TwoByTwoPivot(a.get(p, p), a.get(q, p), a.get(q, q));
  }

  private void pivotOn(int row, int column) {
    a.exchange(k, row, column);
    double[] pivotRow = new double[a.order];
    for (int j = k; j < a.order; j++) {
      pivotRow[j] = a.get(k, j);
    }
    eliminate(pivotRow);
  }

  /** Divides column k by its diagonal entry, and subtracts its product with a row of U. */
  private void eliminate(double[] u) {
    double[] l = a.column(k);
    a.recordPivot(k, l[k], 0);
    for (int i = k + 1; i < a.order; i++) {
      l[i] /= l[k];
    }
    k++;
    a.subtractOuterProduct(k, l, u);
  }

  /** For p < q. With W the two columns under the pivot D, L = WD⁻¹, and the rest loses LWᵀ. */
  private void pivotOnPair(int p, int q) {
    TwoByTwoPivot d = pair(p, q);
    a.exchange(k, p, p);
    a.exchange(k + 1, q, q);
    a.recordPivot(k, d.first(), d.coupling());
    a.recordPivot(k + 1, d.second(), 0);
    double[] l1 = a.column(k);
    double[] l2 = a.column(k + 1);
    double[] w1 = l1.clone();
    double[] w2 = l2.clone();
    l1[k + 1] = 0;
    k += 2;
    for (int i = k; i < a.order; i++) {
      double[] multipliers = d.solve(w1[i], w2[i]);
      l1[i] = multipliers[0];
      l2[i] = multipliers[1];
    }
    a.subtractOuterProduct(k, l1, w1);
    a.subtractOuterProduct(k, l2, w2);
  }
}
