package dev.echelon.triangular;

import dev.echelon.direct.internal.GuardRules;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Triangular;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.BoundDense;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.progress.internal.Progress;
import dev.echelon.triangular.internal.Growth;
import dev.echelon.triangular.internal.Leaves;
import dev.echelon.triangular.internal.SparseInverse;
import dev.echelon.triangular.internal.SparsePartitionedInverse;
import dev.echelon.triangular.internal.TriangularMatrix;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** Puts one triangle on a backend, and prepares a method's inverse beside the stable one. */
final class SetUp {
  /** A band's leaves are stored in full, so they are kept smaller than a dense triangle's. */
  private static final int BAND_LEAF = 16;

  /** Prepares L⁻¹ for a dense lower triangle, with leaves of the given size. */
  interface DenseMethod {
    InPlaceInverse setUp(Stages stages, Block l, int leaf, Progress progress, Scope scope);
  }

  private final TriangularMatrix t;
  private final TriangularSettings settings;
  private final Progress progress;
  private final Scope scope;
  private final Stages stages;
  private final int n;

  SetUp(TriangularMatrix t, TriangularSettings settings, Progress progress, Scope scope) {
    this.t = t;
    this.settings = settings;
    this.progress = progress;
    this.scope = scope;
    this.stages = new Stages(scope.backend(), settings.summation);
    this.n = t.order();
  }

  /**
   * What a method has prepared.
   *
   * @param matrix T, for residuals
   * @param stable T⁻¹ by substitution
   * @param inverse T⁻¹ by the method, which is {@code stable} if that is the method
   * @param objection why the method must not be used, if the guard has found that already
   */
  record Result(
      BoundOperator matrix,
      BoundOperator stable,
      BoundOperator inverse,
      Optional<String> objection) {
    Result by(BoundOperator method) {
      return new Result(matrix, stable, method, Optional.empty());
    }
  }

  Result substitution() {
    return t.matrix() instanceof SparseMatrix ? levelScheduled() : substitution(bindDense());
  }

  private Result substitution(BoundDense bound) {
    var stable =
        new Substitution(stages, Triangular.of(bound.block(), t.triangle(), Diagonal.STORED));
    return new Result(bound, stable, stable, Optional.empty());
  }

  Result levelScheduled() {
    Csr sparse = Csr.of(t.matrix());
    var levels =
        new SparseInverse(
            sparse.storage(), t.triangle(), Diagonal.STORED, TriangularSchedule.LEVELS);
    BoundOperator stable = scope.own(levels.bind(scope.backend()));
    return new Result(scope.own(sparse.bind(scope.backend())), stable, stable, Optional.empty());
  }

  Result dense(DenseMethod method) {
    BoundDense bound = bindDense();
    int leaf = Leaves.size(settings.leafSize, n);
    return substitution(bound)
        .by(upright(method.setUp(stages, lower(bound), leaf, progress, scope)));
  }

  Result banded() {
    int m = t.bandwidth();
    int usual = Math.min(BAND_LEAF, Leaves.size(Leaves.AUTOMATIC, n));
    int leaf =
        Math.max(
            m, Leaves.size(settings.leafSize == Leaves.AUTOMATIC ? usual : settings.leafSize, n));
    return substitution().by(upright(BlockElimination.banded(stages, t, m, leaf, progress, scope)));
  }

  /** The partitioning that suits the storage, unless the caller has set a leaf size. */
  Partitioning usualPartitioning() {
    return t.matrix() instanceof SparseMatrix && settings.leafSize == Leaves.AUTOMATIC
        ? Partitioning.reordered()
        : Partitioning.fixedWidth(Leaves.size(settings.leafSize, n));
  }

  Result partitioned(Partitioning partitioning) {
    Optional<int[]> breaks = partitioning.breaks(n);
    if (t.matrix() instanceof DenseMatrix && breaks.isPresent()) {
      BoundDense bound = bindDense();
      Block l = lower(bound);
      ProductForm form = ProductForm.invert(stages, l, breaks.get(), scope);
      return unlessItGrows(
          substitution(bound),
          () -> form.growthFactor(l, t.matrix().infinityNorm()),
          () -> upright(form));
    }
    SparsePartitionedInverse inverse = partitioning.invert(t);
    return unlessItGrows(
        substitution(), inverse::growthFactor, () -> scope.own(inverse.bind(scope.backend())));
  }

  private Result unlessItGrows(Result plain, DoubleSupplier rho, Supplier<BoundOperator> inverse) {
    Optional<String> objection =
        GuardRules.of(settings.guard).isOn()
            ? Growth.objection(rho.getAsDouble())
            : Optional.empty();
    return objection.isEmpty()
        ? plain.by(inverse.get())
        : new Result(plain.matrix, plain.stable, plain.stable, objection);
  }

  private BoundDense bindDense() {
    return scope.own(ColumnMajor.of(t.matrix()).bind(scope.backend()));
  }

  /** T itself, or JTJ if T is upper, which is its array read backwards. */
  private Block lower(BoundDense bound) {
    if (t.isLower()) {
      return bound.block();
    }
    double[] reversed = ColumnMajor.newArray(n, n);
    t.matrix().forEachEntry((i, j, value) -> reversed[reversed.length - 1 - i - j * n] = value);
    return scope.share(reversed, n, n);
  }

  private BoundOperator upright(InPlaceInverse lower) {
    return t.isLower() ? lower : new Reversed(lower, n, scope);
  }
}
