package dev.echelon;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.krylov.Cg;
import dev.echelon.krylov.IterativeSolver;
import dev.echelon.krylov.Placement;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.progress.ProgressListener;
import dev.echelon.routing.Methods;
import dev.echelon.routing.Orderings;
import dev.echelon.routing.Preconditioners;
import dev.echelon.routing.Request;
import dev.echelon.routing.Router;
import dev.echelon.solution.Solution;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * {@link Echelon#solve} with options. Methods, preconditioners and orderings go by their names on
 * the command line. It is immutable: setting an option returns a new solver.
 *
 * <p>A wrong name or value throws {@link IllegalArgumentException} at once. An option that the
 * method in use does not take is ignored, with a warning in the solution.
 */
public final class Solver {
  private final Request request;

  Solver(Request request) {
    this.request = request;
  }

  private Solver with(Consumer<Request> change) {
    Request changed = request.copy();
    change.accept(changed);
    return new Solver(changed);
  }

  private Solver withIterationOption(String name, UnaryOperator<IterativeSolver> option) {
    // Trying the option on any solver checks its value.
    Objects.requireNonNull(option.apply(Cg.standard()));
    return with(changed -> changed.iterationOptions.put(name, option));
  }

  /**
   * Names one of the {@link Echelon#methods()}, such as {@code cholesky} or {@code gmres:30}. The
   * default is {@code auto}.
   */
  public Solver method(String name) {
    return with(changed -> changed.route = Methods.REGISTRY.create(name));
  }

  /**
   * Names one of the {@link Echelon#preconditioners()}, such as {@code ilu0}. With {@code auto},
   * this asks for an iteration.
   */
  public Solver preconditioner(String name) {
    return with(
        changed -> changed.preconditioner = Preconditioners.REGISTRY.create(name).orElse(null));
  }

  /** Places the preconditioner: {@code left}, {@code right} (the default) or {@code split}. */
  public Solver placement(String name) {
    Placement placement = Preconditioners.PLACEMENTS.create(name);
    return withIterationOption("the side", solver -> solver.placement(placement));
  }

  /**
   * Names one of the {@link Echelon#orderings()} for a sparse factorization, such as {@code amd}.
   * The default is {@code auto}.
   */
  public Solver ordering(String name) {
    return with(changed -> changed.ordering = Orderings.REGISTRY.create(name).orElse(null));
  }

  /** Asks for a minimiser of ‖b − Ax‖₂ even if A is square, and so perhaps singular. */
  public Solver leastSquares(boolean wanted) {
    return with(changed -> changed.leastSquares = wanted);
  }

  /** Sets the relative residual that an iteration must reach. The default is 1e-8. */
  public Solver tolerance(double tolerance) {
    return withIterationOption("the tolerance", solver -> solver.tolerance(tolerance));
  }

  /** Limits the steps of an iteration. */
  public Solver maxIterations(int steps) {
    return withIterationOption("the iteration limit", solver -> solver.maxIterations(steps));
  }

  /** Starts an iteration from this x. */
  public Solver firstGuess(double[] x) {
    return firstGuess(Inputs.column("the first guess", x));
  }

  /** Starts an iteration from this X, which has a column per right-hand side. */
  public Solver firstGuess(DenseMatrix x) {
    return withIterationOption("the first guess", solver -> solver.firstGuess(x));
  }

  /** Solves on this backend, which stays open. */
  public Solver backend(Backend backend) {
    return with(changed -> changed.backend = backend);
  }

  /** Opens a backend with these options for each solve, describing the work to it. */
  public Solver backend(BackendOptions options) {
    return with(
        changed -> {
          changed.backend = null;
          changed.backendOptions = options;
        });
  }

  /** Reports the progress of each phase. */
  public Solver progress(ProgressListener listener) {
    return with(changed -> changed.progress = listener);
  }

  /**
   * Solves Ax = b. When the numbers defeat the method, the solution's status says so.
   *
   * @throws IllegalArgumentException if the shapes disagree, b is not finite, or A lacks the shape
   *     or symmetry that a named method needs
   * @throws dev.echelon.kernels.BackendException if a named backend is unavailable, or memory runs
   *     out
   */
  public Solution solve(Matrix a, double[] b) {
    return solve(a, Inputs.column("b", b));
  }

  /** Solves AX = B; see {@link #solve(Matrix, double[])}. */
  public Solution solve(Matrix a, DenseMatrix b) {
    Inputs.requireRightHandSide(b, a.rows());
    return Router.solve(request, a, b);
  }
}
