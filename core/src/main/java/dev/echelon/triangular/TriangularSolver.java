package dev.echelon.triangular;

import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.Guard;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.Factors;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Summation;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.triangular.internal.TriangularInverter;
import dev.echelon.triangular.internal.TriangularMatrix;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The methods for a triangular system. The matrix may be lower or upper, dense or sparse, and must
 * have no nonzero in its other half. {@link #factor} does a method's set-up, which later solves
 * reuse.
 *
 * <p>All but substitution trade arithmetic and stability for parallel depth, so a {@link Guard}
 * checks their answers and falls back to substitution.
 */
public final class TriangularSolver implements DirectMethod {
  private final String name;
  private final Function<SetUp, SetUp.Result> method;
  private final TriangularSettings settings;

  private TriangularSolver(
      String name, Function<SetUp, SetUp.Result> method, TriangularSettings settings) {
    this.name = name;
    this.method = method;
    this.settings = settings;
  }

  private static TriangularSolver named(String name, Function<SetUp, SetUp.Result> method) {
    return new TriangularSolver(name, method, new TriangularSettings());
  }

  /** Substitution, in the storage that the matrix comes in. It is backward stable. */
  public static TriangularSolver substitution() {
    return named("substitution", SetUp::substitution);
  }

  /** Substitution in sparse storage, with independent rows together; Anderson and Saad (1989). */
  public static TriangularSolver levelScheduled() {
    return named("level-scheduled", SetUp::levelScheduled);
  }

  /** The product of the columns' inverses as a binary tree; Sameh and Brent (1977), section 2. */
  public static TriangularSolver fanIn() {
    return named("fan-in", setUp -> setUp.dense(FanIn::setUp));
  }

  /** Row operations that double the identity blocks; Sameh and Brent (1977), section 3. */
  public static TriangularSolver blockElimination() {
    return named("block-elimination", setUp -> setUp.dense(BlockElimination::dense));
  }

  /**
   * Block elimination within a band, in about mn·log(n/m) storage for m diagonals; Sameh and Brent
   * (1977), Theorem 3.1. Its leaves have at least m rows.
   */
  public static TriangularSolver bandedElimination() {
    return named("banded-elimination", SetUp::banded);
  }

  /** The Neumann series by repeated squaring; Higham (1995), section 5. It is the least stable. */
  public static TriangularSolver powerSeries() {
    return named("power-series", setUp -> setUp.dense(PowerSeries::new));
  }

  /** Multiplication by the inverse from {@link InverseFormula#B}, which suits solves best. */
  public static TriangularSolver divideAndConquer() {
    return divideAndConquer(InverseFormula.B);
  }

  /** Multiplication by the inverse from the given formula; Higham (1995), section 6. */
  public static TriangularSolver divideAndConquer(InverseFormula formula) {
    SetUp.DenseMethod inversion =
        (stages, l, leaf, progress, scope) -> {
          int n = l.rows();
          Block x = scope.allocate(n, n);
          new TriangularInverter(stages.backend(), formula, stages.summation())
              .byHalves(l.lower(), x, leaf, progress);
          return new ProductForm(stages, x, new int[] {0, n});
        };
    return named("divide-and-conquer", setUp -> setUp.dense(inversion));
  }

  /**
   * The partitioned inverse of Higham and Pothen (1994), with a group for each leaf. A sparse
   * matrix takes {@link Partitioning#reordered()} unless a leaf size is set.
   */
  public static TriangularSolver partitionedInverse() {
    return named("partitioned-inverse", setUp -> setUp.partitioned(setUp.usualPartitioning()));
  }

  /** The partitioned inverse with the given groups. */
  public static TriangularSolver partitionedInverse(Partitioning partitioning) {
    return named("partitioned-inverse", setUp -> setUp.partitioned(partitioning));
  }

  private TriangularSolver with(Consumer<TriangularSettings> change) {
    TriangularSettings changed = settings.copy();
    change.accept(changed);
    return new TriangularSolver(name, method, changed);
  }

  /**
   * Sets the order of the diagonal blocks that a parallel method treats as single unknowns. With 1
   * it is the method as published. The default is 64, or 16 in a band, and 1 up to order 64.
   */
  public TriangularSolver leafSize(int size) {
    Inputs.requirePositive("the leaf size", size);
    return with(changed -> changed.leafSize = size);
  }

  /** Takes the diagonal to be all ones, whatever the matrix holds there. */
  public TriangularSolver unitDiagonal() {
    return with(changed -> changed.unitDiagonal = true);
  }

  /**
   * Sets how the dense products of a parallel method add up their terms. Substitution, within a
   * leaf too, and sparse products always use the standard way.
   */
  public TriangularSolver summation(Summation summation) {
    return with(changed -> changed.summation = summation);
  }

  /** Sets the guard. The default is {@link Guard#normwise()}. */
  public TriangularSolver guard(Guard guard) {
    return with(changed -> changed.guard = guard);
  }

  /** Reports the progress of the set-up. */
  public TriangularSolver progress(ProgressListener listener) {
    return with(changed -> changed.listener = listener);
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.echelon.solution.SingularMatrixException if the diagonal has a zero
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Inputs.requireSquare(a, name);
    Progress progress = new Progress(settings.listener, "factor");
    progress.reached(0);
    Matrix matrix = settings.unitDiagonal ? TriangularMatrix.withUnitDiagonal(a) : a;
    TriangularMatrix t = TriangularMatrix.of(matrix, name);
    try (Scope scope = new Scope(backend)) {
      SetUp.Result prepared = method.apply(new SetUp(t, settings, progress, scope));
      progress.reached(1);
      Factors factors = new TriangularFactors(t, prepared, settings.guard);
      return new CheckedFactorization(name, matrix, prepared.matrix(), factors, scope);
    }
  }
}
