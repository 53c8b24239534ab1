package dev.echelon.spark;

import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.io.MatrixFiles;
import dev.echelon.spark.ColumnNames.Role;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@link ParquetJob}. */
@Command(
    name = "spark-submit echelon-spark-job.jar",
    description = "Solve the linear system in each row of a Parquet table.",
    sortOptions = false,
    showDefaultValues = true,
    abbreviateSynopsis = true)
final class JobOptions {
  @Parameters(index = "0", paramLabel = "INPUT", description = "A Parquet file or folder.")
  String input = "";

  @Parameters(index = "1", paramLabel = "OUTPUT", description = "A folder that does not exist yet.")
  String output = "";

  @Option(
      names = "--pattern",
      paramLabel = "FILE",
      description = "A sparse matrix on the driver, whose entries each row gives values for.")
  @Nullable Path pattern;

  @Option(
      names = "--method",
      paramLabel = "M",
      description = "auto (which is lu), lu, cholesky, cg, bicgstab or gmres:K.")
  String method = "auto";

  @Option(names = "--precond", paramLabel = "P", description = "none, jacobi or ilu0.")
  BatchPreconditioner preconditioner = BatchPreconditioner.NONE;

  @Option(names = "--tol", paramLabel = "T", description = "An iteration's relative residual.")
  @Nullable Double tolerance;

  @Option(names = "--max-iter", paramLabel = "N", description = "An iteration's most steps.")
  @Nullable Integer maxIterations;

  @Option(names = "--rhs-count", paramLabel = "R", description = "Right-hand sides in each row.")
  int rhsCount = 1;

  @Option(names = "--backend", paramLabel = "B", description = "auto, reference, simd or cuda.")
  @Nullable String backend;

  @Option(names = "--chunk-bytes", paramLabel = "N", description = "What a task holds at once.")
  long chunkBytes = TaskLimits.USUAL.chunkBytes();

  @Option(names = "--max-system-bytes", paramLabel = "N", description = "The largest system.")
  long maxSystemBytes = TaskLimits.USUAL.maxSystemBytes();

  @Option(names = "--id-column", paramLabel = "NAME", description = "The column of ids.")
  String idColumn = ColumnNames.USUAL.name(Role.ID);

  @Option(names = "--matrix-column", paramLabel = "NAME", description = "The column of matrices.")
  String matrixColumn = ColumnNames.USUAL.name(Role.MATRIX);

  @Option(names = "--rhs-column", paramLabel = "NAME", description = "That of right-hand sides.")
  String rightHandSideColumn = ColumnNames.USUAL.name(Role.RIGHT_HAND_SIDE);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** The solver, with its options checked. */
  SparkBatchSolver solver() throws IOException {
    SparkBatchSolver solver =
        (pattern == null
                ? SparkBatchSolver.dense()
                : SparkBatchSolver.sparse(MatrixFiles.readSparse(pattern)))
            .method(method)
            .preconditioner(preconditioner)
            .rightHandSides(rhsCount)
            .chunkBytes(chunkBytes)
            .maxSystemBytes(maxSystemBytes)
            .idColumn(idColumn)
            .matrixColumn(matrixColumn)
            .rightHandSideColumn(rightHandSideColumn);
    solver = backend == null ? solver : solver.backend(backend);
    solver = maxIterations == null ? solver : solver.maxIterations(maxIterations);
    solver = tolerance == null ? solver : solver.tolerance(tolerance);
    solver.checkOptions();
    return solver;
  }
}
