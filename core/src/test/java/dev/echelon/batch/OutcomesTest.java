package dev.echelon.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.echelon.kernels.batched.BatchReport;
import dev.echelon.solution.Status;
import dev.echelon.solution.StopReason;
import dev.echelon.solution.internal.Outcomes;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Stop reasons, kernels' outcomes and batches' statuses all meet in {@link Status}. */
class OutcomesTest {
  @Test
  void everyStopReasonHasItsStatus() {
    assertThat(
            Arrays.stream(StopReason.values()).map(r -> r.label() + " " + Outcomes.of(r).label()))
        .containsExactly(
            "converged solved",
            "least-squares-converged least-squares",
            "stagnated not-converged",
            "diverged not-converged",
            "breakdown breakdown",
            "not-finite breakdown",
            "iteration-limit not-converged");
  }

  @ParameterizedTest
  @CsvSource({
    "FINISHED, INACCURATE, INACCURATE",
    "ZERO_PIVOT, SINGULAR, BREAKDOWN",
    "NOT_POSITIVE, NOT_POSITIVE_DEFINITE, NOT_POSITIVE_DEFINITE",
    "NOT_CONVERGED, NOT_CONVERGED, NOT_CONVERGED",
    "BREAKDOWN, BREAKDOWN, BREAKDOWN"
  })
  void everyOutcomeOfAKernelHasItsStatus(String name, Status direct, Status iterative)
      throws ReflectiveOperationException {
    int outcome = BatchReport.class.getField(name).getInt(null);

    assertThat(Outcomes.ofRejected(outcome, /* iterative= */ false)).isEqualTo(direct);
    assertThat(Outcomes.ofRejected(outcome, /* iterative= */ true)).isEqualTo(iterative);
  }

  @Test
  void anUnknownOutcomeIsNotGuessedAt() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Outcomes.ofRejected(99, /* iterative= */ true));
  }

  @ParameterizedTest
  @EnumSource(names = "LEAST_SQUARES", mode = EnumSource.Mode.EXCLUDE)
  void aStatusKeepsItsNameInABatchAndBack(Status status) {
    assertThat(BatchStatus.of(status).label()).isEqualTo(status.label());
    assertThat(BatchStatus.of(status).status()).isEqualTo(status);
  }

  @Test
  void aStatusThatOnlyOneSideHasTakesTheNearest() {
    assertThat(BatchStatus.of(Status.LEAST_SQUARES)).isEqualTo(BatchStatus.SOLVED);
    assertThat(BatchStatus.NOT_SYMMETRIC.status()).isEqualTo(Status.NOT_POSITIVE_DEFINITE);
  }

  @Test
  void aSystemOfABatchHasNoStatusUntilItIsJudged() {
    BatchSolution solution = BatchSolution.uniform(2, 1, /* iterative= */ false);
    solution.conclude(0, BatchStatus.SOLVED);

    assertThat(solution.status(0)).isEqualTo(BatchStatus.SOLVED);
    assertThatIllegalStateException().isThrownBy(() -> solution.status(1));
    assertThatIllegalStateException().isThrownBy(solution::x);
  }
}
