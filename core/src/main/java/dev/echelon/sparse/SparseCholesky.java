package dev.echelon.sparse;

import dev.echelon.direct.Factorization;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.Factors;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.matrix.internal.Lazy;
import dev.echelon.ordering.Ordering;
import dev.echelon.ordering.internal.EliminationTree;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.sparse.internal.frontal.AssemblyTree;
import dev.echelon.sparse.internal.frontal.Multifrontal;
import dev.echelon.sparse.internal.yale.RowStructure;
import dev.echelon.sparse.internal.yale.RowWiseFactors;

/**
 * PAPᵀ = LLᵀ for a sparse symmetric positive definite matrix. An instance is the analysis of one
 * pattern, and factors any such matrix that has that pattern.
 *
 * <p>Unless told otherwise it is {@link #supernodal()}, or {@link #rowWise()} if the factor's
 * columns are too short for dense kernels to pay.
 */
public final class SparseCholesky implements AnalyzedMethod {
  private static final String NAME = "cholesky";

  /** The typical length of a column, weighted by length, from which fronts are faster. */
  private static final int SHORTEST_FRONTAL_COLUMN = 10;

  private enum Form {
    ROW_WISE,
    SUPERNODAL,
    INVERTED_BLOCKS
  }

  private record Analysis(
      SymmetricPattern pattern, Lazy<AssemblyTree> fronts, Lazy<RowStructure> rows) {}

  private final Analysis analysis;
  private final Form form;
  private final ProgressListener listener;

  private SparseCholesky(Analysis analysis, Form form, ProgressListener listener) {
    this.analysis = analysis;
    this.form = form;
    this.listener = listener;
  }

  /** Analyses the pattern of A under the ordering that makes the factorization cheapest. */
  public static SparseCholesky analyze(SparseMatrix a) {
    return analyze(a, Ordering.auto());
  }

  /** Analyses the pattern of A under the given ordering. */
  public static SparseCholesky analyze(SparseMatrix a, Ordering ordering) {
    SymmetricPattern pattern = SymmetricPattern.of(a, ordering, NAME);
    EliminationTree tree = pattern.tree();
    Analysis analysis =
        new Analysis(
            pattern,
            new Lazy<>(
                () -> AssemblyTree.forCholesky(pattern.pattern().storage(), pattern.graph(), tree)),
            new Lazy<>(() -> RowStructure.of(pattern.graph(), tree)));
    boolean thin = tree.flops() < (double) SHORTEST_FRONTAL_COLUMN * tree.nonzeros();
    return new SparseCholesky(
        analysis, thin ? Form.ROW_WISE : Form.SUPERNODAL, ProgressListener.NONE);
  }

  /** Factors relaxed supernodes as dense fronts on the backend, independent ones in parallel. */
  public SparseCholesky supernodal() {
    return new SparseCholesky(analysis, Form.SUPERNODAL, listener);
  }

  /**
   * As {@link #supernodal()}, but keeps the inverses of the large diagonal blocks, after Law and
   * Mackay, §5. Their solves become products, which suits a GPU and many right-hand sides. An
   * ill-conditioned block may cost a step of refinement.
   */
  public SparseCholesky invertedDiagonalBlocks() {
    return new SparseCholesky(analysis, Form.INVERTED_BLOCKS, listener);
  }

  /** Computes UᵀDU a row at a time on the host, after Eisenstat, Schultz and Sherman (1981). */
  public SparseCholesky rowWise() {
    return new SparseCholesky(analysis, Form.ROW_WISE, listener);
  }

  @Override
  public SparseCholesky progress(ProgressListener listener) {
    return new SparseCholesky(analysis, form, listener);
  }

  /** The entries that L will have, the diagonal included. */
  @Override
  public long predictedNonzeros() {
    return analysis.pattern.tree().nonzeros();
  }

  @Override
  public double predictedFlops() {
    return form == Form.ROW_WISE ? analysis.pattern.tree().flops() : analysis.fronts.get().flops();
  }

  @Override
  public double predictedBytes() {
    // By rows, the backend keeps the values and columns of both U and its transpose.
    return form == Form.ROW_WISE
        ? 2.0 * (Double.BYTES + Integer.BYTES) * predictedNonzeros()
        : analysis.fronts.get().bytes();
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.echelon.solution.NotPositiveDefiniteException if a pivot is not positive
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Csr sparse = analysis.pattern.accept(a, NAME);
    CompressedRows storage = sparse.storage();
    Progress progress = new Progress(listener, "factor");
    try (Scope scope = new Scope(backend)) {
      Factors factors =
          form == Form.ROW_WISE
              ? new RowWiseFactors(analysis.rows.get(), storage, scope, progress)
              : Multifrontal.cholesky(
                  analysis.fronts.get(),
                  storage.values(),
                  form == Form.INVERTED_BLOCKS,
                  scope,
                  progress);
      return new CheckedFactorization(NAME, sparse, factors, scope);
    }
  }
}
