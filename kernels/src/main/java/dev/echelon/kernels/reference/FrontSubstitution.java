package dev.echelon.kernels.reference;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.fronts.FactoredFront;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKind;
import dev.echelon.kernels.host.HostBlock;
import dev.echelon.kernels.host.HostMemory;

/**
 * One front's share of a solve, entry by entry. Both sweeps see their factor as a lower trapezoid T
 * with a column for each step: L, or Uᵀ. The forward sweep solves with T, the backward one with Tᵀ.
 */
final class FrontSubstitution {
  private final FactoredFront node;
  private final Front front;
  private final int steps;
  private final int order;
  private final boolean isUpper;

  /** The rows of T that are fully summed, and those of the border. */
  private final HostBlock top;

  private final HostBlock bottom;

  /** With {@code upper}, T is Uᵀ if the front has a U. Otherwise it is L. */
  FrontSubstitution(FactoredFront node, boolean upper) {
    this.node = node;
    front = node.front();
    steps = node.eliminated();
    order = front.order();
    isUpper = upper && front.kind() == FrontKind.LU;
    Block square = front.panel().rowRange(0, front.summed());
    Block border = front.panel().rowRange(front.summed(), order);
    top = HostBlock.of(isUpper ? square.transposed() : square);
    bottom = HostBlock.of(isUpper ? front.upper().transposed() : border);
  }

  /** Substitutes in one column of the work block, and adds what is left to the parent's rows. */
  void forward(HostBlock work, int column) {
    double[] w = load(work, column);
    for (int k = 0; k < steps; k++) {
      exchange(w, k);
    }
    if (node.inverted()) {
      multiplyByInverse(w);
    }
    for (int k = 0; k < steps; k++) {
      w[k] /= divisor(k);
      for (int i = firstRowUnder(k); i < order; i++) {
        w[i] -= entry(i, k) * w[k];
      }
    }
    if (front.kind() == FrontKind.LDLT) {
      divideByPivots(w);
    }
    for (int i = steps; i < order; i++) {
      work.add(parentRow(i), column, w[i]);
    }
    store(w, work, column);
  }

  /** Takes from the parent's rows the unknowns that it found, and substitutes for the others. */
  void backward(HostBlock work, int column) {
    double[] w = load(work, column);
    for (int i = steps; i < order; i++) {
      w[i] = work.get(parentRow(i), column);
    }
    for (int k = steps - 1; k >= 0; k--) {
      double known = 0;
      for (int i = firstRowUnder(k); i < order; i++) {
        known += entry(i, k) * w[i];
      }
      w[k] = (w[k] - known) / divisor(k);
    }
    if (node.inverted()) {
      multiplyByTransposedInverse(w);
    }
    for (int k = steps - 1; k >= 0; k--) {
      exchange(w, k);
    }
    store(w, work, column);
  }

  private double entry(int i, int k) {
    return i < front.summed() ? top.get(i, k) : bottom.get(i - front.summed(), k);
  }

  /** An inverted diagonal block is applied by itself, so substitution sees the identity there. */
  private int firstRowUnder(int k) {
    return node.inverted() ? steps : k + 1;
  }

  private double divisor(int k) {
    boolean stored = isUpper || (front.kind() == FrontKind.CHOLESKY && !node.inverted());
    return stored ? top.get(k, k) : 1;
  }

  private void multiplyByInverse(double[] w) {
    for (int k = steps - 1; k >= 0; k--) {
      for (int i = k + 1; i < steps; i++) {
        w[i] += top.get(i, k) * w[k];
      }
      w[k] *= top.get(k, k);
    }
  }

  private void multiplyByTransposedInverse(double[] w) {
    for (int k = 0; k < steps; k++) {
      w[k] *= top.get(k, k);
      for (int i = k + 1; i < steps; i++) {
        w[k] += top.get(i, k) * w[i];
      }
    }
  }

  private void divideByPivots(double[] w) {
    HostBlock d = HostBlock.of(front.pivots());
    int k = 0;
    while (k < steps) {
      if (d.get(k, 1) == 0) {
        w[k] /= d.get(k, 0);
        k++;
      } else {
        var pair = new TwoByTwoPivot(d.get(k, 0), d.get(k, 1), d.get(k + 1, 0));
        System.arraycopy(pair.solve(w[k], w[k + 1]), 0, w, k, 2);
        k += 2;
      }
    }
  }

  /** Makes, or undoes, the exchange of T's rows at step k. */
  private void exchange(double[] w, int k) {
    if (front.kind() != FrontKind.CHOLESKY) {
      int other = HostMemory.index(isUpper ? front.columnExchanges() : front.rowExchanges(), k);
      double kept = w[k];
      w[k] = w[other];
      w[other] = kept;
    }
  }

  private int parentRow(int i) {
    return HostMemory.index(node.parentRows(), i - steps);
  }

  private double[] load(HostBlock work, int column) {
    double[] w = new double[order];
    for (int i = 0; i < order; i++) {
      w[i] = work.get(node.workRow() + i, column);
    }
    return w;
  }

  private void store(double[] w, HostBlock work, int column) {
    for (int i = 0; i < order; i++) {
      work.set(node.workRow() + i, column, w[i]);
    }
  }
}
