package dev.echelon.direct.internal;

import dev.echelon.accuracy.internal.OneNormEstimator;
import dev.echelon.accuracy.internal.Residual;
import dev.echelon.direct.Determinant;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.Inertia;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.matrix.internal.Lazy;
import dev.echelon.matrix.internal.TransposedOperator;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import dev.echelon.solution.internal.Evidence;
import dev.echelon.solution.internal.Solutions;
import dev.echelon.solution.internal.Stopwatch;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Any method's {@link Factors}, with the refinement and the checks that all methods share. */
public final class CheckedFactorization implements Factorization {
  private final String method;
  private final Matrix a;
  private final Factors factors;
  private final Orientation plain;
  private final Orientation transposed;
  private final Lazy<Double> condition;
  private final Scope owned;

  /** Ax = b or Aᵀx = b, with the ∞-norm of its matrix. */
  private record Orientation(
      boolean isTransposed, BoundOperator matrix, int equations, Lazy<Double> norm) {}

  /** Takes over all that {@code scope} owns. A goes to the backend at the first checked solve. */
  public CheckedFactorization(String method, Matrix a, Factors factors, Scope scope) {
    this(method, a, scope.own(new DeferredOperator(a, scope.backend())), factors, scope);
  }

  /**
   * Takes over all that {@code scope} owns.
   *
   * @param bound A on the backend, for residuals
   */
  public CheckedFactorization(
      String method, Matrix a, BoundOperator bound, Factors factors, Scope scope) {
    this.method = method;
    this.a = a;
    this.factors = factors;
    this.plain = new Orientation(false, bound, a.rows(), new Lazy<>(a::infinityNorm));
    this.transposed =
        new Orientation(true, new TransposedOperator(bound), a.cols(), new Lazy<>(a::oneNorm));
    this.condition = new Lazy<>(this::estimateCondition);
    this.owned = scope.transfer();
  }

  @Override
  public Solution solve(double[] b) {
    return solve(Inputs.column("b", b));
  }

  @Override
  public Solution solve(DenseMatrix b) {
    return solve(plain, b);
  }

  private Solution solve(Orientation system, DenseMatrix b) {
    Inputs.requireRightHandSide(b, system.equations);
    Stopwatch stopwatch = new Stopwatch();
    Solution solution;
    try (Scope scope = new Scope(owned.backend())) {
      Block rhs = ColumnMajor.of(b).shareWith(scope);
      Residual residual = new Residual(system.matrix, system.norm.get(), rhs, scope);
      boolean leastSquares = a.rows() != a.cols() || lacksFullRank();
      solution =
          factors.solve(
              new Problem(
                  method,
                  a,
                  system.isTransposed,
                  leastSquares,
                  b,
                  rhs,
                  residual,
                  this::describe,
                  scope));
    }
    stopwatch.lap(Phase.SOLVE);
    return Solutions.withTimes(solution, stopwatch);
  }

  @Override
  public Solution solveTransposed(double[] b) {
    return solveTransposed(Inputs.column("b", b));
  }

  @Override
  public Solution solveTransposed(DenseMatrix b) {
    return solve(transposed, b);
  }

  private void describe(Evidence evidence) {
    evidence.setFactorNonzeros(nonzeros()).setConditionEstimate(conditionEstimate());
    rank().ifPresent(evidence::setRank);
    factors.warnings().forEach(evidence::warn);
  }

  private boolean lacksFullRank() {
    return rank().orElse(Integer.MAX_VALUE) < Math.min(a.rows(), a.cols());
  }

  private double estimateCondition() {
    return lacksFullRank()
        ? Double.POSITIVE_INFINITY
        : OneNormEstimator.condition(
            transposed.norm.get(), factors.stableInverse(), rows(), cols());
  }

  @Override
  public double[] applyInverse(double[] b) {
    ColumnMajor rhs = Inputs.column("b", b);
    Inputs.requireRightHandSide(rhs, a.rows());
    try (Scope scope = new Scope(owned.backend())) {
      Block x = scope.allocate(a.cols(), 1);
      factors.apply(rhs.shareWith(scope), x);
      return owned.backend().memory().take(x);
    }
  }

  @Override
  public Determinant determinant() {
    if (a.rows() != a.cols()) {
      throw new IllegalStateException("a " + Inputs.shape(a) + " matrix has no determinant");
    }
    return lacksFullRank() ? ScaledProduct.ONE.times(0) : factors.determinant();
  }

  @Override
  public double conditionEstimate() {
    return condition.get();
  }

  @Override
  public long nonzeros() {
    return factors.nonzeros();
  }

  @Override
  public OptionalInt rank() {
    return factors.rank();
  }

  @Override
  public OptionalDouble growth() {
    return factors.growth();
  }

  @Override
  public Optional<Inertia> inertia() {
    return factors.inertia();
  }

  @Override
  public int rows() {
    return a.cols();
  }

  @Override
  public int cols() {
    return a.rows();
  }

  @Override
  public BoundOperator bind(Backend backend) {
    if (!backend.equals(owned.backend())) {
      throw new IllegalArgumentException(
          "these factors live on another backend; factor the matrix on the one in use");
    }
    return factors;
  }

  @Override
  public synchronized void close() {
    owned.close();
  }
}
