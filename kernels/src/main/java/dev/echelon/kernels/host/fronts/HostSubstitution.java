package dev.echelon.kernels.host.fronts;

import static dev.echelon.kernels.host.HostMemory.array;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.composed.BlockedSubstitution;
import dev.echelon.kernels.fronts.FactoredFront;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKind;
import dev.echelon.kernels.internal.FrontForest;

/**
 * The steps of one solve, front by front. A small front with few right-hand sides goes a column of
 * the factor at a time, since calls of the dense kernels would cost more than its arithmetic.
 */
final class HostSubstitution {
  private static final int FEW_COLUMNS = 3;
  private static final int FEW_PIVOTS = 32;

  private final HostPivotSteps steps;
  private final ColumnLoops loops;
  private final BlockedSubstitution blocked;
  private final FrontForest forest;
  private final boolean transposed;
  private final Block work;
  private final double[] w;

  HostSubstitution(
      HostPivotSteps steps,
      BlockedSubstitution blocked,
      FrontForest forest,
      boolean transposed,
      Block work) {
    this.steps = steps;
    this.loops = steps.loops();
    this.blocked = blocked;
    this.forest = forest;
    this.transposed = transposed;
    this.work = work;
    this.w = array(work);
  }

  /** Sums what the children left, then substitutes forward. */
  void forward(int f) {
    for (int k = forest.firstChild(f); k < forest.firstChild(f + 1); k++) {
      exchangeWithParent(forest.node(forest.child(k)), /* upward= */ true);
    }
    FactoredFront node = forest.node(f);
    if (!isSmall(node)) {
      blocked.forward(node, transposed, rowsOf(node));
      return;
    }
    Front front = node.front();
    boolean byUpper = transposed && front.kind() == FrontKind.LU;
    for (int j = 0; j < work.cols(); j++) {
      int at = work.position(node.workRow(), j);
      permute(node, byUpper, at, /* undo= */ false);
      if (byUpper) {
        solveUpperTransposed(front, node.eliminated(), at);
      } else {
        solveLower(front, node.eliminated(), at);
      }
    }
    if (front.kind() == FrontKind.LDLT) {
      steps.divideByPivots(front.pivots(), rowsOf(node).rowRange(0, node.eliminated()));
    }
  }

  /** Fetches the unknowns that the ancestors found, then substitutes backward. */
  void backward(int f) {
    FactoredFront node = forest.node(f);
    exchangeWithParent(node, /* upward= */ false);
    if (!isSmall(node)) {
      blocked.backward(node, transposed, rowsOf(node));
      return;
    }
    boolean byUpper = !transposed && node.front().kind() == FrontKind.LU;
    for (int j = 0; j < work.cols(); j++) {
      int at = work.position(node.workRow(), j);
      if (byUpper) {
        solveUpper(node.front(), node.eliminated(), at);
      } else {
        solveLowerTransposed(node.front(), node.eliminated(), at);
      }
      permute(node, byUpper, at, /* undo= */ true);
    }
  }

  private boolean isSmall(FactoredFront node) {
    return work.cols() <= FEW_COLUMNS && node.eliminated() <= FEW_PIVOTS && !node.inverted();
  }

  private Block rowsOf(FactoredFront node) {
    return work.rowRange(node.workRow(), node.workRow() + node.front().order());
  }

  private void exchangeWithParent(FactoredFront node, boolean upward) {
    Indices parentRows = node.parentRows();
    int[] rows = array(parentRows);
    for (int j = 0; j < work.cols(); j++) {
      int column = work.position(0, j);
      int own = column + node.workRow() + node.eliminated();
      for (int r = 0, first = parentRows.offset(); r < parentRows.length(); r++) {
        if (upward) {
          w[column + rows[first + r]] += w[own + r];
        } else {
          w[own + r] = w[column + rows[first + r]];
        }
      }
    }
  }

  private void permute(FactoredFront node, boolean byColumns, int at, boolean undo) {
    Front front = node.front();
    if (front.kind() == FrontKind.CHOLESKY) {
      return;
    }
    int[] exchanges = array(front.exchanges());
    int first = front.exchanges().offset() + (byColumns ? front.summed() : 0);
    for (int step = 0; step < node.eliminated(); step++) {
      int k = undo ? node.eliminated() - 1 - step : step;
      HostWindow.swap(1, w, at + k, 0, at + exchanges[first + k], 0);
    }
  }

  private void solveLower(Front front, int steps, int at) {
    double[] l = array(front.panel());
    boolean unit = front.kind() != FrontKind.CHOLESKY;
    for (int k = 0; k < steps; k++) {
      int diagonal = front.panel().position(k, k);
      w[at + k] = unit ? w[at + k] : w[at + k] / l[diagonal];
      loops.axpy(front.order() - k - 1, -w[at + k], l, diagonal + 1, w, at + k + 1);
    }
  }

  private void solveLowerTransposed(Front front, int steps, int at) {
    double[] l = array(front.panel());
    boolean unit = front.kind() != FrontKind.CHOLESKY;
    for (int k = steps - 1; k >= 0; k--) {
      int diagonal = front.panel().position(k, k);
      double rest = w[at + k] - loops.dot(front.order() - k - 1, l, diagonal + 1, w, at + k + 1);
      w[at + k] = unit ? rest : rest / l[diagonal];
    }
  }

  private void solveUpper(Front front, int steps, int at) {
    for (int j = front.order() - 1; j >= 0 && steps > 0; j--) {
      Block part = j < front.summed() ? front.panel() : front.upper();
      int column = part.position(0, j < front.summed() ? j : j - front.summed());
      w[at + j] = j < steps ? w[at + j] / array(part)[column + j] : w[at + j];
      loops.axpy(Math.min(j, steps), -w[at + j], array(part), column, w, at);
    }
  }

  private void solveUpperTransposed(Front front, int steps, int at) {
    for (int j = 0; j < front.order() && steps > 0; j++) {
      Block part = j < front.summed() ? front.panel() : front.upper();
      int column = part.position(0, j < front.summed() ? j : j - front.summed());
      double rest = w[at + j] - loops.dot(Math.min(j, steps), array(part), column, w, at);
      w[at + j] = j < steps ? rest / array(part)[column + j] : rest;
    }
  }
}
