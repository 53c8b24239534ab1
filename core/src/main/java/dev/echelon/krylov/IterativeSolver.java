package dev.echelon.krylov;

import dev.echelon.kernels.Backend;
import dev.echelon.krylov.internal.engine.Requirements;
import dev.echelon.krylov.internal.run.FixedSteps;
import dev.echelon.krylov.internal.run.IterationSettings;
import dev.echelon.krylov.internal.run.IterativeRun;
import dev.echelon.krylov.internal.run.KrylovMethod;
import dev.echelon.krylov.internal.run.Setup;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.precond.Preconditioner;
import dev.echelon.progress.ProgressListener;
import dev.echelon.solution.Solution;
import java.util.function.Consumer;

/**
 * A Krylov method with its options, from {@link Cg}, {@link Gmres} and their like. It is immutable:
 * setting an option returns a new solver.
 *
 * <p>A solve succeeds only if the true residual meets ‖b − Ax‖₂ ≤ tolerance·‖b‖₂. Failure, that of
 * a preconditioner's set-up included, is a status and not an exception.
 */
public final class IterativeSolver {
  private final KrylovMethod method;
  private final IterationSettings settings;

  IterativeSolver(KrylovMethod method) {
    this(method, new IterationSettings());
  }

  private IterativeSolver(KrylovMethod method, IterationSettings settings) {
    this.method = method;
    this.settings = settings;
  }

  private IterativeSolver with(Consumer<IterationSettings> change) {
    IterationSettings changed = settings.copy();
    change.accept(changed);
    return new IterativeSolver(method, changed);
  }

  /** Sets up this preconditioner from A, which must then be a matrix, at each solve. */
  public IterativeSolver preconditioner(Preconditioner preconditioner) {
    return with(
        changed -> {
          changed.preconditioner = preconditioner;
          changed.inverse = null;
        });
  }

  /** Takes this operator as M⁻¹: a preconditioner already set up, a factorization or a function. */
  public IterativeSolver preconditioner(LinearOperator inverse) {
    return with(
        changed -> {
          changed.preconditioner = null;
          changed.inverse = inverse;
        });
  }

  /** Says where the preconditioner acts. The default is on the right. */
  public IterativeSolver placement(Placement placement) {
    return with(changed -> changed.placement = placement);
  }

  /** Sets the relative residual to reach. The default is 1e-8. */
  public IterativeSolver tolerance(double tolerance) {
    if (!(tolerance >= 0 && tolerance < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the tolerance must be finite and not negative, not " + tolerance);
    }
    return with(changed -> changed.tolerance = tolerance);
  }

  /**
   * Also accepts an x with ‖Aᵀr‖₂ ≤ tolerance·‖A‖₂‖r‖₂, which minimises the residual of a singular
   * system. Except in {@link Cgnr}, that costs two more products a step. A rectangular A implies
   * it.
   */
  public IterativeSolver leastSquares(boolean wanted) {
    return with(changed -> changed.leastSquares = wanted);
  }

  /** Limits the steps per right-hand side. The default is 10n, kept between 1,000 and 100,000. */
  public IterativeSolver maxIterations(int steps) {
    if (steps < 0) {
      throw new IllegalArgumentException("the iteration limit cannot be negative: " + steps);
    }
    return with(changed -> changed.maxIterations = steps);
  }

  /** Starts from this x in place of 0. */
  public IterativeSolver firstGuess(double[] x) {
    return firstGuess(Inputs.column("the first guess", x));
  }

  /** Starts from this X, which has a column per right-hand side. */
  public IterativeSolver firstGuess(DenseMatrix x) {
    return with(changed -> changed.firstGuess = x);
  }

  /** Shows every step to a listener. */
  public IterativeSolver listener(IterationListener listener) {
    IterationSettings.StepListener viewing =
        listener == null
            ? null
            : (column, number, residual, cycles) ->
                listener.onIteration(new StepSnapshot(column, number, residual, cycles));
    return with(changed -> changed.listener = viewing);
  }

  /** Reports progress, as the share of the wanted digits that the residual has lost. */
  public IterativeSolver progress(ProgressListener listener) {
    return with(changed -> changed.progress = listener);
  }

  /**
   * Solves Ax = b.
   *
   * @throws IllegalArgumentException if the shapes disagree, b is not finite, or the method needs a
   *     symmetric matrix and A is not
   */
  public Solution solve(LinearOperator a, double[] b, Backend backend) {
    return solve(a, Inputs.column("b", b), backend);
  }

  /** Solves AX = B a column at a time, with one set-up for all. */
  public Solution solve(LinearOperator a, DenseMatrix b, Backend backend) {
    return new IterativeRun(new Setup(method, settings, a), b, backend).solve();
  }

  /**
   * The operator that takes b to the iterate after that many steps from x = 0, whatever its
   * residual: an inner iteration, or a preconditioner for {@link Gmres#flexible}. It stops early
   * only at rounding level or at a breakdown. Of the options, only the preconditioner and its
   * placement apply. It is linear only for given coefficients, as in {@link Richardson}.
   *
   * @throws dev.echelon.solution.SolveException if the preconditioner cannot be set up
   */
  public LinearOperator fixedSteps(LinearOperator a, int steps) {
    Requirements.requireAtLeast(1, steps, method.name(), "a number of steps");
    Setup setup = new Setup(method, settings, a);
    setup.checkMatrix();
    return new FixedSteps(setup, setup.inverse(), steps);
  }

  /** The method's name in reports, such as {@code gmres:30}. */
  @Override
  public String toString() {
    return method.name();
  }
}
