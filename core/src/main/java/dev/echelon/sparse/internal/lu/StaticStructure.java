package dev.echelon.sparse.internal.lu;

import dev.echelon.direct.internal.Factors;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.internal.Heap;
import dev.echelon.matrix.internal.Lazy;
import dev.echelon.progress.internal.Progress;
import dev.echelon.sparse.internal.columns.ColumnTree;
import dev.echelon.sparse.internal.columns.RowGroups;
import dev.echelon.sparse.internal.matching.Pairs;
import dev.echelon.sparse.internal.matching.Transversal;
import dev.echelon.triangular.TriangularSchedule;
import java.util.List;

/**
 * Storage that holds L and U for every sequence of row pivots; George, Liu and Ng (1985), §4.
 *
 * <p>The rows are permuted to a zero-free diagonal. Row i of L then lies on the tree's path from
 * the row's first step fᵢ up to i, so it needs no subscripts: entry (i, j) is the one at level(fᵢ)
 * − level(j). Row i of U has the pattern of R.
 */
public final class StaticStructure {
  /** An entry lies in the static storage, then in a triangle, then in the backend's layout. */
  private static final int BYTES_PER_ENTRY = Double.BYTES + 3 * (Integer.BYTES + Double.BYTES);

  private static final int BYTES_PER_ROW = 160;

  public final ColumnTree tree;
  final int[] level;
  final Pairs pairs;
  final Lazy<RowGroups> groups;

  private final long entriesOfL;
  private final double flops;

  public StaticStructure(ColumnTree tree) {
    this.tree = tree;
    level = tree.levels();
    pairs = Transversal.of(tree.a);
    groups = new Lazy<>(() -> new RowGroups(tree, 0));
    int[] candidates = new int[level.length];
    for (int first : tree.firstStep) {
      if (first >= 0) {
        candidates[first]++;
      }
    }
    long entries = 0;
    double operations = 0;
    for (int k = 0; k < level.length; k++) {
      int multipliers = Math.max(0, candidates[k] - 1);
      entries += multipliers;
      operations += multipliers * (2.0 * tree.rowLengths[k] - 1);
      if (tree.parent[k] >= 0) {
        candidates[tree.parent[k]] += multipliers;
      }
    }
    entriesOfL = entries;
    flops = operations;
  }

  /** The room in L, which has no diagonal. */
  public long entriesOfL() {
    return entriesOfL;
  }

  public long nonzeros() {
    return entriesOfL + tree.nonzeros();
  }

  public double flops() {
    return flops;
  }

  public double bytes() {
    return BYTES_PER_ENTRY * (double) nonzeros() + (double) BYTES_PER_ROW * level.length;
  }

  /** Factors a matrix that is turned as the tree's is. */
  public Factors factor(CompressedRows a, Scope scope, Progress progress) {
    if (pairs.firstFreeColumn() != Pairs.FREE) {
      tree.requirePivot(0, tree.step[pairs.firstFreeColumn()]);
    }
    String what = "a static LU factorization with " + nonzeros() + " entries";
    Heap.requireRoom(what, bytes());
    Heap.requireArray(what, Math.max(entriesOfL, tree.nonzeros()), Double.BYTES);
    double[] scales = PlannedPivots.equilibrate(a);
    CompressedRows scaled = PlannedPivots.scaleRows(a, scales);
    int[] rows = pairs.rowsOf(tree.order);
    StaticElimination lu = new StaticElimination(this, scaled, rows);
    lu.run(progress);
    Factors triangles =
        new TriangleFactors(
            lu.lower(), lu.upper(), lu.stepOfRow(), TriangularSchedule.LEVELS, scope);
    return new BlockTriangularFactors(
        scaled,
        scales,
        List.of(new BlockTriangularFactors.Part(rows, tree.order, triangles)),
        scope);
  }
}
