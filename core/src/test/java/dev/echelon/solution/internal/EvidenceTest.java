package dev.echelon.solution.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.matrix.DenseMatrix;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.solution.StopReason;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class EvidenceTest {
  private final Evidence full =
      new Evidence("gmres:30", "simd")
          .setIterate(DenseMatrix.ofColumn(new double[] {1, 2}), 1e-3, 1e-2)
          .setNormalResidual(1e-4)
          .setPreconditioner("ilu0")
          .setFallback("a reason")
          .setIterations(2)
          .setStopReason(StopReason.STAGNATED)
          .setHistory(new double[] {1, 0.1, 0.01})
          .setConditionEstimate(10)
          .setFactorNonzeros(3)
          .setRank(2)
          .setTimes(phase -> Duration.ofSeconds(phase == Phase.TOTAL ? 3 : 1))
          .warn("a warning");

  @Test
  void laterEvidenceDoesNotReachASolution() {
    Solution solution = full.conclude(Verdict.passed(false));
    full.warn("too late").setRank(1).setTimes(phase -> Duration.ZERO);

    assertThat(solution.warnings()).containsExactly("a warning");
    assertThat(solution.rank()).hasValue(2);
    assertThat(solution.time(Phase.TOTAL)).hasSeconds(3);
  }

  @Test
  void aCopyLosesNothing() throws ReflectiveOperationException {
    Solution failure = full.conclude(Verdict.failed(Status.NOT_CONVERGED, "it stalled"));
    Solution bare = new Evidence("", "").conclude(Verdict.passed(false));
    for (var field : JudgedSolution.class.getDeclaredFields()) {
      field.setAccessible(true);
      assertThat(field.get(failure)).as("this test sets %s", field).isNotEqualTo(field.get(bare));
    }

    assertThat(Solutions.asLeastSquares(failure)).usingRecursiveComparison().isEqualTo(failure);
  }

  @Test
  void aCopyLeavesItsOriginalAlone() {
    Solution original = full.conclude(Verdict.passed(false));
    Solution copy = Solutions.withWarning(Solutions.asLeastSquares(original), "another");

    assertThat(copy.status()).isEqualTo(Status.LEAST_SQUARES);
    assertThat(copy.warnings()).containsExactly("a warning", "another");
    assertThat(original.status()).isEqualTo(Status.SOLVED);
    assertThat(original.warnings()).containsExactly("a warning");
  }
}
