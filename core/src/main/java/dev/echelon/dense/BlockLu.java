package dev.echelon.dense;

import dev.echelon.dense.internal.blocks.BlockDominance;
import dev.echelon.dense.internal.blocks.BlockLuFactors;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.Guard;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.GuardRules;
import dev.echelon.direct.internal.GuardedBlockFactors;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.matrix.internal.Symmetry;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.PivotException;
import dev.echelon.solution.internal.Figures;
import dev.echelon.triangular.internal.Leaves;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Block LU after Demmel, Higham and Schreiber (1992): A = LU, where L has identities on its
 * diagonal and U has full blocks. A block tridiagonal matrix is recognised, and takes time and
 * storage in proportion to its order.
 *
 * <p>No pivoting crosses blocks, so unlike {@link DenseLu} it is sure to be stable only where A is
 * block diagonally dominant by columns. A {@link Guard} checks the factors and each answer, and
 * falls back to pivoted LU.
 */
public final class BlockLu implements DirectMethod {
  /** Factors with fewer than half their digits left are not worth refining. */
  private static final double WORST_ERROR_BOUND = 1e-8;

  private final int size;
  private final Options options;

  /** Only a fresh copy is ever changed. */
  private static final class Options {
    boolean symmetric;
    boolean inverts;
    Guard guard = Guard.normwise();
    DirectMethod remedy = DenseLu.partialPivoting();
    ProgressListener listener = ProgressListener.NONE;
  }

  private BlockLu(int size, Options options) {
    this.size = size;
    this.options = options;
  }

  /** Blocks of the given order, each solved with by its own pivoted LU: Implementation 1. */
  public static BlockLu ofSize(int size) {
    Inputs.requirePositive("the block size", size);
    return new BlockLu(size, new Options());
  }

  private BlockLu with(Consumer<Options> change) {
    Options copy = new Options();
    copy.symmetric = options.symmetric;
    copy.inverts = options.inverts;
    copy.guard = options.guard;
    copy.remedy = options.remedy;
    copy.listener = options.listener;
    change.accept(copy);
    return new BlockLu(size, copy);
  }

  /**
   * Inverts the diagonal blocks, so that all else is multiplication: Implementation 2. The errors
   * grow by the blocks' condition numbers.
   */
  public BlockLu explicitInverses() {
    return with(changed -> changed.inverts = true);
  }

  /** Block LDLᵀ for a symmetric matrix, in half the arithmetic. D is the diagonal of U. */
  public BlockLu symmetric() {
    return with(changed -> changed.symmetric = true);
  }

  /** Sets the guard. The default is {@link Guard#normwise()}. */
  public BlockLu guard(Guard guard) {
    return with(changed -> changed.guard = guard);
  }

  /** Sets the pivoted LU that the guard falls back to. The default is {@link DenseLu}. */
  public BlockLu fallback(DirectMethod lu) {
    return with(changed -> changed.remedy = lu);
  }

  /** Reports the progress of the factorization. */
  public BlockLu progress(ProgressListener listener) {
    return with(changed -> changed.listener = listener);
  }

  private String name() {
    return (options.symmetric ? "block-ldlt:" : "block-lu:") + size;
  }

  /**
   * {@inheritDoc}
   *
   * @throws PivotException if A is singular, or if a pivot block is and the guard is off
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    try (Scope scope = new Scope(backend)) {
      BlockLuFactors blocks = null;
      String objection = null;
      try (Scope trial = new Scope(backend)) {
        BlockLuFactors candidate = eliminate(a, trial);
        double bound = GuardRules.of(options.guard).isOn() ? candidate.errorBound() : 0;
        if (bound <= WORST_ERROR_BOUND) {
          blocks = candidate;
          scope.own(trial.transfer());
        } else {
          objection =
              "the factors of " + name() + " grew to an error bound of " + Figures.brief(bound);
        }
      } catch (PivotException e) {
        if (!GuardRules.of(options.guard).isOn()) {
          throw e;
        }
        objection = e.getMessage();
      }
      Factors factors =
          new GuardedBlockFactors(
              a, blocks, Optional.ofNullable(objection), options.guard, options.remedy, scope);
      return new CheckedFactorization(name(), a, scope.own(a.bind(backend)), factors, scope);
    }
  }

  private BlockLuFactors eliminate(Matrix a, Scope scope) {
    Inputs.requireSquare(a, name());
    if (options.symmetric) {
      Symmetry.require(a, name());
    }
    int r = Leaves.size(size, a.rows());
    return new BlockLuFactors(
        a, r, options.symmetric, options.inverts, new Progress(options.listener, "factor"), scope);
  }

  /**
   * Factors A with no guard, and measures how stable that was.
   *
   * @throws PivotException if a pivot block is singular
   */
  public BlockLuAnalysis analyze(Matrix a, Backend backend) {
    try (Scope scope = new Scope(backend)) {
      BlockLuFactors blocks = eliminate(a, scope);
      return new BlockLuAnalysis(
          blocks.errorBound(), blocks.largestPivotCondition(), blocks.residual());
    }
  }

  /**
   * The margin γⱼ = 1/‖Aⱼⱼ⁻¹‖₁ − Σᵢ‖Aᵢⱼ‖₁, over i ≠ j, of each block column; equation (3.1). If
   * none is negative, A is block diagonally dominant by columns, and ‖A⁻¹‖₁ ≤ 1/min γⱼ. For
   * dominance by rows, pass the transpose.
   */
  public double[] dominance(Matrix a, Backend backend) {
    Inputs.requireSquare(a, name());
    return BlockDominance.margins(
        a, size, pivot -> Inversion.lu().invert(pivot, Side.RIGHT, backend));
  }
}
