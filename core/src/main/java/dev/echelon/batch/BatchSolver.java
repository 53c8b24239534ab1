package dev.echelon.batch;

import dev.echelon.accuracy.internal.IterationLimits;
import dev.echelon.catalog.Choice;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.batched.BatchIteration;
import dev.echelon.kernels.batched.BatchIteration.Recurrence;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchMethod.Kind;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.progress.ProgressListener;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Solves many independent systems of one shape. Immutable, and safe to share between threads.
 *
 * <p>Arrays are laid out as NumPy's: A is (k, n, n), so that entry (i, j) of system s is {@code
 * a[(s * n + i) * n + j]}, and B and X are (k, n), or (k, n, r) with several right-hand sides. Band
 * and sparse matrices lie as their factories say. No input is changed.
 *
 * <p>Every answer is checked against its true residual. A system that cannot be solved gets a
 * {@link BatchStatus} and throws nothing, and the others get the very bits they would without it.
 */
public final class BatchSolver {
  private final BatchSettings settings;

  private BatchSolver(BatchSettings settings) {
    this.settings = settings;
  }

  private static BatchSolver of(BatchMethod method) {
    return new BatchSolver(new BatchSettings(method, 1, 0, ProgressListener.NONE));
  }

  /** The names that {@code named} takes. Later releases may add more. */
  public static List<Choice> methods() {
    return BatchMethods.REGISTRY.choices();
  }

  /**
   * The solver for dense matrices of order n that one of the {@link #methods()} stands for, such as
   * {@code lu} or {@code gmres:20}.
   *
   * @throws IllegalArgumentException for a wrong name, or a direct method with a preconditioner
   */
  public static BatchSolver named(String method, int n, BatchPreconditioner preconditioner) {
    return BatchMethods.REGISTRY.create(method).create(n, null, preconditioner);
  }

  /**
   * As {@link #named(String, int, BatchPreconditioner)}, for matrices with one pattern. A is (k,
   * nnz).
   *
   * @throws IllegalArgumentException also for a method that takes only dense matrices
   */
  public static BatchSolver named(
      String method, SparseMatrix pattern, BatchPreconditioner preconditioner) {
    return BatchMethods.REGISTRY.create(method).create(pattern.rows(), pattern, preconditioner);
  }

  /** LU with partial pivoting, for dense matrices of order n. */
  public static BatchSolver lu(int n) {
    return of(BatchMethod.dense(Kind.LU, n));
  }

  /**
   * Sparse LU for matrices with one pattern. A is (k, nnz), in the order of {@link
   * SparseMatrix#values()}. The pivots are chosen here, once, by the pattern's own values: give it
   * those of a typical system, or make them all equal to favour the diagonal. A system that those
   * pivots do not suit fails the check, and is solved again with its own.
   */
  public static BatchSolver lu(SparseMatrix pattern) {
    Inputs.requireSquare(pattern, "a batch");
    return of(BatchMethod.sparse(Patterns.complete(Csr.of(pattern))));
  }

  /** Cholesky, for dense positive definite matrices of order n, with both triangles filled in. */
  public static BatchSolver cholesky(int n) {
    return of(BatchMethod.dense(Kind.CHOLESKY, n));
  }

  /** Substitution with the lower triangles of n×n matrices. The other entries are ignored. */
  public static BatchSolver lowerTriangular(int n) {
    return of(BatchMethod.dense(Kind.LOWER, n));
  }

  /** Substitution with the upper triangles of n×n matrices. The other entries are ignored. */
  public static BatchSolver upperTriangular(int n) {
    return of(BatchMethod.dense(Kind.UPPER, n));
  }

  /** As {@code banded(n, 1, 1)}: A is (k, n, 3). */
  public static BatchSolver tridiagonal(int n) {
    return banded(n, 1, 1);
  }

  /**
   * Band LU with partial pivoting. A is (k, n, below + 1 + above), and row i holds columns i −
   * below to i + above. The places that lie outside the matrix are ignored.
   */
  public static BatchSolver banded(int n, int below, int above) {
    return of(BatchMethod.band(n, below, above));
  }

  /** Conjugate gradients, for positive definite matrices with one pattern. A is (k, nnz). */
  public static BatchSolver cg(SparseMatrix pattern, BatchPreconditioner preconditioner) {
    return iterative(pattern, preconditioner, Recurrence.CG, 1);
  }

  /** BiCGSTAB, for matrices with one pattern. A is (k, nnz). */
  public static BatchSolver biCgStab(SparseMatrix pattern, BatchPreconditioner preconditioner) {
    return iterative(pattern, preconditioner, Recurrence.BICGSTAB, 1);
  }

  /** GMRES with the given restart length, for matrices with one pattern. A is (k, nnz). */
  public static BatchSolver gmres(
      SparseMatrix pattern, BatchPreconditioner preconditioner, int restart) {
    return iterative(pattern, preconditioner, Recurrence.GMRES, restart);
  }

