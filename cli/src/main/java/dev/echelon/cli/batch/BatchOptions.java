package dev.echelon.cli.batch;

import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.batch.BatchSolver;
import dev.echelon.cli.command.BackendChoice;
import dev.echelon.cli.command.NameList;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.support.Promises;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that configure a {@link BatchSolver}. */
final class BatchOptions {
  @Option(names = "--method", paramLabel = "M", description = "The method (default auto).")
  String method = "auto";

  @Option(
      names = "--precond",
      paramLabel = "P",
      description = "The preconditioner of an iteration (default none).")
  String preconditioner = "none";

  @Option(
      names = "--tol",
      paramLabel = "T",
      description =
          "The relative residual at which each system stops iterating (default "
              + Promises.ITERATION_TOLERANCE
              + ").")
  @Nullable Double tolerance;

  @Option(names = "--max-iter", paramLabel = "N", description = "The most iterations for a system.")
  @Nullable Integer maxIterations;

  @Mixin BackendChoice where = new BackendChoice();

  BackendOptions backend() {
    return where.options();
  }

  static List<NameList> names() {
    return List.of(
        new NameList("--method", BatchSolver.methods()),
        new NameList("--precond", BatchPreconditioners.REGISTRY.choices()));
  }

  /** The solver for dense systems of order n, or for those of a pattern. */
  BatchSolver solver(int n, @Nullable SparseMatrix pattern) {
    BatchSolver solver =
        pattern == null ? BatchSolver.named(method, n) : BatchSolver.named(method, pattern);
    solver = preconditioned(solver);
    solver = tolerance == null ? solver : solver.tolerance(tolerance);
    return maxIterations == null ? solver : solver.maxIterations(maxIterations);
  }

  private BatchSolver preconditioned(BatchSolver solver) {
    BatchPreconditioner chosen = BatchPreconditioners.REGISTRY.create(preconditioner);
    try {
      return solver.preconditioner(chosen);
    } catch (IllegalArgumentException direct) {
      throw new IllegalArgumentException(
          "--precond needs an iteration, such as --method gmres, not " + solver, direct);
    }
  }
}
