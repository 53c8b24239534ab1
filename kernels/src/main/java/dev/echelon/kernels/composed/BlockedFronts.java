package dev.echelon.kernels.composed;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKind;

/**
 * Factors one assembled front with a backend's dense kernels, by recursive halving of its fully
 * summed columns. A column that finds no pivot in its half stays up to date, and is tried again
 * along with the next.
 */
public final class BlockedFronts {
  /** The product LD is formed this many columns at a time, which bounds its storage. */
  private static final int SLAB = 256;

  /** A triangle this small is updated as a square. */
  private static final int SMALL_TRIANGLE = 48;

  private final Backend backend;
  private final PivotSteps steps;

  /** Factors on the given backend. */
  public BlockedFronts(Backend backend, PivotSteps steps) {
    this.backend = backend;
    this.steps = steps;
  }

  /** Eliminates what it can, and leaves the Schur complement in the rest of the front. */
  public void factor(Front front, double threshold) {
    int summed = front.summed();
    Block panel = front.panel();
    if (front.kind() == FrontKind.CHOLESKY) {
      Block square = panel.rowRange(0, summed);
      cholesky(square);
      eliminateCholesky(square, panel.rowRange(summed, front.order()), front.update());
      backend.dense().transpose(square.diagonal(), front.pivots().column(0));
      backend.vectors().fill(0, front.pivots().column(1));
      return;
    }
    int done = eliminate(front, 0, 0, summed, threshold);
    Block border = panel.block(summed, front.order(), 0, done);
    if (front.kind() == FrontKind.LDLT) {
      subtractSymmetric(border, front.pivots().rowRange(0, done), front.update());
    } else {
      Block upper = front.upper();
      subtractUnsymmetric(panel.block(0, summed, 0, done), upper);
      backend.dense().gemm(-1, border, upper.rowRange(0, done), 1, front.update());
    }
  }

  private void cholesky(Block a) {
    int n = a.rows();
    if (n <= backend.hints().panelWidth()) {
      backend.dense().choleskyPanel(a);
      return;
    }
    int half = split(n);
    Block leading = a.block(0, half, 0, half);
    Block trailing = a.block(half, n, half, n);
    cholesky(leading);
    eliminateCholesky(leading, a.block(half, n, 0, half), trailing);
    cholesky(trailing);
  }

  private void eliminateCholesky(Block l11, Block a21, Block a22) {
    backend.dense().trsm(Side.RIGHT, 1, l11.lower().transposed(), a21);
    backend.dense().syrk(-1, a21, 1, a22, Triangle.LOWER);
  }

  /**
   * Columns from {@code done} to {@code from} have failed before; those up to {@code to} are new.
   */
  private int eliminate(Front front, int done, int from, int to, double threshold) {
    if (to - from <= backend.hints().panelWidth()) {
      return steps.eliminateWindow(front, done, to, threshold);
    }
    int middle = from + split(to - from);
    int reached = eliminate(front, done, from, middle, threshold);
    Block panel = front.panel();
    int order = front.order();
    if (front.kind() == FrontKind.LDLT) {
      subtractSymmetric(
          panel.block(middle, order, done, reached),
          front.pivots().rowRange(done, reached),
          panel.block(middle, order, middle, to));
    } else {
      subtractUnsymmetric(
          panel.block(done, order, done, reached), panel.block(done, order, middle, to));
    }
    return eliminate(front, reached, middle, to, threshold);
  }

  /** For L = [L₁; L₂] and A = [A₁; A₂]: A₁ ← L₁⁻¹A₁, and A₂ ← A₂ − L₂A₁. */
  private void subtractUnsymmetric(Block l, Block a) {
    int k = l.cols();
    Block u = a.rowRange(0, k);
    backend.dense().trsm(Side.LEFT, 1, l.rowRange(0, k).unitLower(), u);
    backend.dense().gemm(-1, l.rowRange(k, l.rows()), u, 1, a.rowRange(k, a.rows()));
  }

  /** The lower trapezoid A ← A − LDL₁ᵀ, where L₁ is as many of L's first rows as A has columns. */
  private void subtractSymmetric(Block l, Block pivots, Block a) {
    if (l.isEmpty() || a.isEmpty()) {
      return;
    }
    try (Scope scope = new Scope(backend)) {
      Block scratch = scope.allocate(Math.min(a.cols(), SLAB), l.cols());
      for (int j = 0; j < a.cols(); j += SLAB) {
        int end = Math.min(a.cols(), j + SLAB);
        Block w = scratch.rowRange(0, end - j);
        steps.multiplyByPivots(l.rowRange(j, end), pivots, w);
        subtractTrapezoid(l.rowRange(j, l.rows()), w, a.block(j, a.rows(), j, end));
      }
    }
  }

  private void subtractTrapezoid(Block l, Block w, Block a) {
    DenseKernels dense = backend.dense();
    int m = a.rows();
    int n = a.cols();
    if (n <= SMALL_TRIANGLE || m > 4 * n) {
      dense.gemm(-1, l, w.transposed(), 1, a);
      return;
    }
    int half = split(n);
    subtractTrapezoid(l, w.rowRange(0, half), a.columnRange(0, half));
    subtractTrapezoid(l.rowRange(half, m), w.rowRange(half, n), a.block(half, m, half, n));
  }

  private int split(int n) {
    int width = backend.hints().panelWidth();
    return (n / 2 + width - 1) / width * width;
  }
}
