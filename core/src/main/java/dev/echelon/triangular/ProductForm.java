package dev.echelon.triangular;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.BlockProduct;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.TriangularProduct;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.triangular.internal.Growth;
import dev.echelon.triangular.internal.Leaves;
import java.util.ArrayList;
import java.util.List;

/**
 * L⁻¹ = Hₘ⋯H₁ for a dense lower triangle; Higham and Pothen (1994), equation (1.5). Each factor is
 * the identity but for a block column, a triangle above a panel, so that all share one square.
 */
final class ProductForm extends InPlaceInverse {
  private final Block h;
  private final int[] breaks;

  ProductForm(Stages stages, Block h, int[] breaks) {
    super(stages);
    this.h = h;
    this.breaks = breaks;
  }

  /** Inverts the block columns of L all at once. [T; P] becomes [I; −P]/T, which solves HG = I. */
  static ProductForm invert(Stages stages, Block l, int[] breaks, Scope scope) {
    int n = l.rows();
    Block h = scope.allocate(n, n);
    stages.backend().vectors().scale(-1, l, h);
    Leaves.setTo(1, h, breaks, stages.backend());
    List<TriangularProduct> solves = new ArrayList<>();
    for (int k = 0; k + 1 < breaks.length; k++) {
      Triangular t = l.lower().diagonalBlock(breaks[k], breaks[k + 1]);
      solves.add(
          TriangularProduct.of(Side.RIGHT, t, h.block(breaks[k], n, breaks[k], breaks[k + 1])));
    }
    stages.solve(solves);
    return new ProductForm(stages, h, breaks);
  }

  /** The square that holds the factors. */
  Block factors() {
    return h;
  }

  @Override
  void solve(Block x) {
    int n = h.rows();
    for (int k = 0; k + 1 < breaks.length; k++) {
      int from = breaks[k];
      int to = breaks[k + 1];
      Block own = x.rowRange(from, to);
      stages.add(1, List.of(BlockProduct.of(h.block(to, n, from, to), own, x.rowRange(to, n))));
      multiply(h.lower().diagonalBlock(from, to), own);
    }
  }

  @Override
  void solveTransposed(Block x) {
    int n = h.rows();
    for (int k = breaks.length - 2; k >= 0; k--) {
      int from = breaks[k];
      int to = breaks[k + 1];
      Block own = x.rowRange(from, to);
      Operand panel = h.block(to, n, from, to).transposed();
      multiply(h.lower().diagonalBlock(from, to).transposed(), own);
      stages.add(1, List.of(BlockProduct.of(panel, x.rowRange(to, n), own)));
    }
  }

  private void multiply(Triangular t, Block x) {
    stages.multiply(List.of(TriangularProduct.of(Side.LEFT, t, x)));
  }

  /**
   * The ρ of equation (2.13). With D and X the diagonal blocks of L and of the factors, and S the
   * factors' panels, its numerator is the largest entry of (|L||X||D| + |S||D| + |L − D|)e.
   */
  double growthFactor(Block l, double norm) {
    VectorKernels vectors = backend().vectors();
    DenseKernels dense = backend().dense();
    int n = l.rows();
    try (Scope scope = new Scope(backend())) {
      Block magnitudes = scope.allocate(n, n);
      Block ones = scope.allocate(n, 1);
      vectors.fill(1, ones);
      Block de = scope.copyOf(ones);
      Block sum = scope.allocate(n, 1);
      multiplyByParts(l, magnitudes, de, sum);

      Block xde = scope.copyOf(de);
      Block sde = scope.allocate(n, 1);
      multiplyByParts(h, magnitudes, xde, sde);
      vectors.axpy(1, sde, sum);

      vectors.absolute(l, magnitudes);
      dense.gemv(1, magnitudes, xde, 1, sum);
      return Growth.factor(Norms.largest(backend().memory().take(sum)), norm);
    }
  }

  /** With M the diagonal blocks of A: rest ← |A − M|z, and then z ← |M|z. */
  private void multiplyByParts(Block a, Block magnitudes, Block z, Block rest) {
    try (Scope scope = new Scope(backend())) {
      Block before = scope.copyOf(z);
      backend().vectors().absolute(a, magnitudes);
      stages.multiply(Leaves.byRows(magnitudes.lower(), breaks, z));
      Leaves.setTo(0, magnitudes, breaks, backend());
      backend().dense().gemv(1, magnitudes, before, 0, rest);
    }
  }
}
