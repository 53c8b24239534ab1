package dev.echelon.spark;

import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.batch.BatchSolver;
import dev.echelon.batch.BatchStatus;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.spark.ColumnNames.Role;
import java.util.Objects;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Solves a Dataset that has one linear system in each row. Immutable: each option returns a copy.
 *
 * <p>The input has an {@code id} of any type, and two arrays of numbers, {@code a} and {@code b},
 * that lie row by row as in {@link BatchSolver}. For each of its rows the output has one, with:
 *
 * <ul>
 *   <li>{@code id}, as it was;
 *   <li>{@code x}, an array of doubles laid out as {@code b}, or null unless the system is solved;
 *   <li>{@code status}: a {@link BatchStatus#label()}, {@code malformed} or {@code too-large};
 *   <li>{@code backward_error}, or null unless the system is solved;
 *   <li>{@code reason}, which tells a reader why the system is not solved, or null if it is.
 * </ul>
 *
 * <p>No row fails the job, or changes the answer of another.
 */
public final class SparkBatchSolver {
  private final @Nullable SparseMatrix pattern;
  private final Recipe recipe;
  private final ColumnNames columns;
  private final TaskLimits limits;
  private final @Nullable String backend;

  private SparkBatchSolver(
      @Nullable SparseMatrix pattern,
      Recipe recipe,
      ColumnNames columns,
      TaskLimits limits,
      @Nullable String backend) {
    this.pattern = pattern;
    this.recipe = recipe;
    this.columns = columns;
    this.limits = limits;
    this.backend = backend;
  }

  /**
   * A solver for dense systems, which may differ in order. A row's {@code a} has n² entries.
   *
   * @return a solver that uses LU with partial pivoting
   */
  public static SparkBatchSolver dense() {
    return new SparkBatchSolver(null, Recipe.USUAL, ColumnNames.USUAL, TaskLimits.USUAL, null);
  }

  /**
   * A solver for systems that share a pattern, which is broadcast. A row's {@code a} has a value
   * for each of its entries, in the order of {@link SparseMatrix#values()}.
   *
   * @param pattern a square matrix, whose values choose the pivots as in {@link
   *     BatchSolver#lu(SparseMatrix)}
   * @return a solver that uses sparse LU
   * @throws IllegalArgumentException if the pattern is empty or not square
   */
  public static SparkBatchSolver sparse(SparseMatrix pattern) {
    if (pattern.rows() != pattern.cols() || pattern.rows() == 0) {
      throw new IllegalArgumentException(
          "a pattern must be square and not empty, but this one is %sx%s"
              .formatted(pattern.rows(), pattern.cols()));
    }
    return new SparkBatchSolver(pattern, Recipe.USUAL, ColumnNames.USUAL, TaskLimits.USUAL, null);
  }

  /**
   * Chooses the method.
   *
   * @param name {@code auto} (the default, which is {@code lu}), {@code lu}, {@code cholesky}
   *     (dense only), {@code cg}, {@code bicgstab}, or {@code gmres:K} with a restart length K that
   *     is 30 if left out
   * @return a solver with that method
   * @throws IllegalArgumentException if there is no such method
   */
  public SparkBatchSolver method(String name) {
    return with(recipe.withMethod(name));
  }

  /**
   * Chooses an iteration's preconditioner.
   *
   * @param preconditioner what each system builds from its own values; by default nothing
   * @return a solver with that preconditioner
   */
  public SparkBatchSolver preconditioner(BatchPreconditioner preconditioner) {
    return with(recipe.withPreconditioner(Objects.requireNonNull(preconditioner)));
  }

  /**
   * Lets an iteration stop once ‖b − Ax‖₂ ≤ tolerance·‖b‖₂.
   *
   * @param tolerance between 0 and 1; by default 1e-8
   * @return a solver with that tolerance
   */
  public SparkBatchSolver tolerance(double tolerance) {
    return with(recipe.withTolerance(tolerance));
  }

  /**
   * Limits the steps of each system in an iteration.
   *
   * @param limit by default 10n, within 1,000 and 100,000
   * @return a solver with that limit
   */
  public SparkBatchSolver maxIterations(int limit) {
    return with(recipe.withMaxIterations(limit));
  }

  /**
   * Gives each system several right-hand sides. Then {@code b} and {@code x} are n×count matrices,
   * row by row.
   *
   * @param count at least 1, which is the default
   * @return a solver that expects that many in every row
   */
  public SparkBatchSolver rightHandSides(int count) {
    return with(recipe.withRhsCount(count));
  }

  /**
   * Names the executors' backend. One that is unavailable there fails the job. The default is an
   * executor's {@code echelon.backend} property, else its {@code ECHELON_BACKEND}, else {@code
   * auto}.
   *
   * @param name {@code reference}, {@code simd}, {@code cuda} or {@code auto}. The last two take
   *     the GPU that Spark assigned to the task, and {@code auto} never takes any other
   * @return a solver on that backend
   * @throws IllegalArgumentException if there is no such backend
   */
  public SparkBatchSolver backend(String name) {
    return new SparkBatchSolver(pattern, recipe, columns, limits, BackendRequest.checked(name));
  }

  /**
   * Bounds the rows that a task holds at once. No result depends on it.
   *
   * @param bytes the size at which a chunk of rows is solved, up to 4 GiB; by default 16 MiB
   * @return a solver with chunks of that size
   */
  public SparkBatchSolver chunkBytes(long bytes) {
    return with(new TaskLimits(bytes, limits.maxSystemBytes()));
  }

  /**
   * Bounds one system, so that a stray row cannot exhaust an executor's memory. A larger one gets
   * the status {@code too-large}.
   *
   * @param bytes at 8 for each entry of {@code a} and {@code b}, up to 4 GiB; by default 32 MiB
   * @return a solver with that bound
   */
  public SparkBatchSolver maxSystemBytes(long bytes) {
    return with(new TaskLimits(limits.chunkBytes(), bytes));
  }

  /**
   * Names the column that identifies a system, in the input and the output.
   *
   * @param name by default {@code id}
   * @return a solver that reads and writes that column
   */
  public SparkBatchSolver idColumn(String name) {
    return with(Role.ID, name);
  }

  /**
   * Names the input's column of matrices.
   *
   * @param name by default {@code a}
   * @return a solver that reads that column
   */
  public SparkBatchSolver matrixColumn(String name) {
    return with(Role.MATRIX, name);
  }

  /**
   * Names the input's column of right-hand sides.
   *
   * @param name by default {@code b}
   * @return a solver that reads that column
   */
  public SparkBatchSolver rightHandSideColumn(String name) {
    return with(Role.RIGHT_HAND_SIDE, name);
  }

  /**
   * Names the output's column of answers.
   *
   * @param name by default {@code x}
   * @return a solver that writes that column
   */
  public SparkBatchSolver solutionColumn(String name) {
    return with(Role.SOLUTION, name);
  }

  /**
   * Names the output's column of statuses.
   *
   * @param name by default {@code status}
   * @return a solver that writes that column
   */
  public SparkBatchSolver statusColumn(String name) {
    return with(Role.STATUS, name);
  }

  /**
   * Names the output's column of backward errors.
   *
   * @param name by default {@code backward_error}
   * @return a solver that writes that column
   */
  public SparkBatchSolver backwardErrorColumn(String name) {
    return with(Role.BACKWARD_ERROR, name);
  }

  /**
   * Names the output's column of reasons.
   *
   * @param name by default {@code reason}
   * @return a solver that writes that column
   */
  public SparkBatchSolver reasonColumn(String name) {
    return with(Role.REASON, name);
  }

  /**
   * Checks the options and the schema now, and solves when an action asks for the result.
   *
   * @param systems one system in each row; other columns are ignored
   * @return a row for each of them, in the same partition and order
   * @throws IllegalArgumentException if a column is missing or has a wrong type, or the options do
   *     not suit each other
   */
  public Dataset<Row> solve(Dataset<?> systems) {
    checkOptions();
    Dataset<Row> input = RowReader.select(systems, columns, limits);
    PartitionSolver solver =
        new PartitionSolver(recipe, broadcastPattern(systems), columns, limits, backend);
    return input.mapPartitions(solver, Encoders.row(columns.output(systems)));
  }

  /** Builds a solver as the executors will, so that what they would refuse is refused here. */
  void checkOptions() {
    columns.requireDistinct();
    long order = pattern == null ? 1 : pattern.rows();
    long smallest = (pattern == null ? 1 : pattern.storedEntries()) + order * recipe.rhsCount();
    if (smallest > limits.maxSystemEntries()) {
      throw new IllegalArgumentException("every system is too large: " + limits.excess(smallest));
    }
    BatchSolver unused = pattern == null ? recipe.dense(1) : recipe.sparse(pattern);
  }

  private @Nullable Broadcast<SharedPattern> broadcastPattern(Dataset<?> systems) {
    return pattern == null
        ? null
        : JavaSparkContext.fromSparkContext(systems.sparkSession().sparkContext())
            .broadcast(new SharedPattern(pattern));
  }

  private SparkBatchSolver with(Recipe other) {
    return new SparkBatchSolver(pattern, other, columns, limits, backend);
  }

  private SparkBatchSolver with(TaskLimits other) {
    return new SparkBatchSolver(pattern, recipe, columns, other, backend);
  }

  private SparkBatchSolver with(Role role, String name) {
    return new SparkBatchSolver(pattern, recipe, columns.with(role, name), limits, backend);
  }
}
