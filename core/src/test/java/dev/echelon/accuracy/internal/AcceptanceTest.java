package dev.echelon.accuracy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.matrix.DenseMatrix;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.solution.internal.Evidence;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class AcceptanceTest {
  private static final Acceptance ACCEPTANCE = Acceptance.DOUBLE;

  private static Evidence evidence(double error, double residual, double condition) {
    return new Evidence("lu", "none")
        .setIterate(DenseMatrix.ofColumn(new double[] {1}), error, residual)
        .setConditionEstimate(condition);
  }

  private static List<Solution> everyVerdict(Supplier<Evidence> evidence) {
    return List.of(
        ACCEPTANCE.judgeSolve(evidence.get(), 1),
        ACCEPTANCE.judgeInverse(evidence.get()),
        ACCEPTANCE.judgeParticularSolution(
            evidence.get(), evidence.get().backwardError(), () -> ""));
  }

  @Test
  void everyKindOfAnswerPassesUpToTheSameError() {
    assertThat(everyVerdict(() -> evidence(1e-12, 0, 1)))
        .allMatch(solution -> solution.status() == Status.SOLVED && solution.warnings().isEmpty());
    for (double error : new double[] {Math.nextUp(1e-12), Double.POSITIVE_INFINITY, Double.NaN}) {
      assertThat(everyVerdict(() -> evidence(error, 0, 1)))
          .allMatch(solution -> solution.status() == Status.INACCURATE);
    }
  }

  @Test
  void withNoIterateNothingPasses() {
    assertThat(everyVerdict(() -> new Evidence("lu", "none").setConditionEstimate(1)))
        .allMatch(s -> s.status() == Status.INACCURATE && s.message().contains("overflows"));
  }

  @Test
  void everyKindOfAnswerIsWarnedOfFromTheSameCondition() {
    assertThat(everyVerdict(() -> evidence(0, 0, 1e15))).allMatch(s -> s.warnings().isEmpty());
    assertThat(everyVerdict(() -> evidence(0, 0, Math.nextUp(1e15))))
        .allMatch(s -> s.isSuccess() && s.warnings().get(0).contains("to working precision"));
  }

  @Test
  void aMinimiserIsJudgedByItsNormalResidual() {
    Solution far = ACCEPTANCE.judgeSolve(evidence(0.5, 0.5, 1).setNormalResidual(1e-16), 1);
    Solution wrong = ACCEPTANCE.judgeSolve(evidence(0, 0, 1).setNormalResidual(1e-9), 1);

    assertThat(far.status()).isEqualTo(Status.LEAST_SQUARES);
    assertThat(far.warnings()).isEmpty();
    assertThat(wrong.status()).isEqualTo(Status.INACCURATE);
  }

  @Test
  void anXThatDoesNotReproduceBLooksSingular() {
    Solution solution = ACCEPTANCE.judgeSolve(evidence(1e-16, 1e-3, 1e14), 1);

    assertThat(solution.warnings()).singleElement().asString().contains("1.0e-03 times b");
    assertThat(ACCEPTANCE.looksSingular(solution)).isTrue();
    assertThat(ACCEPTANCE.looksSingular(ACCEPTANCE.judgeSolve(evidence(1e-16, 1e-4, 1e14), 1)))
        .isFalse();
  }

  @Test
  void aSystemIsInconsistentIfOnlyItsEquationsWithoutAPivotFail() {
    Solution solution = ACCEPTANCE.judgeParticularSolution(evidence(0.1, 0.1, 1), 0, () -> "row 3");

    assertThat(solution.status()).isEqualTo(Status.SINGULAR);
    assertThat(solution.message()).isEqualTo("row 3");
  }
}
