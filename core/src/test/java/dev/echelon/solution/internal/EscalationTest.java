package dev.echelon.solution.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.solution.SingularMatrixException;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.solution.internal.Escalation.Takeover;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EscalationTest {
  private static Solution solved(String method) {
    return new Evidence(method, "none")
        .setIterate(DenseMatrix.ofColumn(new double[] {1}), 0, 0)
        .conclude(Verdict.passed(false));
  }

  private static Solution failed(String method, Status status) {
    return new Evidence(method, "none").conclude(Verdict.failed(status, "it failed"));
  }

  private static Solution neverRun() {
    throw new AssertionError("a remedy ran without cause");
  }

  private static Solution singular() {
    throw new SingularMatrixException(0);
  }

  @Test
  void onlyAnInaccurateSolutionGetsAMoreStableMethod() {
    for (Solution first : new Solution[] {solved("lu"), failed("lu", Status.SINGULAR)}) {
      assertThat(Escalation.from(first).ifInaccurate("qr", EscalationTest::neverRun).solution())
          .isSameAs(first);
    }
  }

  @Test
  void remediesAreTriedInTurnUntilOneSucceeds() {
    Solution solution =
        Escalation.from(failed("lu", Status.INACCURATE))
            .ifInaccurate("strict lu", () -> failed("lu", Status.INACCURATE))
            .ifInaccurate("qr", () -> solved("qr"))
            .ifInaccurate("svd", EscalationTest::neverRun)
            .solution();

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.fallback()).hasValue("lu was inaccurate, so qr took over");
  }

  @Test
  void theFirstFailureStandsAndTellsOfEachRemedy() {
    Solution solution =
        Escalation.from(failed("lu", Status.INACCURATE))
            .ifInaccurate("strict lu", () -> failed("lu", Status.SINGULAR))
            .ifInaccurate(
                "qr",
                () -> {
                  throw new InsufficientMemoryException("R", 2e9, "the heap", 1000);
                })
            .solution();

    assertThat(solution.status()).isEqualTo(Status.INACCURATE);
    assertThat(solution.warnings()).hasSize(2).startsWith("strict lu did no better");
    assertThat(solution.warnings().get(1)).startsWith("qr could not take over: R needs");
  }

  @Test
  void aTakeoverFromAMethodThatAutoChoseIsAWarning() {
    Solution solution =
        Escalation.from(failed("lu", Status.INACCURATE), /* methodWasNamed= */ false)
            .ifInaccurate("strict lu", () -> solved("lu"))
            .solution();

    assertThat(solution.fallback()).isEmpty();
    assertThat(solution.warnings()).containsExactly("lu was inaccurate, so strict lu took over");
  }

  @ParameterizedTest
  @CsvSource({
    "ALWAYS, qr, true",
    "IF_IT_SUCCEEDS, lu, true",
    "IF_IT_RUNS, qr, false",
    "IF_IT_RUNS_AND_SUCCEEDS, lu, false"
  })
  void theTakeoverSaysWhatBecomesOfARemedyThatFails(
      Takeover takeover, String standing, boolean exceptionPasses) {
    Escalation first = Escalation.from(solved("lu"));

    assertThat(
            first
                .because("lu grew", "qr", takeover, () -> failed("qr", Status.INACCURATE))
                .solution()
                .method())
        .isEqualTo(standing);
    if (exceptionPasses) {
      assertThatThrownBy(() -> first.because("lu grew", "qr", takeover, EscalationTest::singular))
          .isInstanceOf(SingularMatrixException.class);
    } else {
      assertThat(
              first
                  .because("lu grew", "qr", takeover, EscalationTest::singular)
                  .solution()
                  .warnings())
          .singleElement()
          .asString()
          .startsWith("lu grew, and qr could not take over: the matrix is singular");
    }
  }

  @Test
  void aQuietSecondTryLeavesNoTrace() {
    Solution second = solved("ldlt");

    assertThat(
            Escalation.from(failed("cholesky", Status.NOT_POSITIVE_DEFINITE))
                .quietlyIf(first -> !first.isSuccess(), () -> second)
                .quietlyIf(first -> !first.isSuccess(), EscalationTest::neverRun)
                .solution())
        .isSameAs(second);
  }
}
