package dev.echelon.routing;

import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Resource;
import dev.echelon.krylov.IterativeSolver;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.ordering.Ordering;
import dev.echelon.precond.Preconditioner;
import dev.echelon.progress.ProgressListener;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.internal.Escalation;
import dev.echelon.solution.internal.Evidence;
import dev.echelon.solution.internal.Solutions;
import dev.echelon.solution.internal.Stopwatch;
import dev.echelon.solution.internal.Verdict;
import dev.echelon.sparse.AnalyzedMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One call of a {@code Solver}: its system, its clock, and the backend once the work is known. */
public final class Job implements Resource {
  private final Request request;
  private final Matrix a;
  private final DenseMatrix b;
  private final Stopwatch stopwatch = new Stopwatch();
  private @Nullable Backend opened;
  private boolean usedOrdering;

  Job(Request request, Matrix a, DenseMatrix b) {
    this.request = request;
    this.a = a;
    this.b = b;
  }

  Matrix a() {
    return a;
  }

  boolean wantsLeastSquares() {
    return request.leastSquares || a.rows() != a.cols();
  }

  /** Sparse storage that is a quarter full has dense factors, and dense kernels are far faster. */
  boolean isSparse() {
    return hasOrdering()
        || (a instanceof SparseMatrix && 4 * a.storedEntries() < (long) a.rows() * a.cols());
  }

  /** Whether A is symmetric with a positive diagonal. */
  boolean mayBeDefinite() {
    for (int i = 0; i < a.rows(); i++) {
      if (a.get(i, i) <= 0) {
        return false;
      }
    }
    return a.isSymmetric();
  }

  @Nullable Preconditioner preconditioner() {
    return request.preconditioner;
  }

  boolean hasOrdering() {
    return request.ordering != null;
  }

  /** The caller's ordering, which now counts as used, or null for an automatic one. */
  @Nullable Ordering takeOrdering() {
    usedOrdering = true;
    return request.ordering == null ? null : request.ordering.threads(threads());
  }

  /** The most threads that work on the host may take. */
  int threads() {
    return request.backendOptions.threads();
  }

  ProgressListener progress() {
    return request.progress;
  }

  /** Analyses the pattern of A, under the caller's ordering or else the automatic one. */
  <M extends AnalyzedMethod> M analyze(BiFunction<SparseMatrix, Ordering, M> analysis) {
    SparseMatrix sparse = a.toSparse();
    stopwatch.lap(Phase.TOTAL);
    Ordering named = takeOrdering();
    M method = analysis.apply(sparse, named == null ? Ordering.auto().threads(threads()) : named);
    stopwatch.lap(Phase.ANALYZE);
    return method;
  }

  Solution factorAnalyzed(String name, AnalyzedMethod method) {
    double flops = method.predictedFlops();
    // A method may leave the last of its analysis until a prediction needs it.
    stopwatch.lap(Phase.ANALYZE);
    return factor(name, method.progress(progress()), flops, method.predictedBytes());
  }

  /**
   * For a method that holds A and its factors in full.
   *
   * @param flopsPerCube the operations for a square matrix, over n³
   */
  Solution factorDense(String name, DirectMethod method, double flopsPerCube) {
    double entries = (double) a.rows() * a.cols();
    double flops = flopsPerCube * entries * Math.min(a.rows(), a.cols());
    return factor(name, method, flops, 2 * Double.BYTES * entries);
  }

  /** For a method whose steps run on the host or wait for it, which leaves a device too little. */
  Solution factorOnHost(String name, DirectMethod method) {
    return factor(name, method, 0, 0);
  }

  /** Factors and solves, given the work that the backend will do and the bytes it will hold. */
  Solution factor(String name, DirectMethod method, double flops, double bytes) {
    Backend backend = backend(flops, bytes);
    try (Factorization factors = method.factor(a, backend)) {
      stopwatch.lap(Phase.FACTOR);
      Solution solution = factors.solve(b);
      stopwatch.lap(Phase.SOLVE);
      return solution;
    } catch (SolveException e) {
      stopwatch.lap(Phase.FACTOR);
      return new Evidence(name, backend.name()).conclude(Verdict.failed(e));
    }
  }

  Solution iterate(IterativeSolver method, @Nullable Preconditioner preconditioner) {
    IterativeSolver solver = withOptions(method, preconditioner);
    // On a grid, the steps go roughly with the square root of the order.
    double entries = (double) a.storedEntries();
    double flops = (2 * entries + 10.0 * a.rows()) * Math.sqrt(a.rows()) * b.cols();
    return solve(
        (rhs, backend) -> solver.solve(a, rhs, backend), flops, 12 * entries + 80.0 * a.rows());
  }

  private IterativeSolver withOptions(
      IterativeSolver method, @Nullable Preconditioner preconditioner) {
    IterativeSolver solver = method.progress(request.progress).leastSquares(request.leastSquares);
    if (preconditioner != null) {
      Ordering ordering = takeOrdering();
      solver =
          solver.preconditioner(
              ordering == null ? preconditioner : preconditioner.reordered(ordering));
    }
    for (UnaryOperator<IterativeSolver> option : request.iterationOptions.values()) {
      solver = option.apply(solver);
    }
    return solver;
  }

  /** Runs a method that times its own phases, given the work and the bytes that it will take. */
  Solution solve(BiFunction<DenseMatrix, Backend, Solution> method, double flops, double bytes) {
    Solution solution = method.apply(b, backend(flops, bytes));
    stopwatch.absorb(solution);
    return solution;
  }

  /** The escalation from a first attempt, which tells of a takeover as this request calls for. */
  Escalation escalate(Solution first) {
    return Escalation.from(first, /* methodWasNamed= */ !request.route.isAutomatic());
  }

  private Backend backend(double flops, double bytes) {
    Backend backend = request.backend == null ? opened : request.backend;
    if (backend == null) {
      backend = Backends.open(request.backendOptions.work(flops, bytes));
      opened = backend;
    }
    stopwatch.lap(Phase.TOTAL);
    return backend;
  }

  /** Adds the times, and a warning for each option that went unused. */
  Solution finish(Solution solution) {
    Solution finished = request.leastSquares ? Solutions.asLeastSquares(solution) : solution;
    for (String option : unusedOptions(solution)) {
      finished =
          Solutions.withWarning(
              finished, option + " was ignored: " + solution.method() + " does not use it here");
    }
    stopwatch.lap(Phase.TOTAL);
    return Solutions.withTimes(finished, stopwatch);
  }

  private List<String> unusedOptions(Solution solution) {
    List<String> unused = new ArrayList<>();
    if (solution.iterations().isEmpty()) {
      unused.addAll(request.iterationOptions.keySet());
      if (request.preconditioner != null) {
        unused.add("the preconditioner");
      }
    }
    if (request.ordering != null && !usedOrdering) {
      unused.add("the ordering");
    }
    return unused;
  }

  @Override
  public void close() {
    if (opened != null) {
      opened.close();
    }
  }
}
