package dev.echelon.bench.worker;

import dev.echelon.Echelon;
import dev.echelon.Solver;
import dev.echelon.bench.problem.Job;
import dev.echelon.bench.problem.Operands;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Echelon on one backend. The setting {@code checked} makes the call that checks its answer, and
 * {@code baseline} does the job in the plain way that the method is meant to beat.
 */
final class EchelonLibrary implements Library {
  private final String backendName;
  private final Map<Integer, Backend> backends = new HashMap<>();
  private final List<Scope> scopes = new ArrayList<>();

  EchelonLibrary(String backendName) {
    this.backendName = backendName;
  }

  @Override
  public String about() {
    return "`" + backendName + "` on " + backend(BackendOptions.defaults().threads()).device();
  }

  @Override
  public Task prepare(Job job, Operands in, String setting, int threads) {
    Backend backend = backend(threads);
    Scope scope = new Scope(backend);
    scopes.add(scope);
    boolean checked = setting.equals("checked");
    boolean baseline = setting.equals("baseline");
    Task task =
        switch (job) {
          case GEMM -> DenseTasks.product(in, scope);
          case LU, CHOLESKY, BUNCH_KAUFMAN, QR ->
              checked
                  ? DenseTasks.checked(in, solver(threads))
                  : DenseTasks.factorization(job, in, scope);
          case TRIANGULAR_INVERSE -> DenseTasks.triangularInverse(in, backend);
          case BATCH_LU -> BatchTasks.dense(in, backend);
          case SPARSE_BATCH_LU, SPARSE_BATCH_CG, SPARSE_BATCH_BICGSTAB, SPARSE_BATCH_GMRES ->
              baseline
                  ? BatchTasks.oneAtATime(job, in, backend)
                  : BatchTasks.sparse(job, in, backend);
          case SPARSE_CHOLESKY, SPARSE_LDLT, SPARSE_LU ->
              checked
                  ? SparseTasks.checked(in, solver(threads))
                  : SparseTasks.direct(job, in, backend, threads);
          case AUTOMATIC -> SparseTasks.checked(in, solver(threads));
          case JACOBI_CG -> SparseTasks.jacobiCg(in, backend);
          case SPMV -> SparseTasks.product(in, scope);
          case ILU_SOLVE ->
              baseline ? SparseTasks.serialSubstitution(in) : SparseTasks.substitution(in, scope);
          case COLUMN_REPLACEMENT ->
              baseline
                  ? new Simplex(in, backend).refactoring()
                  : new Simplex(in, backend).steps(checked);
          case FMA, TRIAD -> throw new IllegalArgumentException("Echelon has no job " + job);
        };
    return waitingForTheDevice(task, scope);
  }

  /** Kernels may return before their work is done, but a read waits for all of them. */
  private static Task waitingForTheDevice(Task task, Scope scope) {
    Block entry = scope.zeros(1, 1);
    double[] target = new double[1];
    Runnable run =
        () -> {
          task.run().run();
          scope.backend().memory().read(entry, target, 0);
        };
    return new Task(run, task.answer(), task.units());
  }

  @Override
  public List<Backend> backends() {
    return List.copyOf(backends.values());
  }

  @Override
  public void forgetTasks() {
    scopes.forEach(Scope::close);
    scopes.clear();
  }

  /** Like {@link Echelon#solve}, it chooses the method and opens a backend in each call. */
  private Solver solver(int threads) {
    return Echelon.solver().backend(options(threads));
  }

  private Backend backend(int threads) {
    return backends.computeIfAbsent(threads, t -> Backends.open(options(t)));
  }

  private BackendOptions options(int threads) {
    return BackendOptions.defaults().name(backendName).threads(threads);
  }
}
