package dev.echelon.kernels.composed;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.fronts.FactoredFront;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKind;

/**
 * One front's share of a solve, by a backend's dense kernels. The front's rows of the work block
 * are w = [w₁; w₂], where w₁ belongs to the rows that it eliminated.
 */
public final class BlockedSubstitution {
  private final Backend backend;
  private final PivotSteps steps;

  /** Solves on the given backend. */
  public BlockedSubstitution(Backend backend, PivotSteps steps) {
    this.backend = backend;
    this.steps = steps;
  }

  /** w₁ ← L₁₁⁻¹w₁ and w₂ ← w₂ − L₂₁w₁, after the exchanges; Uᵀ stands for L if transposed. */
  public void forward(FactoredFront node, boolean transposed, Block w) {
    Front front = node.front();
    int k = node.eliminated();
    boolean byUpper = transposed && front.kind() == FrontKind.LU;
    Block head = w.rowRange(0, k);
    if (front.kind() != FrontKind.CHOLESKY) {
      var exchanges = byUpper ? front.columnExchanges() : front.rowExchanges();
      backend.dense().swapRows(exchanges.range(0, k), w);
    }
    applyInverse(node, byUpper ? upper(node).transposed() : lower(node), head);
    if (byUpper) {
      subtract(delayedColumns(node).transposed(), head, w.rowRange(k, front.summed()));
      subtract(borderColumns(node).transposed(), head, w.rowRange(front.summed(), front.order()));
    } else {
      subtract(below(node), head, w.rowRange(k, front.order()));
    }
    if (front.kind() == FrontKind.LDLT) {
      steps.divideByPivots(front.pivots().rowRange(0, k), head);
    }
  }

  /**
   * w₁ ← U₁₁⁻¹(w₁ − U₁₂w₂), then the exchanges undone; Lᵀ stands for U if symmetric or transposed.
   */
  public void backward(FactoredFront node, boolean transposed, Block w) {
    Front front = node.front();
    int k = node.eliminated();
    boolean byUpper = !transposed && front.kind() == FrontKind.LU;
    Block head = w.rowRange(0, k);
    if (byUpper) {
      subtract(delayedColumns(node), w.rowRange(k, front.summed()), head);
      subtract(borderColumns(node), w.rowRange(front.summed(), front.order()), head);
    } else {
      subtract(below(node).transposed(), w.rowRange(k, front.order()), head);
    }
    applyInverse(node, byUpper ? upper(node) : lower(node).transposed(), head);
    if (front.kind() != FrontKind.CHOLESKY) {
      var exchanges = byUpper ? front.columnExchanges() : front.rowExchanges();
      backend.dense().unswapRows(exchanges.range(0, k), w);
    }
  }

  private void applyInverse(FactoredFront node, Triangular t, Block x) {
    if (node.inverted()) {
      backend.dense().trmm(Side.LEFT, 1, t, x);
    } else {
      backend.dense().trsm(Side.LEFT, 1, t, x);
    }
  }

  private void subtract(Operand a, Block x, Block y) {
    if (a.stored().isEmpty()) {
      return;
    }
    if (x.cols() == 1) {
      backend.dense().gemv(-1, a, x, 1, y);
    } else {
      backend.dense().gemm(-1, a, x, 1, y);
    }
  }

  private static Block square(FactoredFront node) {
    return node.front().panel().block(0, node.eliminated(), 0, node.eliminated());
  }

  private static Triangular lower(FactoredFront node) {
    boolean unit = node.front().kind() != FrontKind.CHOLESKY;
    return Triangular.of(square(node), Triangle.LOWER, unit ? Diagonal.UNIT : Diagonal.STORED);
  }

  private static Triangular upper(FactoredFront node) {
    return square(node).upper();
  }

  private static Block below(FactoredFront node) {
    int k = node.eliminated();
    return node.front().panel().block(k, node.front().order(), 0, k);
  }

  private static Block delayedColumns(FactoredFront node) {
    int k = node.eliminated();
    return node.front().panel().block(0, k, k, node.front().summed());
  }

  private static Block borderColumns(FactoredFront node) {
    return node.front().upper().rowRange(0, node.eliminated());
  }
}