  private static BatchSolver iterative(
      SparseMatrix pattern,
      BatchPreconditioner preconditioner,
      Recurrence recurrence,
      int restart) {
    Inputs.requireSquare(pattern, "a batch");
    Csr a = Csr.of(pattern);
    BatchIteration iteration =
        BatchIteration.of(
            recurrence, restart, IterationLimits.TOLERANCE, IterationLimits.steps(a.rows()));
    return of(
        switch (preconditioner) {
          case NONE -> BatchMethod.iterative(a.storage(), iteration);
          case JACOBI -> BatchMethod.iterative(Patterns.withoutFill(a, false), iteration);
          case ILU0 -> BatchMethod.iterative(Patterns.withoutFill(a, true), iteration);
        });
  }

  /** Gives each system that many right-hand sides, in place of one. */
  public BatchSolver rightHandSides(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a system needs at least 1 right-hand side, not " + count);
    }
    return new BatchSolver(settings.withRhsCount(count));
  }

  /** Lets an iteration stop once ‖b − Ax‖₂ ≤ tolerance·‖b‖₂. The default is 1e-8. */
  public BatchSolver tolerance(double tolerance) {
    BatchIteration old = iteration("tolerance");
    return with(BatchIteration.of(old.recurrence(), old.restart(), tolerance, old.maxSteps()));
  }

  /** Limits the steps of each system. The default is 10n, within 1,000 and 100,000. */
  public BatchSolver maxIterations(int limit) {
    BatchIteration old = iteration("iteration limit");
    return with(BatchIteration.of(old.recurrence(), old.restart(), old.tolerance(), limit));
  }

  private BatchIteration iteration(String option) {
    return settings
        .method()
        .iteration()
        .orElseThrow(() -> new IllegalArgumentException("a direct method takes no " + option));
  }

  private BatchSolver with(BatchIteration iteration) {
    BatchMethod old = settings.method();
    return new BatchSolver(
        settings.with(
            old.factors().isPresent()
                ? BatchMethod.iterative(old.factors().get(), iteration)
                : BatchMethod.iterative(old.pattern().orElseThrow(), iteration)));
  }

  /** Hands the backend at most that many systems at a time. No result depends on it. */
  public BatchSolver chunkSize(int systems) {
    if (systems < 1) {
      throw new IllegalArgumentException("a chunk needs at least 1 system, not " + systems);
    }
    return new BatchSolver(
        new BatchSettings(settings.method(), settings.rhsCount(), systems, settings.listener()));
  }

  /** Reports the progress through an array, chunk by chunk. */
  public BatchSolver progress(ProgressListener listener) {
    return new BatchSolver(
        new BatchSettings(settings.method(), settings.rhsCount(), settings.chunkSize(), listener));
  }

  /** The number of unknowns in a system. */
  public int order() {
    return settings.method().order();
  }

  /** The entries that one system takes in A. */
  public int matrixLength() {
    return settings.method().entries();
  }

  /**
   * Solves all the systems in the arrays.
   *
   * @throws IllegalArgumentException unless they hold the same whole number of systems
   */
  public BatchSolution solve(double[] a, double[] b, Backend backend) {
    int count = settings.count(a, b);
    try (BatchRun run = settings.open(count, backend)) {
      return settings.solve(run, run.factoring(a), run.given(b), count);
    }
  }

  /**
   * Solves a stream of chunks, and hands over a solution for each, in order and on the calling
   * thread. A device works on a few chunks at once, so a solution may come after later chunks have
   * been taken. A chunk's arrays may be refilled as soon as the iterator is next called.
   */
  public void solve(Iterator<Batch> chunks, Consumer<BatchSolution> solutions, Backend backend) {
    try (BatchRun run = settings.open(Long.MAX_VALUE, backend)) {
      while (chunks.hasNext()) {
        Batch chunk = chunks.next();
        BatchSolution solution = run.newSolution(settings.count(chunk.a, chunk.b));
        run.submit(
            run.factoring(chunk.a),
            run.given(chunk.b),
            solution,
            done -> {
              if (done == solution.count()) {
                solutions.accept(solution);
              }
            });
      }
      run.finish();
    }
  }

  /** The inverses, as (k, n, n). Each column is checked as a solution of Ax = eⱼ. */
  public BatchSolution invert(double[] a, Backend backend) {
    BatchSettings square = settings.withRhsCount(Math.max(1, order()));
    int count = square.count(a);
    try (BatchRun run = square.open(count, backend)) {
      return square.solve(run, run.factoring(a), run.identities(), count);
    }
  }

  /**
   * Factors all the matrices, or for an iteration builds their preconditioners, and keeps them on
   * the backend with a copy of A. A matrix that fails shows in the status of each solve.
   */
  public BatchFactorization factor(double[] a, Backend backend) {
    return new BatchFactorization(settings, a, backend);
  }

  /** The method's name in reports, such as {@code lu} or {@code gmres:30}. */
  @Override
  public String toString() {
    BatchMethod method = settings.method();
    if (method.iteration().isPresent()) {
      BatchIteration iteration = method.iteration().get();
      return switch (iteration.recurrence()) {
        case CG -> "cg";
        case BICGSTAB -> "bicgstab";
        case GMRES -> "gmres:" + iteration.restart();
      };
    }
    return switch (method.kind()) {
      case LU, SPARSE -> "lu";
      case CHOLESKY -> "cholesky";
      case LOWER, UPPER -> "substitution";
      case BAND -> "band";
    };
  }
}
