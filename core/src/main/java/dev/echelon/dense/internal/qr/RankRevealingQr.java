package dev.echelon.dense.internal.qr;

import dev.echelon.accuracy.internal.OneNormEstimator;
import dev.echelon.direct.internal.Factors;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.progress.internal.Progress;
import java.util.Arrays;

/**
 * The numerical rank and the pseudo-inverse of an upper triangular R.
 *
 * <p>QR with the column pivoting of Businger and Golub (1965) gives R ≈ Q[W; 0], where W has full
 * row rank, and a QR factorization of Wᵀ then gives W⁺: a complete orthogonal decomposition. Every
 * column is measured against its own first length, so the rank does not depend on their scaling.
 */
public final class RankRevealingQr {
  /** How far the condition estimate may fall short of the truth. */
  private static final double ESTIMATE_MARGIN = 10;

  private final Backend backend;
  private final VectorKernels vectors;
  private final int n;
  private final Block a;
  private final Block scalings;
  private final double[] lengths;
  private final int[] order;

  private RankRevealingQr(Block r, Scope scope) {
    backend = scope.backend();
    vectors = backend.vectors();
    n = r.rows();
    a = scope.allocate(n, n);
    scalings = scope.allocate(1, n);
    backend.dense().expand(r.upper(), a);
    lengths = columnLengths(a, scope.allocate(n, 1));
    order = new int[n];
    Arrays.setAll(order, j -> j);
  }

  /** R⁺ with its rank. What it needs to keep belongs to {@code scope}. */
  public static Factors pseudoInverse(Block r, double tolerance, Scope scope, Progress progress) {
    Factors inverse = new UpperFactor(scope.backend(), r, /* rankIsKnown= */ true);
    try (Scope scratch = new Scope(scope.backend())) {
      RankRevealingQr qr = new RankRevealingQr(r, scratch);
      if (qr.scaledCondition(inverse) * tolerance * ESTIMATE_MARGIN < 1) {
        return inverse;
      }
      int rank = qr.factor(tolerance, progress);
      if (rank == r.rows()) {
        return inverse;
      }
      Factors deficient = qr.complete(rank, scratch, progress);
      scope.own(scratch.transfer());
      return deficient;
    }
  }

  private double[] columnLengths(Block columns, Block work) {
    Block result = work.rowRange(0, columns.cols());
    vectors.norms(Norm.TWO, columns, result);
    return backend.memory().read(result);
  }

  /** An estimate of ‖diag(lengths)·R⁻¹‖₁, the inverse of R with its columns at unit length. */
  private double scaledCondition(Factors inverse) {
    try (Scope scope = new Scope(backend)) {
      var scaled = new RowScaled(scope.share(lengths, n, 1), inverse);
      return OneNormEstimator.condition(1, scaled, n, n);
    }
  }

  /** Eliminates until every remaining column is negligible, and returns the number of steps. */
  private int factor(double tolerance, Progress progress) {
    try (Scope scope = new Scope(backend)) {
      Block column = scope.allocate(n, 1);
      Block row = scope.allocate(1, n);
      for (int k = 0; k < n; k++) {
        progress.reached(1 - Math.pow((double) (n - k) / n, 3));
        int pivot = leastDependent(columnLengths(a.block(k, n, k, n), column), k, tolerance);
        if (pivot < 0) {
          return k;
        }
        swapColumns(k, pivot, column);
        Block v = a.block(k, n, k, k + 1);
        Block tau = scalings.entry(0, k);
        backend.dense().qrPanel(v, tau);
        Reflectors.reflect(backend, v, tau.upper(), a.block(k, n, k + 1, n), row);
      }
    }
    return n;
  }

  private int leastDependent(double[] remaining, int first, double tolerance) {
    int pivot = -1;
    double largestShare = tolerance;
    for (int j = first; j < n; j++) {
      double share = remaining[j - first] / lengths[order[j]];
      if (share > largestShare) {
        largestShare = share;
        pivot = j;
      }
    }
    return pivot;
  }

  private void swapColumns(int k, int j, Block spare) {
    vectors.copy(a.column(k), spare);
    vectors.copy(a.column(j), a.column(k));
    vectors.copy(spare, a.column(j));
    int kept = order[k];
    order[k] = order[j];
    order[j] = kept;
  }

  private Factors complete(int rank, Scope scope, Progress progress) {
    Block transposedW = scope.allocate(n, rank);
    try (Scope scratch = new Scope(backend)) {
      Block pivoted = scratch.allocate(n, rank);
      backend
          .dense()
          .expand(a.block(0, rank, 0, rank).upper().transposed(), pivoted.rowRange(0, rank));
      backend.dense().transpose(a.block(0, rank, rank, n), pivoted.rowRange(rank, n));
      vectors.scatterRows(scratch.share(order), pivoted, transposedW);
    }
    Reflectors z = BlockedQr.factor(transposedW, scope, progress);
    Factors triangle =
        new UpperFactor(backend, transposedW.rowRange(0, rank), /* rankIsKnown= */ true);
    Reflectors q = new Reflectors(backend, a.columnRange(0, rank), scalings);
    return new QrFactors(
        q, new QrFactors(z, triangle, /* ofTranspose= */ true), /* ofTranspose= */ false);
  }
}
