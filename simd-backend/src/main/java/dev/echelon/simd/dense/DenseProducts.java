package dev.echelon.simd.dense;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.threads.Team;
import dev.echelon.simd.vectors.Gemv;

/** Chooses, by shape alone, how a dense product or triangular solve is done. */
final class DenseProducts {
  /** Up to this many columns, passing over A once for each is quicker than packing it. */
  private static final int FEW_COLUMNS = 2;

  /** The largest triangle that is applied to a few columns by scalar code. */
  private static final int SCALAR_ORDER = 16;

  private final Team team;
  private final Gemv gemv;

  DenseProducts(Team team) {
    this.team = team;
    this.gemv = new Gemv(team);
  }

  /** C ← αAB + βC. */
  void gemm(double alpha, Operand a, Operand b, double beta, Block c) {
    if (c.cols() <= FEW_COLUMNS && !b.isTransposed() && c.cols() > 0) {
      for (int j = 0; j < c.cols(); j++) {
        gemv.multiply(alpha, a, b.stored().column(j), beta, c.column(j));
      }
    } else {
      new PackedProduct(alpha, a, b, beta, c, null).run(team);
    }
  }

  /**
   * Applies T⁻¹ if {@code inverse}, otherwise T, to B from the given side. Halving the triangle
   * leaves most of the work to GEMM.
   */
  void triangular(Side side, Triangular t, Block b, boolean inverse) {
    boolean left = side == Side.LEFT;
    boolean few = left && b.cols() <= FEW_COLUMNS;
    int n = t.order();
    int leaf = few ? SCALAR_ORDER : BlockSizes.BLOCK;
    if (n <= leaf) {
      if (few) {
        substitute(t, b, inverse);
      } else {
        new PackedTriangle(side, t, b).apply(team, inverse);
      }
      return;
    }
    int split = BlockSizes.roundUp(n / 2, leaf);
    Block head = left ? b.rowRange(0, split) : b.columnRange(0, split);
    Block tail = left ? b.rowRange(split, n) : b.columnRange(split, n);
    // The off-diagonal block carries one part of B, the source, into the other.
    boolean headIsSource = (t.triangle() == Triangle.LOWER) == left;
    Block source = headIsSource ? head : tail;
    Block target = headIsSource ? tail : head;
    Operand coupling = t.offDiagonalBlock(split);
    // A solve finishes the source first; a product must use it before it changes.
    boolean headFirst = headIsSource == inverse;
    Triangular first = headFirst ? t.diagonalBlock(0, split) : t.diagonalBlock(split, n);
    Triangular second = headFirst ? t.diagonalBlock(split, n) : t.diagonalBlock(0, split);
    triangular(side, first, headFirst ? head : tail, inverse);
    gemm(inverse ? -1 : 1, left ? coupling : source, left ? source : coupling, 1, target);
    triangular(side, second, headFirst ? tail : head, inverse);
  }

  private static void substitute(Triangular triangular, Block block, boolean inverse) {
    StridedMatrix t = StridedMatrix.of(triangular.stored(), triangular.isTransposed());
    StridedMatrix b = StridedMatrix.of(block);
    int n = triangular.order();
    boolean lower = triangular.triangle() == Triangle.LOWER;
    for (int j = 0; j < block.cols(); j++) {
      for (int step = 0; step < n; step++) {
        int i = lower == inverse ? step : n - 1 - step;
        double others = 0;
        for (int k = lower ? 0 : i + 1, end = lower ? i : n; k < end; k++) {
          others += t.get(i, k) * b.get(k, j);
        }
        double diagonal = triangular.diagonal() == Diagonal.UNIT ? 1 : t.get(i, i);
        b.set(i, j, inverse ? (b.get(i, j) - others) / diagonal : b.get(i, j) * diagonal + others);
      }
    }
  }
}
