package dev.echelon.kernels.internal;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.SparsePlan;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.TriangularPlan;
import java.util.Arrays;

/**
 * The shape checks that kernels begin with, so that all backends refuse the same calls. Each throws
 * {@link IllegalArgumentException}.
 */
public final class Shapes {
  private Shapes() {}

  /** The operand is rows×cols. */
  public static void require(Operand operand, int rows, int cols) {
    if (operand.rows() != rows || operand.cols() != cols) {
      throw new IllegalArgumentException(
          "expected a " + rows + "x" + cols + " block, not " + operand);
    }
  }

  /** Two blocks of one shape. */
  public static void same(Block x, Block y) {
    require(y, x.rows(), x.cols());
  }

  /** Two vectors of one length. */
  public static void vectors(Block x, Block y) {
    require(x, x.rows(), 1);
    same(x, y);
  }

  /** A 1×1 block. */
  public static void scalar(Block s) {
    require(s, 1, 1);
  }

  /** A square block. */
  public static void square(Block a) {
    require(a, a.rows(), a.rows());
  }

  /** The operands of Y ← diag(d)·X. */
  public static void rowScaling(Block d, Block x, Block y) {
    require(d, x.rows(), 1);
    same(x, y);
  }

  /** A block with a row per index, and the block with as many columns that the indices address. */
  public static void indexedRows(Indices rows, Block compact, Block addressed) {
    require(compact, rows.length(), addressed.cols());
  }

  /** The operands of C ← AB. */
  public static void product(Operand a, Operand b, Block c) {
    require(b, a.cols(), b.cols());
    require(c, a.rows(), b.cols());
  }

  /** The operands of y ← Ax. */
  public static void vectorProduct(Operand a, Block x, Block y) {
    require(x, a.cols(), 1);
    require(y, a.rows(), 1);
  }

  /** The operands of Y ← AX. */
  public static void sparseProduct(SparsePlan a, Block x, Block y) {
    require(x, a.cols(), x.cols());
    require(y, a.rows(), x.cols());
  }

  /** A triangle that can act on B from the given side. */
  public static void triangular(Side side, Triangular t, Block b) {
    boolean left = side == Side.LEFT;
    require(b, left ? t.order() : b.rows(), left ? b.cols() : t.order());
  }

  /** A square sparse matrix, with no zero on its diagonal if that is to be used. */
  public static void sparseTriangle(CompressedRows a, Diagonal diagonal) {
    int n = a.rows();
    if (a.cols() != n) {
      throw new IllegalArgumentException(
          "a triangle needs a square matrix, not " + n + "x" + a.cols());
    }
    for (int i = 0; diagonal == Diagonal.STORED && i < n; i++) {
      int found = Arrays.binarySearch(a.columns(), a.rowStarts()[i], a.rowStarts()[i + 1], i);
      if (found < 0 || a.values()[found] == 0) {
        throw new IllegalArgumentException("the diagonal is zero in row " + (i + 1));
      }
    }
  }

  /** The operands of X ← T⁻¹B. */
  public static void sparseSolve(TriangularPlan t, Block b, Block x) {
    require(b, t.order(), b.cols());
    same(b, x);
  }

  /** A panel that is at least as tall as wide, with the given number of columns. */
  public static void panel(Block a, int cols) {
    require(a, Math.max(a.rows(), cols), cols);
  }

  /** A block with a row for each exchange. */
  public static void rowExchanges(Indices pivots, Block a) {
    require(a, Math.max(a.rows(), pivots.length()), a.cols());
  }
}
