package dev.echelon.sparse;

import dev.echelon.direct.Factorization;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.Pivots;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.ordering.Ordering;
import dev.echelon.progress.ProgressListener;
import dev.echelon.sparse.internal.columns.ColumnTree;
import dev.echelon.sparse.internal.qr.QrPlan;
import dev.echelon.sparse.internal.qr.SparseQrFactors;

/**
 * QR for a sparse matrix of any shape and rank, with Q kept; George, Liu and Ng (1985). An instance
 * is the analysis of one pattern, and factors any matrix that has that pattern.
 *
 * <p>Its solves give the x that minimises ‖b − Ax‖₂, and the shortest such x if there are many. The
 * one exception is a tall or square matrix whose null space would take far more room than its
 * factors: then x is a minimiser with zeros at the dependent columns. A wide matrix is factored
 * through its transpose.
 */
public final class SparseQr implements AnalyzedMethod {
  /** The transpose of a singular matrix costs more to solve with, so it must save much. */
  private static final double TRANSPOSE_SHARE = 0.5;

  private final Csr pattern;
  private final QrPlan plan;
  private final double rankTolerance;
  private final boolean byRotations;
  private final ProgressListener listener;

  private SparseQr(
      Csr pattern,
      QrPlan plan,
      double rankTolerance,
      boolean byRotations,
      ProgressListener listener) {
    this.pattern = pattern;
    this.plan = plan;
    this.rankTolerance = rankTolerance;
    this.byRotations = byRotations;
    this.listener = listener;
  }

  /** Analyses the pattern of A under the ordering that makes the factorization cheapest. */
  public static SparseQr analyze(SparseMatrix a) {
    return analyze(a, Ordering.auto());
  }

  /**
   * Analyses the pattern of A under {@link Ordering#ofColumns()} of the given ordering. If A is
   * wide, that orders its rows. {@link Ordering#auto()} chooses as {@link #analyze(SparseMatrix)}
   * does.
   */
  public static SparseQr analyze(SparseMatrix a, Ordering ordering) {
    QrPlan plan = new QrPlan(ColumnTree.of(Csr.of(a), ordering, TRANSPOSE_SHARE));
    double tolerance = Math.max(1, Math.max(a.rows(), a.cols())) * Math.ulp(1.0);
    return new SparseQr(Csr.of(a), plan, tolerance, false, ProgressListener.NONE);
  }

  /** Eliminates by reflections, with the large fronts on the backend. This is the default. */
  public SparseQr householder() {
    return new SparseQr(pattern, plan, rankTolerance, false, listener);
  }

  /** Eliminates by plane rotations in the same storage, all on the host. */
  public SparseQr givens() {
    return new SparseQr(pattern, plan, rankTolerance, true, listener);
  }

  /**
   * Treats a column (a row, if A is factored through its transpose) as dependent when less than
   * this share of its length lies outside the span of the others. The default is max(rows,
   * cols)·2⁻⁵². With 0 the rank is not looked for, and an exactly zero pivot is an error.
   */
  public SparseQr rankTolerance(double tolerance) {
    return new SparseQr(pattern, plan, Pivots.rankTolerance(tolerance), byRotations, listener);
  }

  @Override
  public SparseQr progress(ProgressListener listener) {
    return new SparseQr(pattern, plan, rankTolerance, byRotations, listener);
  }

  /** The most entries that R and the stored Q have, if A has full rank. */
  @Override
  public long predictedNonzeros() {
    return plan.nonzeros();
  }

  /** The floating-point operations that the factorization takes, if A has full rank. */
  @Override
  public double predictedFlops() {
    return (byRotations ? 1.5 : 1) * plan.flops();
  }

  /** The memory that the factorization needs at its peak, if A has full rank. */
  @Override
  public double predictedBytes() {
    return plan.bytes();
  }

  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Csr sparse = AnalysedPattern.require(pattern, a);
    try (Scope scope = new Scope(backend)) {
      Factors factors =
          plan.tree.turnBack(
              SparseQrFactors.of(
                  plan, plan.tree.turn(sparse), rankTolerance, byRotations, scope, listener));
      return new CheckedFactorization("qr", a, scope.own(sparse.bind(backend)), factors, scope);
    }
  }
}
