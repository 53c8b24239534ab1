package dev.echelon.dense.internal.symmetric;

import dev.echelon.direct.internal.Pivots;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.ordering.Permutation;
import dev.echelon.progress.internal.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * PAPᵀ = LDLᵀ in the lower triangle, with the 1×1 and 2×2 pivots of Bunch and Kaufman (1977).
 *
 * <p>A pivot may come from any column, so within a panel the trailing matrix stays as it was, and a
 * column is brought up to date only when the search asks for it. The host sees just those columns.
 * The panel's L and W = LD then update the rest in one list of products.
 */
public final class BunchKaufman {
  /** Makes the bound on growth the same for a 2×2 pivot as for two 1×1 pivots. */
  private static final double ALPHA = (1 + Math.sqrt(17)) / 8;

  /** A wider panel speeds up the update, but slows down the search in proportion. */
  private static final int PANEL = 64;

  private final Backend backend;
  private final DenseKernels dense;
  private final Block a;
  private final int n;
  private final BlockDiagonal d;
  private final int[] exchanges;

  /** The column of the caller's matrix that now stands in each place. */
  private final int[] origin;

  /** L beside W, each with room for a last pivot of 2×2. */
  private final Block panels;

  private final Block l;
  private final Block w;
  private final Block column;
  private final Block rowOfW;

  /** 0, 1, 2, ..., in which entry k is the pivot list that exchanges rows 0 and k. */
  private final Indices distances;

  /** The first column of the panel in hand. */
  private int first;

  private BunchKaufman(Block a, Scope scratch) {
    this.backend = scratch.backend();
    this.dense = backend.dense();
    this.a = a;
    n = a.rows();
    d = new BlockDiagonal(n);
    exchanges = Permutation.identity(n).toArray();
    origin = exchanges.clone();
    distances = scratch.share(exchanges.clone());
    int width = Math.min(n, PANEL + 1);
    panels = scratch.zeros(n, 2 * width);
    l = panels.columnRange(0, width);
    w = panels.columnRange(width, 2 * width);
    column = scratch.allocate(n, 1);
    rowOfW = scratch.allocate(width, 1);
  }

  /** Overwrites A, whose upper triangle is then undefined. The scope owns what the factors need. */
  public static LdltFactors factor(Block a, Progress progress, Scope scope) {
    try (Scope scratch = new Scope(scope.backend())) {
      BunchKaufman elimination = new BunchKaufman(a, scratch);
      elimination.run(progress);
      return new LdltFactors(a.unitLower(), elimination.d, elimination.exchanges, scope);
    }
  }

  private void run(Progress progress) {
    List<Integer> ends = new ArrayList<>();
    for (int k = 0; k < n; first = k) {
      while (k < n && k - first < PANEL) {
        k += eliminate(k);
      }
      finishPanel(k);
      ends.add(k);
      progress.reached(1 - Math.pow((double) (n - k) / n, 3));
    }
    int start = 0;
    for (int end : ends) {
      exchangeLaterRows(start, end);
      start = end;
    }
  }

  /** A finished panel takes all the later exchanges in one pass, while its columns are in cache. */
  private void exchangeLaterRows(int start, int end) {
    int[] later = new int[n - end];
    Arrays.setAll(later, k -> exchanges[end + k] - end);
    try (Scope scope = new Scope(backend)) {
      dense.swapRows(scope.share(later), a.block(end, n, start, end));
    }
  }

  /** Chooses and takes the pivot at k, and returns its order. Arrays start at row k. */
  private int eliminate(int k) {
    double[] own = updatedColumn(k, k);
    Pivots.requireUsable(Norms.largest(own), origin[k]);
    int r = largestBut(0, own);
    double lambda = r == 0 ? 0 : Math.abs(own[r]);
    if (Math.abs(own[0]) >= ALPHA * lambda) {
      return takeSingle(k, own);
    }
    double[] other = updatedColumn(k + r, k);
    Pivots.requireUsable(Norms.largest(other), origin[k + r]);
    // The two copies of the shared entry were rounded differently, and one of them could be 0.
    other[0] = own[r];
    double sigma = Math.abs(other[largestBut(r, other)]);
    if (own[0] != 0 && Math.abs(own[0]) >= ALPHA * lambda * (lambda / sigma)) {
      return takeSingle(k, own);
    }
    if (Math.abs(other[r]) >= ALPHA * sigma) {
      exchange(k, 0, r, other);
      return takeSingle(k, other);
    }
    exchange(k, 1, r, own, other);
    return takePair(k, own, other);
  }

  /** Where the largest magnitude is, leaving out one place unless there is no other. */
  private static int largestBut(int excluded, double[] values) {
    int at = excluded;
    double largest = -1;
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(values[i]) > largest && i != excluded) {
        largest = Math.abs(values[i]);
        at = i;
      }
    }
    return at;
  }

  /** Column j of A − LWᵀ from row k down. Above the diagonal, it is stored as row j. */
  private double[] updatedColumn(int j, int k) {
    int done = k - first;
    dense.transpose(a.block(j, j + 1, k, j), column.rowRange(k, j));
    backend.vectors().copy(a.block(j, n, j, j + 1), column.rowRange(j, n));
    dense.transpose(w.block(j, j + 1, 0, done), rowOfW.rowRange(0, done));
    dense.gemv(-1, l.block(k, n, 0, done), rowOfW.rowRange(0, done), 1, column.rowRange(k, n));
    return backend.memory().read(column.rowRange(k, n));
  }

  /** Exchanges index k + place with the later k + r, whose column the host holds already. */
  private void exchange(int k, int place, int r, double[]... columns) {
    if (place == r) {
      return;
    }
    int p = k + place;
    int q = k + r;
    backend.vectors().copy(a.entry(p, p), a.entry(q, q));
    dense.transpose(a.block(p + 1, q, p, p + 1), a.block(q, q + 1, p + 1, q));
    backend.vectors().copy(a.block(q + 1, n, p, p + 1), a.block(q + 1, n, q, q + 1));
    dense.swapRows(distances.range(q - p, q - p + 1), panels.rowRange(p, n));
    for (double[] values : columns) {
      double kept = values[place];
      values[place] = values[r];
      values[r] = kept;
    }
    exchanges[p] = q;
    int kept = origin[p];
    origin[p] = origin[q];
    origin[q] = kept;
  }

  private int takeSingle(int k, double[] values) {
    double pivot = values[0];
    d.setSingle(k, pivot);
    store(values, w, k, k);
    for (int i = 0; i < values.length; i++) {
      values[i] /= pivot;
    }
    store(values, l, k, k);
    return 1;
  }

  private int takePair(int k, double[] left, double[] right) {
    d.setPair(k, left[0], left[1], right[1]);
    store(left, w, k, k);
    store(right, w, k, k + 1);
    d.divideByPair(k, left, right);
    left[1] = 0;
    store(left, l, k, k);
    store(right, l, k, k + 1);
    return 2;
  }

  private void store(double[] values, Block panel, int k, int j) {
    backend.memory().write(values, 0, panel.column(j - first).rowRange(k, n));
  }

  private void finishPanel(int end) {
    int width = end - first;
    backend.vectors().copy(l.block(first, n, 0, width), a.block(first, n, first, end));
    LowerUpdate.subtract(
        backend,
        l.block(end, n, 0, width),
        w.block(end, n, 0, width).transposed(),
        a.block(end, n, end, n),
        1);
  }
}
