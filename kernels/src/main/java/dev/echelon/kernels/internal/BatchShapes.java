package dev.echelon.kernels.internal;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;

/** As {@link Shapes}, for the batched kernels. */
public final class BatchShapes {
  private BatchShapes() {}

  /** The right-hand sides that each of {@code count} systems has in B. */
  public static int rightHandSides(BatchMethod method, int count, Operand b) {
    int rightHandSides = method.order() == 0 ? 0 : b.rows() / method.order();
    Shapes.require(b, method.order() * rightHandSides, count);
    return rightHandSides;
  }

  /** Checks the operands of a solve, and returns the number of right-hand sides. */
  public static int solve(BatchMethod method, int count, Block a, Block b, Block x, Block report) {
    int rightHandSides = rightHandSides(method, count, b);
    Shapes.require(a, method.entries(), count);
    Shapes.same(b, x);
    Shapes.require(report, BatchReport.rows(rightHandSides), count);
    return rightHandSides;
  }

  /** The operands of products of m×k and k×n matrices. */
  public static void product(int m, int k, int n, Block a, Block b, Block c) {
    Shapes.require(a, entries(m, k), c.cols());
    Shapes.require(b, entries(k, n), c.cols());
    Shapes.require(c, entries(m, n), c.cols());
  }

  private static int entries(int rows, int cols) {
    if (rows < 0 || cols < 0 || (long) rows * cols > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a batch cannot hold " + rows + "x" + cols + " matrices");
    }
    return rows * cols;
  }
}
