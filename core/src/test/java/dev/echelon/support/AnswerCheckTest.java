package dev.echelon.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.Echelon;
import dev.echelon.Solver;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.Matrix;
import dev.echelon.solution.Solution;
import org.junit.jupiter.api.Test;

class AnswerCheckTest {
  private static final Solver SOLVER =
      Echelon.solver().backend(BackendOptions.defaults().name("reference"));
  private static final Matrix A = Gallery.poisson2d(12);
  private static final DenseMatrix B = DenseMatrix.of(A.rows(), 1, (i, j) -> Math.sin(i));

  private final AnswerCheck check = new AnswerCheck(A, B, Promises.ITERATION_TOLERANCE);

  @Test
  void aDirectAnswerToANearbySystemFails() {
    DenseMatrix nearby = DenseMatrix.of(A.rows(), 1, (i, j) -> B.get(i, j) + 1e-9);
    Solution right = SOLVER.solve(A, B);
    Solution wrong = SOLVER.solve(A, nearby);

    assertThat(check.errorsOf(right).pass()).isTrue();
    assertThat(check.errorsOf(wrong).pass()).isFalse();
    assertThat(check.errorsOf(wrong).backward()).isGreaterThan(Promises.largestDirectError());
  }

  @Test
  void anIterationIsHeldToItsTolerance() {
    Solver cg = SOLVER.method("cg");

    assertThat(check.errorsOf(cg.solve(A, B)).pass()).isTrue();
    assertThat(check.errorsOf(cg.tolerance(1e-6).solve(A, B)).pass()).isFalse();
  }

  @Test
  void twoMethodsDifferWithinAFiniteBound() {
    AnswerCheck.Difference difference =
        check.difference(SOLVER.method("qr").solve(A, B), SOLVER.solve(A, B));

    assertThat(difference.found()).isPositive().isLessThan(difference.allowed());
    assertThat(difference.allowed()).isLessThan(1e-10);
  }

  @Test
  void onlyAModestConditionEstimateIsFarFromSingular() {
    DenseMatrix hilbert = DenseMatrix.of(10, 10, (i, j) -> 1.0 / (i + j + 1));

    assertThat(Promises.isFarFromSingular(SOLVER.solve(A, B))).isTrue();
    assertThat(Promises.isFarFromSingular(SOLVER.method("cg").solve(A, B))).isFalse();
    assertThat(Promises.isFarFromSingular(SOLVER.solve(hilbert, hilbert.column(0)))).isFalse();
  }
}
