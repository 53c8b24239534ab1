package dev.echelon.sparse.internal.lu;

import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.Pivots;
import dev.echelon.kernels.Scope;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.PivotException;
import dev.echelon.solution.Status;
import java.util.function.Supplier;

/** Consecutive diagonal blocks that one method factors, and one call solves with. */
abstract class BlockRun {
  /** The run is the submatrix A[rows, columns], whose diagonal holds the planned pivots. */
  final int[] rows;

  final int[] columns;

  BlockRun(OrderedBlocks blocks, int[] columns) {
    this.rows = blocks.pairs.rowsOf(columns);
    this.columns = columns;
  }

  abstract double flops();

  abstract double bytes();

  /** Factors this submatrix of A. A failed pivot is named by its column in A. */
  abstract Factors factor(Slices a, double threshold, Scope scope, Progress progress);

  /** Runs an elimination that names a failed pivot by its column in the submatrix. */
  final <T> T namingColumnsOfA(Supplier<T> elimination) {
    try {
      return elimination.get();
    } catch (PivotException e) {
      Pivots.requireUsable(e.status() == Status.SINGULAR ? 0 : Double.NaN, columns[e.pivot()]);
      throw e;
    }
  }
}
