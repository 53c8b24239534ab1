package dev.echelon.sparse.internal.qr;

import dev.echelon.dense.internal.qr.BlockedQr;
import dev.echelon.dense.internal.qr.Reflectors;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import java.util.function.DoubleConsumer;

/**
 * Reduces a large front on the backend by block reflectors, each as tall as its last column's
 * stair. A panel is factored in a copy, on the hope that no column of it is dependent; if one is,
 * only the reflections before it are used.
 */
final class BlockedReduction {
  private static final int WIDEST_PANEL = 64;

  private final Staircase front;
  private final Backend backend;
  private final Block a;
  private final Block panel;
  private final Block triangle;
  private final Block work;
  private final double[] taus;

  private BlockedReduction(Staircase front, Scope scope) {
    this.front = front;
    backend = scope.backend();
    a = scope.allocate(front.rows(), front.columns.length);
    panel = scope.allocate(a.rows(), WIDEST_PANEL);
    triangle = scope.zeros(WIDEST_PANEL, WIDEST_PANEL);
    work = scope.allocate(WIDEST_PANEL, a.cols());
    taus = new double[front.leading.length];
  }

  /** Tells {@code progress} the share of the columns done. */
  static Reflections reduce(Staircase front, Backend backend, DoubleConsumer progress) {
    try (Scope scope = new Scope(backend)) {
      return new BlockedReduction(front, scope).run(progress);
    }
  }

  private Reflections run(DoubleConsumer progress) {
    for (int j = 0; j < a.cols(); j++) {
      backend.memory().write(front.columns[j], 0, a.column(j));
    }
    for (int k = 0, hope = WIDEST_PANEL; k < a.cols(); ) {
      int width = 0;
      while (width < hope && k + width < a.cols() && front.rank + width < front.ends[k + width]) {
        width++;
      }
      int done = width == 0 ? 0 : reducePanel(k, width);
      k += done > 0 && done == width ? done : done + 1;
      hope = done == width ? Math.min(WIDEST_PANEL, 2 * hope) : done + 1;
      progress.accept((double) k / a.cols());
    }
    for (int j = 0; j < a.cols(); j++) {
      backend.memory().read(a.column(j), front.columns[j], 0);
    }
    return new Reflections(front, taus);
  }

  /** Returns the number of columns before the first dependent one. */
  private int reducePanel(int k, int width) {
    int top = front.rank;
    Block rows = a.rowRange(top, front.ends[k + width - 1]);
    Block v = panel.block(0, rows.rows(), 0, width);
    Block t = triangle.block(0, width, 0, width);
    backend.vectors().copy(rows.columnRange(k, k + width), v);
    BlockedQr.factorRecursively(backend, v, t);
    double[] diagonal = backend.memory().read(v.diagonal());
    int done = 0;
    while (done < width && !front.isDependent(k + done, Math.abs(diagonal[done]))) {
      front.leading[front.rank++] = k + done++;
    }
    if (done > 0) {
      Block used = t.block(0, done, 0, done);
      backend.memory().read(used.diagonal(), taus, top);
      backend.vectors().copy(v.columnRange(0, done), rows.columnRange(k, k + done));
      Block rest = rows.columnRange(k + done, a.cols());
      Reflectors.reflect(backend, v.columnRange(0, done), used.upper().transposed(), rest, work);
    }
    return done;
  }
}
