package dev.echelon.structured;

import dev.echelon.direct.internal.Pivots;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Buffer;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.progress.internal.Progress;
import java.util.ArrayList;
import java.util.List;

/**
 * Right-looking band LU, a panel at a time. Each column is stored from a fixed distance above the
 * diagonal, so a rectangle inside the band is a dense block whose stride is one less than the
 * columns' length. Later exchanges are not applied to L, which would leave the band: a solve takes
 * each panel's exchanges and multipliers in turn.
 */
final class BandLuFactors extends ArrangedFactors {
  /** The rows and columns from {@code first} on that one panel of pivots touches. */
  private record Step(int first, Indices pivots, Block active) {
    int width() {
      return pivots.length();
    }

    Block corner() {
      return active.block(0, width(), 0, width());
    }

    Block below() {
      return active.block(width(), active.rows(), 0, width());
    }

    Block right() {
      return active.block(0, width(), width(), active.cols());
    }

    Block own(Block y) {
      return y.rowRange(first, first + width());
    }

    Block after(Block y, int count) {
      return y.rowRange(first + width(), first + width() + count);
    }

    Block exchanged(Block y) {
      return y.rowRange(first, first + active.rows());
    }
  }

  private final DenseKernels dense;
  private final int n;
  private final int lower;
  private final int upper;
  private final int origin;
  private final int stride;
  private final Buffer store;
  private final List<Step> steps = new ArrayList<>();
  private ScaledProduct determinant = ScaledProduct.ONE;
  private long nonzeros;

  /** The last column that any pivot row so far reaches. */
  private int reach;

  BandLuFactors(Arrangement a, Scope scope, Progress progress) {
    super(a, scope);
    dense = backend().dense();
    n = a.size();
    lower = a.lowerBandwidth();
    upper = a.upperBandwidth();
    int panelWidth = backend().hints().panelWidth();
    int width = panelWidth * Math.max(1, Math.min(3, lower / (6 * panelWidth)));
    // A panel's rectangle sticks out of the band by its width on either side.
    long length = 2L * lower + upper + 2L * width;
    boolean full = length > n;
    origin = full ? 0 : lower + upper + width;
    stride = full ? n : (int) length - 1;
    Block band = allocateBand(full ? n : (int) length, n, scope);
    store = band.buffer();
    backend().vectors().fill(0, band);
    Indices pivots = scope.allocateIndices(n);
    for (int k = 0; k < n; k += width) {
      load(a, k, Math.min(n, k + width));
    }
    for (int k = 0; k < n; k += width) {
      eliminate(a, k, pivots.range(k, Math.min(n, k + width)));
      progress.reached((double) (k + width) / n);
    }
  }

  private Block view(int top, int bottom, int left, int right) {
    return Block.of(store, origin + top + left * stride, bottom - top, right - left, stride);
  }

  private void load(Arrangement a, int top, int bottom) {
    int left = Math.max(0, top - lower);
    Block rows = view(top, bottom, left, (int) Math.min(n, (long) bottom + upper));
    double[] values = new double[rows.size()];
    for (int row = top; row < bottom; row++) {
      a.forEachInRow(row, (i, j, value) -> values[i - top + (j - left) * rows.rows()] = value);
    }
    backend().memory().write(values, 0, rows);
  }

  private void eliminate(Arrangement a, int k, Indices pivots) {
    int width = pivots.length();
    int bottom = Math.min(n, k + width + lower);
    Block panel = view(k, bottom, k, k + width);
    dense.luPanel(panel, pivots);
    record(a, k, backend().memory().read(panel.diagonal()), backend().memory().read(pivots));
    Step step = new Step(k, pivots, view(k, bottom, k, reach + 1));
    steps.add(step);
    Block rest = step.active.columnRange(width, step.active.cols());
    dense.swapRows(pivots, rest);
    dense.trsm(Side.LEFT, 1, step.corner().unitLower(), step.right());
    PanelSteps.subtractProduct(
        backend(), step.below(), step.right(), rest.rowRange(width, rest.rows()));
  }

  private void record(Arrangement a, int first, double[] diagonal, int[] pivotRows) {
    int sign = 1;
    for (int j = 0; j < diagonal.length; j++) {
      int k = first + j;
      Pivots.requireUsable(diagonal[j], a.unknown(k));
      reach = Math.max(reach, Math.min(n - 1, first + pivotRows[j] + upper));
      nonzeros += Math.min(lower, n - 1 - k) + reach - k + 1;
      sign = pivotRows[j] == j ? sign : -sign;
    }
    determinant = determinant.times(diagonal).times(sign);
  }

  @Override
  void solveInPlace(Block y) {
    for (Step step : steps) {
      dense.swapRows(step.pivots, step.exchanged(y));
      dense.trsm(Side.LEFT, 1, step.corner().unitLower(), step.own(y));
      Block below = step.below();
      PanelSteps.subtractProduct(backend(), below, step.own(y), step.after(y, below.rows()));
    }
    for (int s = steps.size() - 1; s >= 0; s--) {
      Step step = steps.get(s);
      Block right = step.right();
      PanelSteps.subtractProduct(backend(), right, step.after(y, right.cols()), step.own(y));
      dense.trsm(Side.LEFT, 1, step.corner().upper(), step.own(y));
    }
  }

  @Override
  void solveTransposedInPlace(Block y) {
    for (Step step : steps) {
      dense.trsm(Side.LEFT, 1, step.corner().upper().transposed(), step.own(y));
      Block right = step.right();
      PanelSteps.subtractProduct(
          backend(), right.transposed(), step.own(y), step.after(y, right.cols()));
    }
    for (int s = steps.size() - 1; s >= 0; s--) {
      Step step = steps.get(s);
      Block below = step.below();
      PanelSteps.subtractProduct(
          backend(), below.transposed(), step.after(y, below.rows()), step.own(y));
      dense.trsm(Side.LEFT, 1, step.corner().unitLower().transposed(), step.own(y));
      dense.unswapRows(step.pivots, step.exchanged(y));
    }
  }

  @Override
  public long nonzeros() {
    return nonzeros;
  }

  @Override
  public ScaledProduct determinant() {
    return determinant;
  }
}
