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
import dev.echelon.sparse.internal.lu.LuPlan;
import dev.echelon.triangular.TriangularSchedule;

/**
 * LU with threshold pivoting for a square sparse matrix. An instance is the analysis of one
 * pattern, and factors any matrix that has that pattern.
 *
 * <p>The analysis moves large entries to the diagonal if it is weak, and finds the block triangular
 * form. Only the diagonal blocks are factored: on the host where their fill is low, and otherwise
 * as dense fronts on the backend. The solves run on the backend.
 */
public final class SparseLu implements AnalyzedMethod {
  private static final double USUAL_THRESHOLD = 0.1;

  private final Csr pattern;
  private final LuPlan plan;
  private final double threshold;
  private final ProgressListener listener;

  private SparseLu(Csr pattern, LuPlan plan, double threshold, ProgressListener listener) {
    this.pattern = pattern;
    this.plan = plan;
    this.threshold = threshold;
    this.listener = listener;
  }

  /** Analyses A under the ordering that makes the factorization cheapest. */
  public static SparseLu analyze(SparseMatrix a) {
    return analyze(a, Ordering.auto());
  }

  /**
   * Analyses A, keeping to the given ordering within each block. The ordering sees the diagonal
   * blocks alone, with A's columns where they are and the planned pivots on the diagonal.
   */
  public static SparseLu analyze(SparseMatrix a, Ordering ordering) {
    Inputs.requireSquare(a, "lu");
    LuPlan plan = LuPlan.of(Csr.of(a).storage(), ordering);
    return new SparseLu(Csr.of(a), plan, USUAL_THRESHOLD, ProgressListener.NONE);
  }

  /** Factors every block a column at a time on the host, after Gilbert and Peierls (1988). */
  public SparseLu leftLooking() {
    return new SparseLu(pattern, plan.by(LuPlan.Path.LEFT_LOOKING), threshold, listener);
  }

  /** Factors every block of order above 1 as dense fronts on the backend. */
  public SparseLu multifrontal() {
    return new SparseLu(pattern, plan.by(LuPlan.Path.MULTIFRONTAL), threshold, listener);
  }

  /**
   * Accepts a pivot that is at least this share of the largest candidate in its column, with rows
   * scaled alike. The default, 0.1, favours sparsity; 1 is partial pivoting.
   */
  public SparseLu pivotThreshold(double threshold) {
    if (!(threshold > 0 && threshold <= 1)) {
      throw new IllegalArgumentException(
          "the pivot threshold must be above 0 and at most 1, not " + threshold);
    }
    return new SparseLu(pattern, plan, threshold, listener);
  }

  /**
   * Sets how the triangles are solved with. The default is by levels; any other also selects {@link
   * #leftLooking()}, and solves with each block on its own.
   */
  public SparseLu schedule(TriangularSchedule schedule) {
    return new SparseLu(pattern, plan.solvedBy(schedule), threshold, listener);
  }

  @Override
  public SparseLu progress(ProgressListener listener) {
    return new SparseLu(pattern, plan, threshold, listener);
  }

  /**
   * The most entries that the factors have if the planned pivots hold. Like the other predictions,
   * it is 0 for a pattern that makes every matrix singular.
   */
  @Override
  public long predictedNonzeros() {
    return plan.nonzeros();
  }

  /** The most operations that the factorization takes if the planned pivots hold. */
  @Override
  public double predictedFlops() {
    return plan.flops();
  }

  /** The memory that the factorization needs at its peak if the planned pivots hold. */
  @Override
  public double predictedBytes() {
    return plan.bytes();
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.echelon.solution.SingularMatrixException if a column has no nonzero pivot
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Csr sparse = AnalysedPattern.require(pattern, a);
    try (Scope scope = new Scope(backend)) {
      Factors factors = plan.factor(sparse.storage(), threshold, scope, listener);
      return new CheckedFactorization("lu", sparse, factors, scope);
    }
  }

  /**
   * Factors A for solves with sparse right-hand sides, always {@link #leftLooking()}.
   *
   * @throws dev.echelon.solution.SingularMatrixException if a column has no nonzero pivot
   */
  public SparseVectorSolver forSparseVectors(Matrix a) {
    Csr sparse = AnalysedPattern.require(pattern, a);
    return new SparseVectorSolver(
        a.rows(), plan.factorOnHost(sparse.storage(), threshold, listener));
  }
}
