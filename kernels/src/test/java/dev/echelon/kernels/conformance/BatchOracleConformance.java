package dev.echelon.kernels.conformance;

import static dev.echelon.kernels.batched.BatchReport.BREAKDOWN;
import static dev.echelon.kernels.batched.BatchReport.FINISHED;
import static dev.echelon.kernels.batched.BatchReport.NOT_CONVERGED;
import static dev.echelon.kernels.batched.BatchReport.NOT_POSITIVE;
import static dev.echelon.kernels.batched.BatchReport.ZERO_PIVOT;
import static dev.echelon.kernels.conformance.Workbench.UNIT_ROUNDOFF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.batched.BatchFactors;
import dev.echelon.kernels.batched.BatchIteration;
import dev.echelon.kernels.batched.BatchIteration.Recurrence;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchMethod.Kind;
import dev.echelon.kernels.batched.FactorPattern;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The batched kernels against the oracle's. A residual cannot show a wrong preconditioner or
 * recurrence, since starting afresh still reaches the tolerance; the iterates and steps do.
 */
interface BatchOracleConformance extends Conformance {
  @ParameterizedTest
  @CsvSource({
    "lu,4",
    "lu,19",
    "cholesky,13",
    "lower,9",
    "upper,9",
    "band:1:1,23",
    "band:4:2,17",
    "sparse,21",
    "cg:none,31",
    "cg:jacobi,31",
    "cg:ilu,31",
    "bicgstab:none,31",
    "bicgstab:jacobi,31",
    "bicgstab:ilu,31",
    "gmres:none,31",
    "gmres:jacobi,31",
    "gmres:ilu,31"
  })
  default void batchesGetTheOraclesSolutions(String name, int n) {
    int count = 5;
    BatchCase batch = new BatchCase(name, n);
    Table a = batch.matrices(count, bench().random);
    Table b = bench().random(2 * n, count);

    BatchAnswer actual = BatchAnswer.of(bench(), batch.method, a, b, 2);

    BatchAnswer expected = BatchAnswer.of(bench().oracle(), batch.method, a, b, 2);
    double backwardError =
        batch.method.iteration().isPresent() ? BatchCase.TOLERANCE : UNIT_ROUNDOFF;
    for (int s = 0; s < count; s++) {
      assertThat(actual.outcome(s)).isEqualTo(expected.outcome(s));
      // Rounding decides a step whose residual is close to the tolerance.
      assertThat(actual.steps(s)).isCloseTo(expected.steps(s), within(1));
      Workbench.expectNear(
          BatchCase.rowByRow(actual.x(), s, n, 2),
          BatchCase.rowByRow(expected.x(), s, n, 2),
          2 * n * backwardError * bench().condition(batch.matrix(a, s)));
    }
  }

