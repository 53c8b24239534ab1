package dev.echelon.sparse.internal.qr;

import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.TriangularPlan;
import dev.echelon.matrix.internal.Lazy;
import dev.echelon.ordering.Permutation;
import dev.echelon.progress.ProgressListener;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The pseudo-inverse A⁺ = ΠDR₁⁻¹Q₁ᵀ, where Π projects off the {@link NullSpace}. The backend solves
 * with R₁, and the host applies the orthogonal factors.
 */
public final class SparseQrFactors extends Factors {
  /** A null space may always take this many entries, and otherwise a multiple of the factors'. */
  private static final double FREE_ENTRIES = 1 << 22;

  private static final double ENTRIES_PER_ENTRY = 4;

  private final ScaledQr qr;
  private final boolean rankIsKnown;
  private final TriangularPlan r;
  private final Block scales;
  private final Indices order;

  /** Without Π, a least-squares solve still gives a minimiser, if not the shortest. */
  private final Optional<NullSpace> affordable;

  /** A solve with the transpose cannot do without it. */
  private final Lazy<Optional<NullSpace>> atAnyPrice;

  private SparseQrFactors(ScaledQr qr, boolean rankIsKnown, Scope scope) {
    super(scope.backend());
    this.qr = qr;
    this.rankIsKnown = rankIsKnown;
    CompressedRows triangle = qr.nonsingularR();
    r = scope.own(backend().sparse().prepareTriangular(triangle, Triangle.UPPER, Diagonal.STORED));
    scales = scope.share(qr.scales, qr.scales.length, 1);
    order = scope.share(qr.tree.order);
    boolean deficient = qr.rank < r.order();
    double budget =
        qr.tree.transposed
            ? Double.POSITIVE_INFINITY
            : FREE_ENTRIES + ENTRIES_PER_ENTRY * ((double) nonzeros() + r.order());
    Optional<NullSpace> first = deficient ? NullSpace.of(qr, budget, backend()) : Optional.empty();
    affordable = first;
    atAnyPrice =
        new Lazy<>(
            () ->
                deficient && first.isEmpty()
                    ? NullSpace.of(qr, Double.POSITIVE_INFINITY, backend())
                    : first);
  }

  /** Factors a matrix that is turned as the plan's is. A tolerance of 0 asks for full rank. */
  public static Factors of(
      QrPlan plan,
      CompressedRows a,
      double tolerance,
      boolean byRotations,
      Scope scope,
      ProgressListener listener) {
    ScaledQr qr = new ScaledQr(plan, a, tolerance, byRotations, scope.backend(), listener);
    for (int k = 0; k < a.cols() && tolerance == 0; k++) {
      plan.tree.requirePivot(qr.placeOfRow[k] < 0 ? 0 : 1, k);
    }
    return new SparseQrFactors(qr, tolerance > 0, scope);
  }

  @Override
  public void apply(Block b, Block x) {
    try (Scope scope = new Scope(backend())) {
      Block y = scope.allocate(r.order(), b.cols());
      double[] rightHandSides = backend().memory().read(b);
      basicSolution(rightHandSides, y);
      if (affordable.isPresent()) {
        // Π errs by the condition of its basis. A basic correction makes y a minimiser again.
        double[] shortest = remove(affordable.get(), y);
        for (int j = 0; j < b.cols(); j++) {
          qr.subtractProduct(shortest, j * y.rows(), rightHandSides, j * b.rows());
        }
        Block correction = scope.allocate(y.rows(), y.cols());
        basicSolution(rightHandSides, correction);
        backend().vectors().axpy(1, correction, y);
      }
      backend().vectors().scatterRows(order, y, x);
    }
  }

  /** Y ← DR₁⁻¹Q₁ᵀB, the minimiser that is zero at the dependent steps. */
  private void basicSolution(double[] b, Block y) {
    int m = qr.tree.a.rows();
    double[] c = new double[y.size()];
    for (int j = 0; j < y.cols(); j++) {
      qr.project(Arrays.copyOfRange(b, j * m, (j + 1) * m), c, j * y.rows());
    }
    backend().memory().write(c, 0, y);
    backend().sparse().solve(r, y, y);
    backend().vectors().scaleRows(scales, y, y);
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    try (Scope scope = new Scope(backend())) {
      Block y = scope.allocate(r.order(), b.cols());
      backend().vectors().gatherRows(order, b, y);
      atAnyPrice.get().ifPresent(nullSpace -> remove(nullSpace, y));
      backend().vectors().scaleRows(scales, y, y);
      backend().sparse().solveTransposed(r, y, y);
      double[] c = backend().memory().take(y);
      double[] all = new double[x.size()];
      for (int j = 0; j < b.cols(); j++) {
        System.arraycopy(qr.expand(c, j * r.order()), 0, all, j * x.rows(), x.rows());
      }
      backend().memory().write(all, 0, x);
    }
  }

  /** Y ← ΠY, which it also returns. */
  private double[] remove(NullSpace nullSpace, Block y) {
    double[] vectors = backend().memory().read(y);
    for (int j = 0; j < y.cols(); j++) {
      nullSpace.removeFrom(vectors, j * y.rows());
    }
    backend().memory().write(vectors, 0, y);
    return vectors;
  }

  @Override
  public long nonzeros() {
    return qr.q.entries() + qr.r.entries();
  }

  @Override
  public ScaledProduct determinant() {
    double[] diagonal = new double[r.order()];
    double[] reciprocals = new double[r.order()];
    for (int k = 0; k < diagonal.length; k++) {
      diagonal[k] = qr.r.values()[qr.r.rowStarts()[k]];
      reciprocals[k] = 1 / qr.scales[k];
    }
    int sign =
        qr.q.sign() * Permutation.of(qr.placeOfRow).sign() * Permutation.of(qr.tree.order).sign();
    return ScaledProduct.ONE.times(sign).times(diagonal).times(reciprocals);
  }

  @Override
  public OptionalInt rank() {
    return rankIsKnown ? OptionalInt.of(qr.rank) : OptionalInt.empty();
  }
}
