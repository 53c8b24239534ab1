package dev.echelon.update;

import dev.echelon.ordering.Permutation;
import dev.echelon.progress.ProgressListener;
import org.jspecify.annotations.Nullable;

/** The options of a {@link MarkowitzLu}, which changes only a fresh copy. */
final class MarkowitzSettings {
  /** The paper's choice for the rank-aware test. */
  static final double USUAL_BLOCK_SHARE = 1e-3;

  double multiplierBound = 10;
  double blockShare;
  double dropTolerance = 1e-15;
  MarkowitzLu.Ties ties = MarkowitzLu.Ties.BALANCED;
  int searchLimit = 10;
  boolean searchesRowsOnly;
  @Nullable Order order;
  int refactorInterval = 100;
  boolean refactorsItself = true;
  ProgressListener listener = ProgressListener.NONE;

  /** The pivot order that the caller gave. */
  record Order(Permutation rows, Permutation columns) {}

  MarkowitzSettings copy() {
    MarkowitzSettings copy = new MarkowitzSettings();
    copy.multiplierBound = multiplierBound;
    copy.blockShare = blockShare;
    copy.dropTolerance = dropTolerance;
    copy.ties = ties;
    copy.searchLimit = searchLimit;
    copy.searchesRowsOnly = searchesRowsOnly;
    copy.order = order;
    copy.refactorInterval = refactorInterval;
    copy.refactorsItself = refactorsItself;
    copy.listener = listener;
    return copy;
  }
}
