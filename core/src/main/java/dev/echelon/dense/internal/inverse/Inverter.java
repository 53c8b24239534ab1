package dev.echelon.dense.internal.inverse;

import dev.echelon.dense.internal.symmetric.LdltFactors;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.BlockProduct;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Summation;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.TriangularProduct;
import dev.echelon.progress.internal.Progress;
import dev.echelon.triangular.internal.Leaves;
import dev.echelon.triangular.internal.TriangularInverter;
import java.util.ArrayList;
import java.util.List;

/**
 * Inverses from triangular factors, by the methods of Du Croz and Higham (1992), section 3. Each
 * writes its result in full to a block of its own, and leaves the factors as they are.
 *
 * @param side where X stands in the residual that must be small
 */
public record Inverter(Backend backend, Side side, int leaf, Progress progress) {
  /** Enough strips for a product of two triangles to skip most of their zeros. */
  private static final int STRIPS = 16;

  Block triangle(Triangular t, Scope scope) {
    Block x = scope.allocate(t.order(), t.order());
    TriangularInverter.stable(backend, side).byHalves(t, x, leaf, progress);
    return x;
  }

  /** (LU)⁻¹ from UX = L⁻¹, which is Method A, or for the left from XL = U⁻¹, which is Method B. */
  public Block bySubstitution(Block lu, Scope scope) {
    boolean left = side == Side.LEFT;
    Block x = triangle(left ? lu.upper() : lu.unitLower(), scope);
    backend.dense().trsm(left ? Side.RIGHT : Side.LEFT, 1, left ? lu.unitLower() : lu.upper(), x);
    return x;
  }

  /** (LU)⁻¹ from UXL = I, which is Method C. */
  Block byBordering(Block lu, Scope scope) {
    Block x = identity(lu.rows(), scope);
    border(lu.upper(), x, lu.unitLower(), Leaves.breaks(lu.rows(), leaf), /* symmetric= */ false);
    return x;
  }

  /** (LU)⁻¹ = U⁻¹L⁻¹, which is Method D. */
  public Block byProduct(Block lu, Scope scope) {
    Block x = triangle(lu.unitLower(), scope);
    try (Scope scratch = new Scope(backend)) {
      upperTimesLower(triangle(lu.upper(), scratch).upper(), x, /* symmetric= */ false);
    }
    return x;
  }

  /** (LLᵀ)⁻¹ = L⁻ᵀL⁻¹, which is Method D for a Cholesky factor. */
  Block ofCholesky(Triangular l, Scope scope) {
    Block x = triangle(l, scope);
    try (Scope scratch = new Scope(backend)) {
      upperTimesLower(scratch.copyOf(x).lower().transposed(), x, /* symmetric= */ true);
    }
    mirrorLower(x);
    return x;
  }

  /** A⁻¹ from LᵀYL = D⁻¹, where Y = PA⁻¹Pᵀ, which is Method C for PAPᵀ = LDLᵀ; section 3.3. */
  Block ofLdlt(LdltFactors factors, Scope scope) {
    Triangular l = factors.l();
    Block y = scope.allocate(l.order(), l.order());
    try (Scope scratch = new Scope(backend)) {
      backend.sparse().multiply(1, factors.inverseOfD(), identity(l.order(), scratch), 0, y);
    }
    border(l.transposed(), y, l, factors.breaks(leaf), /* symmetric= */ true);
    backend.dense().unswapRows(factors.exchanges(), y);
    unswapColumns(factors.exchanges(), y);
    return y;
  }

  /** X ← UX for a lower triangular X; only the lower triangle of a symmetric result. */
  private void upperTimesLower(Triangular u, Block x, boolean symmetric) {
    int n = x.rows();
    int[] breaks = Leaves.breaks(n, Math.max(leaf, n / STRIPS));
    List<BlockProduct> above = new ArrayList<>();
    List<TriangularProduct> below = new ArrayList<>();
    for (int k = 0; k + 1 < breaks.length; k++) {
      int from = breaks[k];
      Block strip = x.columnRange(from, breaks[k + 1]);
      Block nonzero = strip.rowRange(from, n);
      if (!symmetric) {
        above.add(BlockProduct.of(u.offDiagonalBlock(from), nonzero, strip.rowRange(0, from)));
      }
      below.add(TriangularProduct.of(Side.LEFT, u.diagonalBlock(from, n), nonzero));
    }
    backend.productLists().gemm(1, above, 0, Summation.STANDARD);
    backend.productLists().trmm(1, below, Summation.STANDARD);
  }

  /**
   * Overwrites a block diagonal R with the X of UXL = R, from the last block to the first. With k a
   * block and t all that follows it: Xₜₖ = −XₜₜLₜₖ/Lₖₖ, Xₖₜ = −Uₖₖ\UₖₜXₜₜ, and Xₖₖ = (Uₖₖ\Rₖ −
   * XₖₜLₜₖ)/Lₖₖ.
   */
  private void border(Triangular u, Block x, Triangular l, int[] breaks, boolean symmetric) {
    DenseKernels dense = backend.dense();
    int n = x.rows();
    for (int k = breaks.length - 2; k >= 0; k--) {
      int from = breaks[k];
      int to = breaks[k + 1];
      Block known = x.block(to, n, to, n);
      Block column = x.block(to, n, from, to);
      Block row = x.block(from, to, to, n);
      Block corner = x.block(from, to, from, to);
      Operand multipliers = l.diagonalBlock(from, n).offDiagonalBlock(to - from);
      dense.gemm(-1, known, multipliers, 0, column);
      dense.trsm(Side.RIGHT, 1, l.diagonalBlock(from, to), column);
      if (symmetric) {
        dense.transpose(column, row);
      } else {
        dense.gemm(-1, u.diagonalBlock(from, n).offDiagonalBlock(to - from), known, 0, row);
        dense.trsm(Side.LEFT, 1, u.diagonalBlock(from, to), row);
      }
      dense.trsm(Side.LEFT, 1, u.diagonalBlock(from, to), corner);
      dense.gemm(-1, row, multipliers, 1, corner);
      dense.trsm(Side.RIGHT, 1, l.diagonalBlock(from, to), corner);
      if (symmetric) {
        mirrorLower(corner);
      }
      progress.reached(Math.pow((double) (n - from) / n, 3));
    }
  }

  /** Copies the lower triangle onto the upper. */
  private void mirrorLower(Block x) {
    try (Scope scope = new Scope(backend)) {
      Block lower = scope.allocate(x.rows(), x.rows());
      backend.dense().expand(x.lower(), lower);
      backend.dense().transpose(lower, x);
      backend.vectors().fill(0, lower.diagonal());
      backend.vectors().axpy(1, lower, x);
    }
  }

  /** X ← XP. */
  public void unswapColumns(Indices exchanges, Block x) {
    try (Scope scope = new Scope(backend)) {
      Block transposed = scope.allocate(x.cols(), x.rows());
      backend.dense().transpose(x, transposed);
      backend.dense().unswapRows(exchanges, transposed);
      backend.dense().transpose(transposed, x);
    }
  }

  public static Block identity(int n, Scope scope) {
    Block identity = scope.zeros(n, n);
    scope.backend().vectors().fill(1, identity.diagonal());
    return identity;
  }
}
