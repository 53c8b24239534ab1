package dev.echelon.dense.internal.blocks;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.dense.internal.inverse.Inverter;
import dev.echelon.dense.internal.lu.BlockedLu;
import dev.echelon.dense.internal.lu.LuFactors;
import dev.echelon.dense.internal.symmetric.LowerUpdate;
import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.BoundDense;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.PivotException;
import dev.echelon.solution.Status;
import dev.echelon.triangular.internal.Leaves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A = LU by Algorithm BLU of Demmel, Higham and Schreiber (1992): L has identities on its diagonal,
 * U has full blocks there, and rows are exchanged only within those blocks.
 */
public final class BlockLuFactors extends Factors {
  private final Matrix a;
  private final BlockLayout lu;
  private final int r;
  private final List<LuFactors> pivotFactors = new ArrayList<>();

  /** What applies the inverse of each diagonal block of U. */
  private final List<BoundOperator> pivotInverses = new ArrayList<>();

  public BlockLuFactors(
      Matrix a, int r, boolean symmetric, boolean inverts, Progress progress, Scope scope) {
    super(scope.backend());
    this.a = a;
    this.r = r;
    lu = BlockLayout.of(a, r, scope);
    int n = a.rows();
    Block copies = scope.allocate(r, n);
    Block inverses = scope.allocate(inverts ? r : 0, n);
    Indices exchanges = scope.allocateIndices(n);
    for (int k = 0; k < lu.blocks(); k++) {
      int from = lu.start(k);
      int to = from + lu.size(k);
      Block copy = copies.block(0, lu.size(k), from, to);
      factorPivot(k, copy, exchanges.range(from, to));
      pivotInverses.add(
          inverts
              ? invert(copy, exchanges.range(from, to), inverses.block(0, lu.size(k), from, to))
              : pivotFactors.get(k));
      eliminate(k, symmetric);
      progress.reached((double) to / n);
    }
  }

  private void factorPivot(int k, Block copy, Indices exchanges) {
    backend().vectors().copy(lu.pivot(k), copy);
    try {
      new BlockedLu(backend()).factor(copy, exchanges, silence());
    } catch (PivotException e) {
      throw new PivotException(
          Status.BREAKDOWN,
          lu.start(k) + e.pivot(),
          "the pivot block in rows "
              + (lu.start(k) + 1)
              + " to "
              + (lu.start(k) + lu.size(k))
              + (e.status() == Status.SINGULAR
                  ? " is singular, though the matrix need not be"
                  : " overflowed"));
    }
    pivotFactors.add(new LuFactors(backend(), copy, exchanges));
  }

  private static Progress silence() {
    return new Progress(ProgressListener.NONE, "factor");
  }

  /** L₂₁ solves A₁₁ᵀL₂₁ᵀ = A₂₁ᵀ, so it is the left residual that must be small. */
  private BoundOperator invert(Block factors, Indices exchanges, Block inverse) {
    int leaf = Leaves.size(Leaves.AUTOMATIC, factors.rows());
    var inverter = new Inverter(backend(), Side.LEFT, leaf, silence());
    try (Scope scope = new Scope(backend())) {
      backend().vectors().copy(inverter.bySubstitution(factors, scope), inverse);
    }
    inverter.unswapColumns(exchanges, inverse);
    return new BoundDense(backend(), inverse);
  }

  /** L₂₁ = A₂₁A₁₁⁻¹, and A₂₂ ← A₂₂ − L₂₁A₁₂; equation (2.1). */
  private void eliminate(int k, boolean symmetric) {
    DenseKernels dense = backend().dense();
    Block below = lu.below(k);
    try (Scope scope = new Scope(backend())) {
      Block transposed = symmetric ? lu.right(k) : scope.allocate(below.cols(), below.rows());
      Block multipliers = scope.allocate(below.cols(), below.rows());
      dense.transpose(below, transposed);
      pivotInverses.get(k).applyTransposed(transposed, multipliers);
      dense.transpose(multipliers, below);
    }
    if (symmetric) {
      LowerUpdate.subtract(backend(), below, lu.right(k), lu.trailing(k), r);
    } else {
      dense.gemm(-1, below, lu.right(k), 1, lu.trailing(k));
    }
  }

