package dev.echelon.cuda.internal.kernels;

import dev.echelon.cuda.internal.api.Grid;
import dev.echelon.cuda.internal.device.Kernel;
import dev.echelon.cuda.internal.device.WorkQueue;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Buffer;
import dev.echelon.kernels.Indices;

/**
 * The panel factorizations. One block factors a short panel in one launch. A tall one would keep a
 * single multiprocessor busy and the rest idle, so it goes a column at a time over the whole
 * device.
 */
final class PanelFactorizations {
  private static final int TALL = 2048;

  private final WorkQueue queue;
  private final Reductions reductions;

  PanelFactorizations(WorkQueue queue, Reductions reductions) {
    this.queue = queue;
    this.reductions = reductions;
  }

  private static Kernel elimination(String name) {
    return new Kernel("elimination.cu", name);
  }

  private static Kernel householder(String name) {
    return new Kernel("householder.cu", name);
  }

  void lu(Block a, Indices pivots) {
    int m = a.rows();
    int n = a.cols();
    if (m <= TALL) {
      queue.launch(elimination("luPanel"), Grid.oneBlock(m, 1), m, n, a, pivots);
      return;
    }
    for (int k = 0; k <= n; k++) {
      reductions.launchByRows(elimination("luStep"), m, n, a, pivots, k);
    }
  }

  void cholesky(Block a) {
    Grid block =
        new Grid(
            1, 1, Grid.WARP, Math.max(1, Math.min(a.rows() / 4, Grid.MAX_THREADS / Grid.WARP)));
    queue.launch(elimination("choleskyPanel"), block, a.rows(), a);
  }

  void qr(Block a, Block t) {
    int m = a.rows();
    int n = a.cols();
    if (m <= TALL) {
      queue.launch(householder("qrPanel"), Grid.oneBlock((long) m * n / 4, 1), m, n, a, t);
      return;
    }
    try (Buffer scalar = queue.allocate(1)) {
      Block divisor = Block.of(scalar, 1, 1);
      for (int k = 0; k < n; k++) {
        Block tail = a.block(k + 1, m, k, k + 1);
        reductions.launch(householder("qrMakeReflector"), m, 1, a, t, k, divisor);
        queue.launch(
            householder("qrDivideTail"),
            Grid.overEntries(tail.rows(), 1),
            tail.rows(),
            tail,
            divisor);
        reductions.launch(householder("qrInnerProducts"), m, n, a, t, k);
        queue.launch(householder("qrReflect"), Grid.overEntries(m - k, n - k - 1), m, n, a, t, k);
      }
    }
    queue.launch(householder("qrFinish"), Grid.oneBlock(n, 1), n, t);
  }
}
