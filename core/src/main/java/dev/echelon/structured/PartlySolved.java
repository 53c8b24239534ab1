package dev.echelon.structured;

import dev.echelon.kernels.CompressedRows;
import dev.echelon.progress.internal.Progress;

/**
 * AX = B on the host, with more and more of X known; Sherman (1975), §VII.1. Each known row of X
 * takes the place of its row of B, and moves to the right-hand side of its neighbours. What is left
 * is a smaller system with a principal submatrix of A.
 */
final class PartlySolved {
  private final CompressedRows a;
  private final double[] values;
  private final int rhsCount;
  private final boolean[] known;
  private final Progress progress;
  private int knownCount;

  /** Turns {@code values}, which holds that many columns of B end to end, into X. */
  PartlySolved(CompressedRows a, double[] values, int rhsCount, Progress progress) {
    this.a = a;
    this.values = values;
    this.rhsCount = rhsCount;
    this.known = new boolean[a.rows()];
    this.progress = progress;
  }

  CompressedRows matrix() {
    return a;
  }

  int rhsCount() {
    return rhsCount;
  }

  /** An entry of X if its row is known, and else of the smaller system's right-hand side. */
  double get(int unknown, int column) {
    return values[unknown + column * a.rows()];
  }

  /** Takes a row of X from {@code x}, where its entries lie {@code step} apart. */
  void settle(int unknown, double[] x, int offset, int step) {
    known[unknown] = true;
    for (int c = 0; c < rhsCount; c++) {
      double value = x[offset + c * step];
      values[unknown + c * a.rows()] = value;
      for (int e = a.rowStarts()[unknown]; e < a.rowStarts()[unknown + 1]; e++) {
        if (!known[a.columns()[e]]) {
          values[a.columns()[e] + c * a.rows()] -= a.values()[e] * value;
        }
      }
    }
    progress.reached((double) ++knownCount / a.rows());
  }
}
