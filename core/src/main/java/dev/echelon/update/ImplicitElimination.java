package dev.echelon.update;

import static dev.echelon.update.Trapezoid.NONE;

import dev.echelon.direct.internal.Pivots;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.matrix.internal.Heap;
import dev.echelon.progress.internal.Progress;
import dev.echelon.update.ImplicitFactors.Form;
import java.util.Arrays;

/**
 * Builds W on the backend; Fletcher (1996), equations (2.7) and (2.14), a panel at a time. Starting
 * from W = I, it multiplies the unfinished rows of W by the next columns of A₁, factors that
 * product, and applies the same operations to W. U is never formed.
 */
final class ImplicitElimination {
  private final ImplicitFactors f;
  private final Backend backend;
  private final DenseKernels dense;

  private ImplicitElimination(ImplicitFactors blank, Backend backend) {
    this.f = blank;
    this.backend = backend;
    this.dense = backend.dense();
  }

  static ImplicitFactors factor(Form form, SparseColumns a, Backend backend, Progress progress) {
    ImplicitElimination elimination =
        new ImplicitElimination(new ImplicitFactors(form, a), backend);
    elimination.setUnitColumnsAside();
    elimination.run(progress);
    return elimination.f;
  }

  private void setUnitColumnsAside() {
    int n = f.a.cols();
    int[] unitColumn = new int[n];
    Arrays.fill(unitColumn, NONE);
    for (int j = 0; j < n; j++) {
      Nonzeros column = f.a.column(j);
      if (f.form == Form.TRIANGULAR
          && ImplicitFactors.isUnit(column)
          && unitColumn[column.indices[0]] == NONE) {
        unitColumn[column.indices[0]] = j;
      } else {
        f.columnAt[f.order++] = j;
      }
    }
    for (int i = 0, inside = 0, outside = f.order; i < n; i++) {
      if (unitColumn[i] == NONE) {
        f.rowAt[inside++] = i;
      } else {
        f.columnAt[outside] = unitColumn[i];
        f.rowAt[outside++] = i;
      }
    }
    f.placeRows();
  }

  private void run(Progress progress) {
    int m = f.order;
    Heap.requireRoom("implicit factors of order " + m, (double) Double.BYTES * f.nonzeros());
    try (Scope scope = new Scope(backend)) {
      Block w = scope.zeros(m, m);
      backend.vectors().fill(1, w.diagonal());
      int width = backend.hints().panelWidth();
      for (int k = 0; k < m; k += width) {
        int end = Math.min(m, k + width);
        eliminate(w.rowRange(k, m), k, end);
        progress.reached((double) end / m);
      }
      for (int k = 0; k < m; k++) {
        f.w[k] = backend.memory().read(w.block(k, k + 1, 0, f.form == Form.TRIANGULAR ? k + 1 : m));
      }
    }
    progress.reached(1);
  }

  /** Eliminates the columns at places k to end, given the rows of W from k on. */
  private void eliminate(Block w, int k, int end) {
    int m = f.order;
    try (Scope scope = new Scope(backend)) {
      Block columns = scope.upload(columnsOfA(k, end), m, end - k);
      Block panel = scope.copyOf(columns.rowRange(k, m));
      if (f.form == Form.ORTHOGONAL) {
        dense.gemm(1, w, columns, 0, panel);
        reflect(panel, w, scope);
      } else {
        // Beyond column k, these rows of W are still those of the identity.
        dense.gemm(1, w.columnRange(0, k), columns.rowRange(0, k), 1, panel);
        pivot(panel, w.columnRange(0, end), k, scope);
      }
      backend.memory().read(panel.diagonal(), f.d, k);
    }
    for (int place = k; place < end; place++) {
      Pivots.requireUsable(f.d[place], f.columnAt[place]);
    }
  }

  private double[] columnsOfA(int from, int to) {
    int m = f.order;
    double[] values = new double[m * (to - from)];
    for (int k = from; k < to; k++) {
      Nonzeros column = f.a.column(f.columnAt[k]);
      for (int p = 0; p < column.size(); p++) {
        int place = f.placeOfRow[column.indices[p]];
        if (place < m) {
          values[place + (k - from) * m] = column.values[p];
        }
      }
    }
    return values;
  }

  private void pivot(Block panel, Block w, int k, Scope scope) {
    int width = panel.cols();
    Indices pivots = scope.allocateIndices(width);
    dense.luPanel(panel, pivots);
    dense.swapRows(pivots, w.columnRange(0, k));
    Block finished = w.rowRange(0, width);
    dense.trsm(Side.LEFT, 1, panel.rowRange(0, width).unitLower(), finished);
    dense.gemm(-1, panel.rowRange(width, w.rows()), finished, 1, w.rowRange(width, w.rows()));
    int[] exchanges = backend.memory().read(pivots);
    for (int step = 0; step < width; step++) {
      int row = f.rowAt[k + exchanges[step]];
      f.rowAt[k + exchanges[step]] = f.rowAt[k + step];
      f.rowAt[k + step] = row;
    }
    f.placeRows();
  }

  /** W ← (I − VTᵀVᵀ)W, for the reflectors that make the panel triangular. */
  private void reflect(Block panel, Block w, Scope scope) {
    int width = panel.cols();
    Block t = scope.allocate(width, width);
    dense.qrPanel(panel, t);
    Block v = scope.copyOf(panel);
    dense.expand(panel.rowRange(0, width).unitLower(), v.rowRange(0, width));
    Block product = scope.allocate(width, w.cols());
    dense.gemm(1, v.transposed(), w, 0, product);
    dense.trmm(Side.LEFT, 1, t.upper().transposed(), product);
    dense.gemm(-1, v, product, 1, w);
    for (double tau : backend.memory().read(t.diagonal())) {
      f.sign = tau == 0 ? f.sign : -f.sign;
    }
  }
}
