package dev.echelon.cli;

import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.batch.BatchSolver;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.support.Spelling;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that configure a {@link BatchSolver}. */
final class BatchOptions {
  private static final List<String> METHODS =
      List.of("auto", "lu", "cholesky", "cg", "bicgstab", "gmres");
  private static final List<String> PRECONDITIONERS = List.of("none", "jacobi", "ilu0");
  private static final int USUAL_RESTART = 30;

  @Option(
      names = "--method",
      paramLabel = "M",
      description = "auto (default, which is lu), lu, cholesky, cg, bicgstab or gmres:K.")
  String method = "auto";

  @Option(
      names = "--precond",
      paramLabel = "P",
      description = "For an iteration: none (default), jacobi or ilu0.")
  String preconditioner = "none";

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "The relative residual at which each system stops iterating (default 1e-8).")
  @Nullable Double tolerance;

  @Option(names = "--max-iter", paramLabel = "N", description = "The most iterations for a system.")
  @Nullable Integer maxIterations;

  @Mixin BackendChoice where = new BackendChoice();

  BackendOptions backend() {
    return where.options();
  }

  /** The method as a report names it. */
  String methodName() {
    String name = method.strip().toLowerCase(Locale.ROOT);
    return switch (name) {
      case "auto" -> "lu";
      case "gmres" -> name + ":" + USUAL_RESTART;
      default -> name;
    };
  }

  /** The solver for dense systems of order n, or for those of a pattern. */
  BatchSolver solver(int n, @Nullable SparseMatrix pattern) {
    String[] name = methodName().split(":", 2);
    if (!METHODS.contains(name[0])) {
      throw Spelling.unknown("batch method", name[0], METHODS);
    }
    if (name.length > 1 && !name[0].equals("gmres")) {
      throw new IllegalArgumentException(
          name[0] + " takes no parameters, but got '" + name[1] + "'");
    }
    BatchSolver solver =
        switch (name[0]) {
          case "cg" -> BatchSolver.cg(orFull(pattern, n), preconditioner());
          case "bicgstab" -> BatchSolver.biCgStab(orFull(pattern, n), preconditioner());
          case "gmres" -> BatchSolver.gmres(orFull(pattern, n), preconditioner(), restart(name[1]));
          default -> direct(name[0], n, pattern);
        };
    solver = tolerance == null ? solver : solver.tolerance(tolerance);
    return maxIterations == null ? solver : solver.maxIterations(maxIterations);
  }

  private BatchSolver direct(String name, int n, @Nullable SparseMatrix pattern) {
    if (preconditioner() != BatchPreconditioner.NONE) {
      throw new IllegalArgumentException("--precond needs --method cg, bicgstab or gmres");
    }
    if (name.equals("lu")) {
      return pattern == null ? BatchSolver.lu(n) : BatchSolver.lu(pattern);
    }
    if (pattern != null) {
      throw new IllegalArgumentException(
          "cholesky takes dense batches; with --pattern, use lu or cg");
    }
    return BatchSolver.cholesky(n);
  }

  private static SparseMatrix orFull(@Nullable SparseMatrix pattern, int n) {
    return pattern == null ? DenseMatrix.of(n, n, (i, j) -> 1).toSparse() : pattern;
  }

  private BatchPreconditioner preconditioner() {
    String name = preconditioner.strip().toLowerCase(Locale.ROOT);
    if (!PRECONDITIONERS.contains(name)) {
      throw Spelling.unknown("batch preconditioner", name, PRECONDITIONERS);
    }
    return BatchPreconditioner.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static int restart(String text) {
    try {
      return Integer.parseInt(text.strip());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "gmres needs a whole number after its colon, not '" + text + "'", e);
    }
  }
}
