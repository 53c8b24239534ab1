package dev.echelon.sparse;

import dev.echelon.direct.Factorization;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.Factors;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.ordering.Ordering;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.sparse.internal.frontal.AssemblyTree;
import dev.echelon.sparse.internal.frontal.Multifrontal;
import dev.echelon.sparse.internal.scaling.Ruiz;
import dev.echelon.sparse.internal.scaling.Scales;

/**
 * PAPᵀ = LDLᵀ for any nonsingular sparse symmetric matrix, with 1×1 and 2×2 pivots in D: the
 * multifrontal method of Duff and Reid (1983). It gives the inertia, and takes saddle-point
 * matrices with a zero block. An instance is the analysis of one pattern.
 *
 * <p>The analysis looks at the values too, to keep each unknown with a weak diagonal next to a
 * partner. It stays valid for any values, and suits those like the first. A pivot that fails its
 * test is delayed to a later front, so the predictions are lower bounds.
 */
public final class SparseLdlt implements AnalyzedMethod {
  private static final String NAME = "ldlt";
  private static final double USUAL_THRESHOLD = 0.01;

  /** The scaling is rounded to powers of two, so it need only come this close to balance. */
  private static final double SCALING_TOLERANCE = 0.5;

  private static final int SCALING_SWEEPS = 20;

  private final SymmetricPattern pattern;

  /** The scaling of the analysed values, which are usually the ones factored. */
  private final Scales analysedScales;

  private final AssemblyTree fronts;
  private final double threshold;
  private final ProgressListener listener;

  private SparseLdlt(
      SymmetricPattern pattern,
      Scales analysedScales,
      AssemblyTree fronts,
      double threshold,
      ProgressListener listener) {
    this.pattern = pattern;
    this.analysedScales = analysedScales;
    this.fronts = fronts;
    this.threshold = threshold;
    this.listener = listener;
  }

  /** Analyses the pattern of A under the ordering that makes the factorization cheapest. */
  public static SparseLdlt analyze(SparseMatrix a) {
    return analyze(a, Ordering.auto());
  }

  /** Analyses the pattern of A under the given ordering. */
  public static SparseLdlt analyze(SparseMatrix a, Ordering ordering) {
    Inputs.requireSquare(a, NAME);
    Csr sparse = Csr.of(a);
    Scales scales = scale(sparse);
    DiagonalPairs pairs = new DiagonalPairs(sparse, scales.rows);
    SymmetricPattern pattern =
        pairs.isEmpty()
            ? SymmetricPattern.of(a, ordering, NAME)
            : SymmetricPattern.withPairs(sparse, ordering, pairs);
    AssemblyTree fronts =
        AssemblyTree.forLdlt(sparse.storage(), pattern.graph(), pattern.tree(), pairs.partner);
    return new SparseLdlt(pattern, scales, fronts, USUAL_THRESHOLD, ProgressListener.NONE);
  }

  private static Scales scale(Csr a) {
    return Ruiz.scale(a.storage(), SCALING_TOLERANCE, SCALING_SWEEPS).symmetric().powersOfTwo();
  }

  /**
   * Keeps the entries of L within 1/threshold, once A has been scaled. The default, 0.01, favours
   * sparsity; the most, 0.5, favours stability.
   */
  public SparseLdlt pivotThreshold(double threshold) {
    if (!(threshold > 0 && threshold <= 0.5)) {
      throw new IllegalArgumentException(
          "the pivot threshold of ldlt must be above 0 and at most 0.5, not " + threshold);
    }
    return new SparseLdlt(pattern, analysedScales, fronts, threshold, listener);
  }

  @Override
  public SparseLdlt progress(ProgressListener listener) {
    return new SparseLdlt(pattern, analysedScales, fronts, threshold, listener);
  }

  /** The entries that L will have, the diagonal included. */
  @Override
  public long predictedNonzeros() {
    return fronts.nonzeros();
  }

  @Override
  public double predictedFlops() {
    return fronts.flops();
  }

  @Override
  public double predictedBytes() {
    return fronts.bytes();
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.echelon.solution.SingularMatrixException if only zeros are left to pivot on
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Csr sparse = pattern.accept(a, NAME);
    Scales scales = sparse.equals(pattern.pattern()) ? analysedScales : scale(sparse);
    try (Scope scope = new Scope(backend)) {
      Factors scaled =
          Multifrontal.factor(
              fronts,
              scales.apply(sparse.storage()),
              threshold,
              scope,
              new Progress(listener, "factor"));
      Factors factors = new CongruentFactors(scaled, scales.rows, scope);
      return new CheckedFactorization(NAME, sparse, factors, scope);
    }
  }
}
