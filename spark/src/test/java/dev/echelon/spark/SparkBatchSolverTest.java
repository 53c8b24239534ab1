package dev.echelon.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.batch.BatchSolution;
import dev.echelon.batch.BatchSolver;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.matrix.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkBatchSolverTest {
  private static final AtomicLong ROWS_READ = new AtomicLong();

  private final SparkSession spark = LocalSpark.session();

  @ParameterizedTest
  @ValueSource(strings = {"reference", "simd", "cuda"})
  void mixedOrdersComeBackInOrderWhateverTheChunks(String backend) {
    Systems.assumeAvailable(backend);
    Dataset<Row> systems = Systems.dataset(spark, 60, id -> Systems.dense(id, 2, false));
    SparkBatchSolver solver = SparkBatchSolver.dense().rightHandSides(2).backend(backend);

    List<Row> results = solver.solve(systems).collectAsList();

    Systems.assertAllSolved(results, 60, id -> 2 * Systems.mixedOrder(id));
    assertThat(results.stream().map(row -> row.getInt(0)).toList()).isSorted();
    assertThat(solver.chunkBytes(3_000).solve(systems).collectAsList()).isEqualTo(results);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "simd", "cuda"})
  void aPatternGivesTheBitsOfTheBatchSolver(String name) {
    Systems.assumeAvailable(name);
    Dataset<Row> systems =
        Systems.dataset(spark, 20, id -> Systems.row(id, Systems.PATTERN, 1, false));

    List<Row> results =
        SparkBatchSolver.sparse(Systems.PATTERN).backend(name).solve(systems).collectAsList();

    Systems.assertAllSolved(results, 20, id -> 7);
    Row last = Systems.row(19, Systems.PATTERN, 1, false);
    try (Backend backend = Backends.open(name)) {
      BatchSolution direct =
          BatchSolver.lu(Systems.PATTERN).solve(last.getAs(1), last.<double[]>getAs(2), backend);
      assertThat(results.get(19).getList(1)).isEqualTo(Arrays.stream(direct.x()).boxed().toList());
      assertThat(results.get(19).getDouble(3)).isEqualTo(direct.backwardError(0));
    }
  }

  @ParameterizedTest
  @CsvSource({"cg, JACOBI, false", "BiCGSTAB, ILU0, true", "gmres:999999999, NONE, true"})
  void iterationsMeetTheirTolerance(String method, BatchPreconditioner with, boolean sparse) {
    Dataset<Row> systems =
        Systems.dataset(
            spark,
            10,
            id -> sparse ? Systems.row(id, Systems.PATTERN, 1, false) : Systems.dense(id, 1, true));
    SparkBatchSolver solver =
        sparse ? SparkBatchSolver.sparse(Systems.PATTERN) : SparkBatchSolver.dense();

    Dataset<Row> results =
        solver.method(method).preconditioner(with).tolerance(1e-13).solve(systems);

    Systems.assertAllSolved(results.collectAsList(), 10, id -> sparse ? 7 : Systems.mixedOrder(id));
  }

  @ParameterizedTest
  @CsvSource({
    "cholesky, NONE, not-symmetric",
    "cg, NONE, not-symmetric",
    "gmres, NONE, not-converged",
    "gmres, ILU0, solved"
  })
  void theOptionsReachTheExecutors(String method, BatchPreconditioner with, String status) {
    SparkBatchSolver solver = SparkBatchSolver.dense().method(method).preconditioner(with);
    Dataset<Row> system = Systems.dataset(spark, 1, id -> Systems.dense(4, 1, false));

    // On a full pattern ILU(0) is exact, so only with it does one step suffice.
    Row result =
        (method.equals("cholesky") ? solver : solver.maxIterations(1)).solve(system).head();

    assertThat(result.<String>getAs("status")).isEqualTo(status);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Fault(Double[] a, Double[] b, String status, String reason) {}

  private static Double[] of(double... values) {
    return Arrays.stream(values).boxed().toArray(Double[]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "simd", "cuda"})
  void aBadRowGetsAStatusAndHarmsNoOther(String backend) {
    Systems.assumeAvailable(backend);
    Double[] a = of(4, 1, 1, 3);
    Double[] b = of(5, 4);
    assertRefused(
        SparkBatchSolver.dense().backend(backend),
        Systems.dense(3, 1, false),
        new Fault(null, b, "malformed", "a is null"),
        new Fault(a, null, "malformed", "b is null"),
        new Fault(of(), of(), "malformed", "a has length 0"),
        new Fault(of(4, 1, 1), b, "malformed", "a has length 3"),
        new Fault(a, of(5), "malformed", "b has length 1, but order 2"),
        new Fault(a, of(5, 4, 5, 4), "malformed", "one right-hand side needs 2"),
        new Fault(new Double[] {4.0, null, 1.0, 3.0}, b, "malformed", "a[1] is null"),
        new Fault(a, new Double[] {5.0, null}, "malformed", "b[1] is null"),
        new Fault(of(4, 1, 1, Double.NaN), b, "not-finite", "a[3] is NaN"),
        new Fault(a, of(Double.NEGATIVE_INFINITY, 4), "not-finite", "b[0] is -Infinity"),
        new Fault(of(1, 2, 2, 4), b, "singular", "singular"));
  }

  @Test
  void valuesMustFitThePattern() {
    SparseMatrix lower = Systems.band(2, 1, 0);
    assertRefused(
        SparkBatchSolver.sparse(lower),
        Systems.row(3, lower, 1, false),
        new Fault(of(4, 0, 1, 3), of(5, 4), "malformed", "the pattern has 3 entries"),
        new Fault(of(4, 1, 3), of(5, 4, 3), "malformed", "b has length 3"),
        new Fault(of(0, 1, 3), of(5, 4), "singular", "singular"));
  }

  /** Puts the good system after each fault. */
  private void assertRefused(SparkBatchSolver solver, Row good, Fault... faults) {
    List<Row> rows = new ArrayList<>();
    for (Fault fault : faults) {
      rows.add(RowFactory.create(null, fault.a, fault.b));
      rows.add(good);
    }

    List<Row> results = solver.solve(spark.createDataFrame(rows, Systems.SCHEMA)).collectAsList();

    assertThat(results).hasSameSizeAs(rows);
    for (int k = 0; k < faults.length; k++) {
      Row refused = results.get(2 * k);
      assertThat(refused.getString(4)).contains(faults[k].reason);
      assertThat(refused)
          .isEqualTo(RowFactory.create(null, null, faults[k].status, null, refused.get(4)));
      Systems.assertSolved(results.get(2 * k + 1), good.<double[]>getAs(2).length);
    }
  }

  @Test
  void theLimitOnASystemIsExactAndComesBeforeItsNumbersAreHandedOver() {
    Dataset<Row> systems = Systems.dataset(spark, 3, id -> Systems.dense(id, 1, false));
    long orderThree = 8 * (9 + 3);

    List<Row> results =
        SparkBatchSolver.dense().maxSystemBytes(orderThree).solve(systems).collectAsList();

    Systems.assertAllSolved(results.subList(0, 2), 2, Systems::mixedOrder);
    assertThat(results.get(2).getString(2)).isEqualTo("too-large");
    assertThat(results.get(2).getString(4)).contains("240 bytes", "maxSystemBytes");
    assertThat(
            RowReader.select(systems, ColumnNames.USUAL, new TaskLimits(1, orderThree))
                .collectAsList())
        .last()
        .isEqualTo(RowFactory.create(2, 25, 5, null, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "id; array(2d); 400",
        "id; null_array; 400",
        "named_struct('k', id, 'payload', map(1, array(repeat('x', 10000 + id)))); array(2d); 6"
      })
  void anEndlessPartitionIsReadAChunkAtATime(String id, String a, int mostRows) {
    ROWS_READ.set(0);
    Dataset<Row> endless =
        spark
            .range(0, Long.MAX_VALUE, 1, 1)
            .selectExpr("id", "cast(null as array<double>) as null_array")
            .filter((FilterFunction<Row>) row -> ROWS_READ.incrementAndGet() > 0)
            .selectExpr(id + " as id", a + " as a", "array(1d) as b");

    assertThat(SparkBatchSolver.dense().chunkBytes(100_000).solve(endless).takeAsList(1))
        .hasSize(1);

    assertThat(ROWS_READ.get()).isBetween(2L, (long) mostRows);
  }

  @Test
  void columnsTakeAnyNamesAndIdsAnyType() {
    Dataset<Row> systems =
        spark.sql(
            """
            SELECT named_struct('text', 'ü', 'bytes', X'00ff', 'when', timestamp'2020-02-29 01:02:03.456789',
                     'day', date'1500-01-01', 'price', 12345678901234567890.123456789BD, 'tags', map('k', array(1, null)),
                     'span', interval '3 01:02:03' day to second, 'any', parse_json('{"k": 1}')) AS `cell.key`,
                   array(2, 0, 0, 4) AS `j``ac`, array(1.5, 1.0) AS X, 'ignored' AS a""");

    Dataset<Row> results =
        SparkBatchSolver.dense()
            .idColumn("cell.key")
            .matrixColumn("j`ac")
            .rightHandSideColumn("x")
            .solutionColumn("step")
            .statusColumn("how")
            .backwardErrorColumn("eta")
            .reasonColumn("why")
            .solve(systems);

    assertThat(results.columns()).containsExactly("cell.key", "step", "how", "eta", "why");
    assertThat(results.schema().fields()[0]).isEqualTo(systems.schema().fields()[0]);
    Row result = results.select(col("`cell.key`").cast("string"), col("step")).head();
    assertThat(result.get(0))
        .isEqualTo(systems.select(col("`cell.key`").cast("string")).head().get(0));
    assertThat(result.getList(1)).containsExactly(0.75, 0.25);
  }

  @Test
  void noRowsGiveNoRows() {
    Dataset<Row> none =
        spark.range(2).filter("id < 0").selectExpr("id", "array(1) a", "array(1) b");
    assertThat(SparkBatchSolver.dense().solve(none).collectAsList()).isEmpty();
  }

  @Test
  void anUnavailableBackendFailsTheJob() {
    Dataset<Row> systems = Systems.dataset(spark, 1, id -> Systems.dense(id, 1, false));
    Dataset<Row> results = SparkBatchSolver.dense().backend("cuda:99").solve(systems);
    assertThatThrownBy(results::collectAsList)
        .hasMessageContaining("the cuda backend is unavailable");
  }
}
