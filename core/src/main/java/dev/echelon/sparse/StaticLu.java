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
import dev.echelon.sparse.internal.columns.ColumnTree;
import dev.echelon.sparse.internal.lu.StaticStructure;

/**
 * LU with partial pivoting in storage that is fixed before any number is seen; George, Liu and Ng
 * (1985). Its predictions are bounds that hold for every matrix of the analysed pattern, at the
 * price of more room and time than {@link SparseLu} usually takes. The elimination runs on the
 * host, and the solves on the backend.
 */
public final class StaticLu implements AnalyzedMethod {
  private static final String NAME = "static-lu";

  private final Csr pattern;
  private final StaticStructure structure;
  private final ProgressListener listener;

  private StaticLu(Csr pattern, StaticStructure structure, ProgressListener listener) {
    this.pattern = pattern;
    this.structure = structure;
    this.listener = listener;
  }

  /** Analyses the pattern of A or of its transpose, whichever leaves the smaller U. */
  public static StaticLu analyze(SparseMatrix a) {
    return analyze(a, Ordering.auto());
  }

  /**
   * Analyses the pattern of A under {@link Ordering#ofColumns()} of the given ordering. {@link
   * Ordering#auto()} chooses as {@link #analyze(SparseMatrix)} does.
   */
  public static StaticLu analyze(SparseMatrix a, Ordering ordering) {
    Inputs.requireSquare(a, NAME);
    ColumnTree tree = ColumnTree.of(Csr.of(a), ordering, /* share= */ 1);
    return new StaticLu(Csr.of(a), new StaticStructure(tree), ProgressListener.NONE);
  }

  @Override
  public StaticLu progress(ProgressListener listener) {
    return new StaticLu(pattern, structure, listener);
  }

  /** The entries of the storage, with the diagonal once. */
  @Override
  public long predictedNonzeros() {
    return structure.nonzeros();
  }

  /** The most floating-point operations that the factorization can take. */
  @Override
  public double predictedFlops() {
    return structure.flops();
  }

  /** The most memory that the factorization can need. */
  @Override
  public double predictedBytes() {
    return structure.bytes();
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.echelon.solution.PivotException if a column, or a row, has no nonzero pivot
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Csr sparse = AnalysedPattern.require(pattern, a);
    ColumnTree tree = structure.tree;
    try (Scope scope = new Scope(backend)) {
      Progress progress = new Progress(listener, "factor");
      Factors factors = tree.turnBack(structure.factor(tree.turn(sparse), scope, progress));
      return new CheckedFactorization(NAME, a, scope.own(sparse.bind(backend)), factors, scope);
    }
  }
}
