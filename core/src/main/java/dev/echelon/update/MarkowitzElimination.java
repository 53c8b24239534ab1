package dev.echelon.update;

import static dev.echelon.update.Trapezoid.NONE;

import dev.echelon.progress.internal.Progress;

/**
 * Elimination with the pivots of Markowitz (1957): of the entries that keep the multipliers within
 * their bound, one with the least (row length − 1)(column length − 1). The search and its tests are
 * those of Gill, Murray, Saunders and Wright (1986), section 5.
 */
final class MarkowitzElimination {
  /** Below this, a smaller multiplier is worth less than a larger pivot. */
  private static final double HARMLESS_MULTIPLIER = 2;

  private final MarkowitzSettings settings;
  private final ActiveMatrix active;
  private final int m;
  private final int n;
  private final double blockShare;

  /** For the rank-aware test: a tournament whose leaves, from n on, are the columns' maxima. */
  private final double[] maxima;

  private int bestRow;
  private int bestColumn;
  private long bestMerit;
  private double bestPivot;
  private double bestMultiplier;
  private int linesWithoutGain;

  MarkowitzElimination(SparseColumns a, MarkowitzSettings settings, double fillTolerance) {
    this.settings = settings;
    this.active = new ActiveMatrix(a, settings.dropTolerance, fillTolerance);
    this.m = a.rows();
    this.n = a.cols();
    // In a wide matrix the pivots choose a basis, which a lone tiny entry would spoil.
    this.blockShare =
        m < n && settings.blockShare == 0
            ? MarkowitzSettings.USUAL_BLOCK_SHARE
            : settings.blockShare;
    this.maxima = new double[blockShare > 0 ? 2 * n + 2 : 2];
    for (int j = 0; j < n; j++) {
      noteMaximum(j);
    }
  }

  /** Returns false if the pivots ran out, and dropped fill may be the cause. */
  boolean run(Multipliers l, Trapezoid u) {
    Progress progress = new Progress(settings.listener, "factor");
    while (u.rank() < Math.min(m, n) && search()) {
      Nonzeros row = active.eliminate(bestRow, bestColumn, l);
      u.install(bestRow, row);
      for (int j : row.indices) {
        noteMaximum(j);
      }
      progress.reached((double) u.rank() / Math.min(m, n));
    }
    progress.reached(1);
    return u.rank() == Math.min(m, n) || !active.hasDroppedFill();
  }

  private void noteMaximum(int j) {
    if (blockShare > 0) {
      maxima[n + j] = active.largest(j);
      for (int node = (n + j) / 2; node >= 1; node /= 2) {
        maxima[node] = Math.max(maxima[2 * node], maxima[2 * node + 1]);
      }
    }
  }

  /** Looks at columns of length 1, rows of length 1, columns of length 2, and so on. */
  private boolean search() {
    bestMerit = Long.MAX_VALUE;
    linesWithoutGain = 0;
    LinePatterns rows = active.rows;
    LinePatterns columns = active.columns;
    int shortest = Math.min(rows.shortest(), columns.shortest());
    for (int length = shortest; length <= Math.max(m, n); length++) {
      // No entry that is still unseen has a lower merit than these.
      long inColumns = (long) (length - 1) * (length - 1);
      long inRows = settings.searchesRowsOnly ? 0 : (long) (length - 1) * length;
      if (!settings.searchesRowsOnly) {
        for (int j = columns.next(length, NONE); j != NONE; j = columns.next(length, j)) {
          if (isOver(inColumns)) {
            return true;
          }
          for (int k = 0; k < length; k++) {
            int i = columns.indices[j][k];
            if (merit(i, j) <= bestMerit) {
              consider(i, j, k);
            }
          }
          linesWithoutGain++;
        }
      }
      for (int i = rows.next(length, NONE); i != NONE; i = rows.next(length, i)) {
        if (isOver(inRows)) {
          return true;
        }
        for (int k = 0; k < length; k++) {
          int j = rows.indices[i][k];
          if (merit(i, j) <= bestMerit) {
            consider(i, j, columns.find(j, i));
          }
        }
        linesWithoutGain++;
      }
      if (isOver(inRows)) {
        return true;
      }
    }
    return bestMerit < Long.MAX_VALUE;
  }

  private boolean isOver(long leastUnseenMerit) {
    return bestMerit == 0
        || bestMerit < leastUnseenMerit
        || (bestMerit < Long.MAX_VALUE && linesWithoutGain >= settings.searchLimit);
  }

  private long merit(int i, int j) {
    return (long) (active.rows.length[i] - 1) * (active.columns.length[j] - 1);
  }

  /** Weighs entry (i, j), which is entry k of its column. */
  private void consider(int i, int j, int k) {
    double pivot = Math.abs(active.value(j, k));
    double largest = active.largest(j);
    if (largest / pivot > settings.multiplierBound || pivot < blockShare * maxima[1]) {
      return;
    }
    double multiplier = (pivot < largest ? largest : active.largestExcept(j, k)) / pivot;
    boolean gains = merit(i, j) < bestMerit;
    if (gains || winsTie(pivot, multiplier)) {
      linesWithoutGain = gains && !settings.searchesRowsOnly ? 0 : linesWithoutGain;
      bestRow = i;
      bestColumn = j;
      bestMerit = merit(i, j);
      bestPivot = pivot;
      bestMultiplier = multiplier;
    }
  }

  private boolean winsTie(double pivot, double multiplier) {
    return switch (settings.ties) {
      case FIRST -> false;
      case LARGEST_PIVOT -> pivot > bestPivot;
      case SMALLEST_MULTIPLIER -> multiplier < bestMultiplier;
      case BALANCED ->
          Math.max(multiplier, bestMultiplier) <= HARMLESS_MULTIPLIER
              ? pivot > bestPivot
              : multiplier < bestMultiplier;
    };
  }
}
