package dev.echelon.cli.batch;

import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.batch.BatchSolver;
import dev.echelon.catalog.Choice;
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
    BatchPreconditioner chosen = BatchPreconditioners.REGISTRY.create(preconditioner);
    if (chosen != BatchPreconditioner.NONE && !takes(method, chosen)) {
      List<String> able =
          BatchSolver.methods().stream().map(Choice::name).filter(m -> takes(m, chosen)).toList();
      throw new IllegalArgumentException(
          "--precond needs --method %s or %s"
              .formatted(
                  String.join(", ", able.subList(0, able.size() - 1)), able.get(able.size() - 1)));
    }
    BatchSolver solver =
        pattern == null
            ? BatchSolver.named(method, n, chosen)
            : BatchSolver.named(method, pattern, chosen);
    solver = tolerance == null ? solver : solver.tolerance(tolerance);
    return maxIterations == null ? solver : solver.maxIterations(maxIterations);
  }

  /** Asks the library, on a system of order 1. A method that is wrong by itself throws. */
  private static boolean takes(String method, BatchPreconditioner preconditioner) {
    BatchSolver.named(method, 1, BatchPreconditioner.NONE);
    try {
      BatchSolver.named(method, 1, preconditioner);
      return true;
    } catch (IllegalArgumentException refusal) {
      return false;
    }
  }
}