  /** GMRES starts afresh after 6 steps. */
  @ParameterizedTest
  @CsvSource({
    "cg:none,0",
    "cg:none,5",
    "cg:jacobi,4",
    "cg:ilu,2",
    "bicgstab:none,3",
    "bicgstab:jacobi,2",
    "bicgstab:ilu,1",
    "gmres:none,8",
    "gmres:jacobi,5",
    "gmres:ilu,2"
  })
  default void anIterationCutShortHasTheOraclesIterate(String name, int maxSteps) {
    int n = 31;
    int count = 3;
    BatchCase batch = new BatchCase(name, n, maxSteps);
    Table a = batch.matrices(count, bench().random);
    Table b = bench().random(n, count);

    BatchAnswer actual = BatchAnswer.of(bench(), batch.method, a, b, 1);

    BatchAnswer expected = BatchAnswer.of(bench().oracle(), batch.method, a, b, 1);
    Workbench.expectNear(actual.x(), expected.x(), 4 * n * UNIT_ROUNDOFF);
    for (int s = 0; s < count; s++) {
      assertThat(actual.outcome(s)).isEqualTo(NOT_CONVERGED);
      assertThat(actual.steps(s)).isEqualTo(maxSteps);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cg:none", "cg:jacobi", "gmres:ilu"})
  default void preconditionersAreTheOracles(String name) {
    BatchCase batch = new BatchCase(name, 21);
    expectTheOraclesSubstitution(batch.method, batch.matrices(5, bench().random));
  }

  @Test
  default void incompleteFactorsOfAPermutedMatrixAreTheOracles() {
    int n = 11;
    int[] rowOrder = IntStream.range(0, n).map(i -> (3 * i + 1) % n).toArray();
    int[] columnOrder = IntStream.range(0, n).map(i -> (7 * i + 4) % n).toArray();
    CompressedRows kept = BatchCase.pattern(n, (i, j) -> i.equals(j) || (2 * i + j) % 3 != 0);
    CompressedRows full = BatchCase.pattern(n, (i, j) -> true);
    Table a = bench().random(n * n, 3);
    for (int s = 0; s < a.cols; s++) {
      for (int k = 0; k < n; k++) {
        a = a.with(rowOrder[k] * n + columnOrder[k], s, n + s);
      }
    }

    expectTheOraclesSubstitution(
        BatchMethod.sparse(FactorPattern.of(full, kept, rowOrder, columnOrder)), a);
  }

  private void expectTheOraclesSubstitution(BatchMethod method, Table a) {
    Table b = bench().random(2 * method.order(), a.cols);
    Workbench.expectNear(
        substitute(bench(), method, a, b),
        substitute(bench().oracle(), method, a, b),
        4 * method.order() * UNIT_ROUNDOFF);
  }

  private static Table substitute(Workbench bench, BatchMethod method, Table a, Table b) {
    try (BatchFactors factors = bench.backend.batched().factor(method, bench.place(a))) {
      Block x = bench.place(b);
      bench.backend.batched().substitute(factors, x);
      return bench.fetch(x);
    }
  }

  @Test
  default void eliminationsFailAsTheOraclesDo() {
    Table singular = Table.column(1, 1, 1, 1);
    Table indefinite = Table.column(1, 2, 2, 1);
    Table b = Table.column(1, 0);
    CompressedRows full = BatchCase.pattern(2, (i, j) -> true);
    FactorPattern exact = FactorPattern.of(full, full, new int[] {0, 1}, new int[] {0, 1});
    var iteration = BatchIteration.of(Recurrence.GMRES, 2, BatchCase.TOLERANCE, 9);

    expectEnd(BatchMethod.dense(Kind.LU, 2), singular, b, ZERO_PIVOT, 0);
    expectEnd(BatchMethod.dense(Kind.LU, 2), Table.column(0, 1, 1, 0), b, FINISHED, 0);
    expectEnd(BatchMethod.band(2, 1, 1), Table.column(9, 1, 1, 1, 1, 9), b, ZERO_PIVOT, 0);
    expectEnd(BatchMethod.dense(Kind.CHOLESKY, 2), singular, b, NOT_POSITIVE, 0);
    expectEnd(BatchMethod.dense(Kind.CHOLESKY, 2), indefinite, b, NOT_POSITIVE, 0);
    expectEnd(BatchMethod.sparse(exact), Table.column(0, 1, 1, 0), b, ZERO_PIVOT, 0);
    expectEnd(BatchMethod.iterative(exact, iteration), singular, b, ZERO_PIVOT, 0);
  }

  @Test
  default void iterationsEndAsTheOraclesDo() {
    // Ar is orthogonal to r, so GMRES gains nothing until its second step.
    Table rotation = Table.column(0, 1, -1, 0);
    Table b = Table.column(1, 0);

    expectEnd(unpreconditioned(Recurrence.GMRES, 1), rotation, b, NOT_CONVERGED, 1);
    expectEnd(unpreconditioned(Recurrence.GMRES, 2), rotation, b, FINISHED, 2);
    expectEnd(unpreconditioned(Recurrence.BICGSTAB, 1), rotation, b, BREAKDOWN, 0);
    expectEnd(unpreconditioned(Recurrence.CG, 1), Table.column(1, 2, 2, 1), b, NOT_POSITIVE, 1);
    for (Recurrence recurrence : Recurrence.values()) {
      BatchMethod method = unpreconditioned(recurrence, 2);
      expectEnd(method, rotation, Table.column(0, 0), FINISHED, 0);
      expectEnd(method, Table.column(2, 0, 0, 2), b, FINISHED, 1);
    }
    // The first right-hand side fails, and the second is an eigenvector.
    Table two = Table.column(0, 1, 1, 0);
    expectEnd(unpreconditioned(Recurrence.CG, 1), Table.column(1, 0, 0, -1), two, NOT_POSITIVE, 1);
  }

  private static BatchMethod unpreconditioned(Recurrence recurrence, int restart) {
    return BatchMethod.iterative(
        BatchCase.pattern(2, (i, j) -> true),
        BatchIteration.of(recurrence, restart, BatchCase.TOLERANCE, 9));
  }

  /** For one system of order 2, whose end can be worked out on paper. */
  private void expectEnd(BatchMethod method, Table a, Table b, int outcome, int steps) {
    for (Workbench bench : List.of(bench().oracle(), bench())) {
      BatchAnswer answer = BatchAnswer.of(bench, method, a, b, b.rows / 2);
      assertThat(List.of(answer.outcome(0), answer.steps(0)))
          .as("the outcome and steps on %s", bench.backend.name())
          .containsExactly(outcome, steps);
    }
  }
}
