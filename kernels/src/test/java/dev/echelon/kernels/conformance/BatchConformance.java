package dev.echelon.kernels.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.batched.BatchFactors;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;
import dev.echelon.kernels.batched.BatchedKernels;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

interface BatchConformance extends Conformance {
  private BatchedKernels batched() {
    return bench().backend.batched();
  }

  private static double[] columnOf(Table table, int j) {
    return Arrays.copyOfRange(table.values, j * table.rows, (j + 1) * table.rows);
  }

  private static double largestIn(Table table, int j) {
    return Arrays.stream(columnOf(table, j)).map(Math::abs).max().orElse(0);
  }

  @ParameterizedTest
  @CsvSource({
    "lu,0,3,0",
    "lu,3,0,1",
    "lu,1,9,1",
    "lu,7,67,2",
    "lu,13,9,1",
    "lu,33,1,1",
    "cholesky,6,9,2",
    "cholesky,18,3,1",
    "lower,5,9,1",
    "lower,11,2,2",
    "upper,5,9,2",
    "upper,11,2,1",
    "band:0:0,4,3,1",
    "band:1:1,1,3,1",
    "band:1:1,50,35,1",
    "band:2:0,9,9,2",
    "band:0:3,9,2,1",
    "band:9:12,11,2,1",
    "band:8:2,25,2,1",
    "sparse,21,11,2",
    "cg:none,19,3,1",
    "cg:jacobi,9,9,2",
    "cg:ilu,21,9,1",
    "bicgstab:none,9,9,1",
    "bicgstab:jacobi,19,2,1",
    "bicgstab:ilu,21,9,2",
    "gmres:none,3,9,1",
    "gmres:jacobi,19,2,2",
    "gmres:ilu,21,9,1"
  })
  default void batchesAreSolvedAndReportedTruly(String name, int n, int count, int rightHandSides) {
    BatchCase batch = new BatchCase(name, n);
    Table a = batch.matrices(count, bench().random);
    Table b = bench().random(n * rightHandSides, count);

    BatchAnswer answer = BatchAnswer.of(bench(), batch.method, a, b, rightHandSides);

    boolean direct = batch.method.iteration().isEmpty();
    for (int s = 0; s < count; s++) {
      Table matrix = batch.matrix(a, s);
      Table x = BatchCase.rowByRow(answer.x(), s, n, rightHandSides);
      Table rhs = BatchCase.rowByRow(b, s, n, rightHandSides);
      Table residual = rhs.plus(matrix.times(x).times(-1));
      double norm = largestIn(matrix.abs().times(Table.filled(n, 1, 1)), 0);
      double[] report = columnOf(answer.report(), s);
      assertThat(report[BatchReport.OUTCOME]).isEqualTo(BatchReport.FINISHED);
      assertThat(report[BatchReport.STEPS] == 0).isEqualTo(direct);
      assertThat(report[BatchReport.MATRIX_NORM]).isCloseTo(norm, within(1e-14 * norm));
      for (int j = 0; j < rightHandSides; j++) {
        double rounding = 1e-15 * (norm * largestIn(x, j) + largestIn(rhs, j));
        assertThat(largestIn(residual, j))
            .isLessThan(direct ? 2 * rounding : BatchCase.TOLERANCE * Math.sqrt(n));
        assertThat(report[BatchReport.residualNorm(j)])
            .isCloseTo(largestIn(residual, j), within(rounding));
        assertThat(report[BatchReport.solutionNorm(j)]).isEqualTo(largestIn(x, j));
        assertThat(report[BatchReport.rightHandSideNorm(j)]).isEqualTo(largestIn(rhs, j));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "lu,5,1",
    "lu,10,1",
    "cholesky,5,2",
    "lower,4,1",
    "upper,4,1",
    "band:1:1,9,1",
    "sparse,9,1",
    "cg:jacobi,9,1",
    "cg:none,9,4",
    "bicgstab:ilu,9,1",
    "bicgstab:none,9,4",
    "gmres:none,9,4"
  })
  default void aSystemFailsAlone(String name, int n, int outcomeOfZeroMatrix) {
    BatchCase batch = new BatchCase(name, n);
    Table a = batch.matrices(5, bench().random);
    Table b = bench().random(n, 5);
    // A zero matrix and one of NaN come first, and move the others to new lanes.
    Table spoilt = Table.of(a.rows, 7, (i, s) -> s > 1 ? a.get(i, s - 2) : s == 0 ? 0 : Double.NaN);
    Table longer = Table.of(n, 7, (i, s) -> b.get(i, Math.max(0, s - 2)));

    BatchAnswer clean = BatchAnswer.of(bench(), batch.method, a, b, 1);
    BatchAnswer mixed = BatchAnswer.of(bench(), batch.method, spoilt, longer, 1);

    assertThat(mixed.report().get(BatchReport.OUTCOME, 0)).isEqualTo(outcomeOfZeroMatrix);
    assertThat(mixed.report().get(BatchReport.MATRIX_NORM, 1)).isNaN();
    assertThat(mixed.report().get(BatchReport.residualNorm(0), 1)).isNaN();
    for (int s = 0; s < 5; s++) {
      assertThat(columnOf(mixed.x(), s + 2)).isEqualTo(columnOf(clean.x(), s));
      assertThat(columnOf(mixed.report(), s + 2)).isEqualTo(columnOf(clean.report(), s));
    }
  }

  @ParameterizedTest
  @CsvSource({"band:1:1,17,11", "lu,6,9", "lu,9,3", "cholesky,5,9", "sparse,9,9", "cg:ilu,9,3"})
  default void storedFactorsGiveTheSameBits(String name, int n, int count) {
    BatchCase batch = new BatchCase(name, n);
    Table a = batch.matrices(count, bench().random);
    Table b = bench().random(2 * n, count);
    BatchAnswer expected = BatchAnswer.of(bench(), batch.method, a, b, 2);

    for (boolean transposed : BOTH) {
      try (BatchFactors factors = batched().factor(batch.method, bench().place(a, transposed))) {
        Block x = bench().output(b.rows, count);
        Block report = bench().output(BatchReport.rows(2), count);
        batched().solve(factors, bench().place(a), bench().place(b), x, report);
        bench().expectExactly(x, expected.x());
        bench().expectExactly(report, expected.report());
        if (batch.method.iteration().isEmpty()) {
          Operand inPlace = bench().place(b, transposed);
          batched().substitute(factors, inPlace);
          bench()
              .expectExactly(
                  inPlace.stored(), transposed ? expected.x().transpose() : expected.x());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0,2,3,2", "2,0,3,2", "1,1,1,9", "5,3,7,11", "9,14,6,3"})
  default void batchedProductsAreRounded(int m, int k, int n, int count) {
    Table a = bench().random(m * k, count);
    Table b = bench().random(k * n, count);
    Block c = bench().output(m * n, count);

    batched().multiply(m, k, n, bench().place(a), bench().place(b), c);

    for (int s = 0; s < count; s++) {
      Table left = BatchCase.rowByRow(a, s, m, k);
      Table right = BatchCase.rowByRow(b, s, k, n);
      Table actual = BatchCase.rowByRow(bench().fetch(c), s, m, n);
      Workbench.expectWithin(actual, left.times(right), left.abs().times(right.abs()), 2 * k + 2);
    }
  }

  @Test
  default void batchesRefuseWrongShapesAndClosedFactors() {
    BatchMethod method = BatchMethod.band(4, 1, 1);
    Block a = bench().place(bench().random(12, 3));
    BatchFactors factors = batched().factor(method, a);
    assertThatThrownBy(() -> batched().factor(method, a.rowRange(0, 11)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> batched().substitute(factors, bench().output(5, 3)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> batched().substitute(factors, bench().output(4, 2)))
        .isInstanceOf(IllegalArgumentException.class);
    factors.close();
    assertThatThrownBy(() -> batched().substitute(factors, bench().output(4, 3)))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  default void aMirrorCarriesARangeOfAnArrayThereAndBack() {
    double[] values = {1, 2, 3, 4, 5, 6};
    Block mirror = bench().backend.memory().mirror(values, 1, 2, 2);
    bench().scope.own(mirror.buffer());
    bench().backend.memory().write(values, 1, mirror);
    bench().backend.vectors().scale(2, mirror, mirror);
    bench().backend.memory().read(mirror, values, 1);
    assertThat(values).containsExactly(1, 4, 6, 8, 10, 6);
  }
}