  @Override
  public void apply(Block b, Block x) {
    DenseKernels dense = backend().dense();
    try (Scope scope = new Scope(backend())) {
      Block y = scope.copyOf(b);
      for (int k = 0; k < lu.blocks(); k++) {
        dense.gemm(-1, lu.below(k), lu.own(k, y), 1, lu.rest(k, y));
      }
      for (int k = lu.blocks() - 1; k >= 0; k--) {
        dense.gemm(-1, lu.right(k), lu.rest(k, x), 1, lu.own(k, y));
        pivotInverses.get(k).apply(lu.own(k, y), lu.own(k, x));
      }
    }
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    DenseKernels dense = backend().dense();
    try (Scope scope = new Scope(backend())) {
      Block y = scope.copyOf(b);
      for (int k = 0; k < lu.blocks(); k++) {
        pivotInverses.get(k).applyTransposed(lu.own(k, y), lu.own(k, x));
        dense.gemm(-1, lu.right(k).transposed(), lu.own(k, x), 1, lu.rest(k, y));
      }
      for (int k = lu.blocks() - 1; k >= 0; k--) {
        dense.gemm(-1, lu.below(k).transposed(), lu.rest(k, x), 1, lu.own(k, x));
      }
    }
  }

  /** u‖L‖∞‖U‖∞/‖A‖∞, or NaN after an overflow. */
  public double errorBound() {
    double[][] sums = lu.rowSums(backend());
    double normOfU = Ratios.relative(Norms.largest(sums[1]), a.infinityNorm());
    return Ratios.UNIT_ROUNDOFF * (1 + Norms.largest(sums[0])) * normOfU;
  }

  /** The largest ∞-norm condition number of a diagonal block of U. */
  public double largestPivotCondition() {
    double largest = 1;
    for (int k = 0; k < lu.blocks(); k++) {
      try (Scope scope = new Scope(backend())) {
        Block identity = Inverter.identity(lu.size(k), scope);
        Block inverse = scope.allocate(lu.size(k), lu.size(k));
        pivotFactors.get(k).apply(identity, inverse);
        largest = Math.max(largest, infinityNorm(lu.pivot(k)) * infinityNorm(inverse));
      }
    }
    return largest;
  }

  private double infinityNorm(Block square) {
    double[] sums = new double[square.rows()];
    double[] entries = backend().memory().read(square);
    for (int k = 0; k < entries.length; k++) {
      sums[k % sums.length] += Math.abs(entries[k]);
    }
    return Norms.largest(sums);
  }

  /** ‖A − LU‖∞/‖A‖∞. */
  public double residual() {
    try (Scope scope = new Scope(backend())) {
      BlockLayout difference = BlockLayout.of(a, r, scope);
      // Summing in the opposite order keeps this from repeating the elimination's own roundings.
      for (int k = lu.blocks() - 1; k >= 0; k--) {
        Block u = lu.window(k).rowRange(0, lu.size(k));
        Block window = difference.window(k);
        backend().vectors().axpy(-1, u, window.rowRange(0, lu.size(k)));
        backend().dense().gemm(-1, lu.below(k), u, 1, window.rowRange(lu.size(k), window.rows()));
      }
      double[][] sums = difference.rowSums(backend());
      Arrays.setAll(sums[0], i -> sums[0][i] + sums[1][i]);
      return Ratios.relative(Norms.largest(sums[0]), a.infinityNorm());
    }
  }

  @Override
  public long nonzeros() {
    return lu.entries();
  }

  @Override
  public ScaledProduct determinant() {
    ScaledProduct product = ScaledProduct.ONE;
    for (LuFactors pivot : pivotFactors) {
      product = pivot.timesDeterminant(product);
    }
    return product;
  }
}
