package dev.echelon.cli.compare;

import dev.echelon.cli.command.Failures;
import dev.echelon.cli.command.SolutionText;
import dev.echelon.solution.Solution;
import dev.echelon.support.AnswerCheck;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison found of one backend.
 *
 * @param errors the host's figures, if there is an answer
 * @param difference from the baseline's answer, if this is another that passed the host's check
 */
record BackendResult(
    BackendTrial trial,
    AnswerCheck.@Nullable Errors errors,
    AnswerCheck.@Nullable Difference difference) {

  String name() {
    return trial.name();
  }

  boolean isWrong() {
    return errors != null && !errors.pass();
  }

  boolean hasSoundAnswer() {
    return errors != null && errors.pass();
  }

  boolean differs() {
    return difference != null && !difference.isAllowed();
  }

  /** That of the solve, or else {@code wrong-answer}, {@code timed-out} or {@code error}. */
  String status() {
    if (isWrong()) {
      return "wrong-answer";
    }
    return trial
        .solution()
        .map(solution -> solution.status().label())
        .orElse(trial.timedOut() ? "timed-out" : "error");
  }

  /** Why there is no sound answer. */
  Optional<String> message() {
    if (isWrong()) {
      return Optional.of("it reported an answer that fails the check on the host");
    }
    if (trial.timedOut()) {
      return Optional.of("it was stopped at the time limit; raise --time-limit to include it");
    }
    return trial
        .error()
        .map(Failures::describe)
        .or(() -> trial.solution().filter(s -> !s.isSuccess()).map(Solution::message));
  }

  /** Empty unless the time was that of a sound answer. */
  List<SolveTimes> rounds() {
    return hasSoundAnswer() ? trial.rounds() : List.of();
  }

  boolean isTimed() {
    return !rounds().isEmpty();
  }

  SolveTimes median() {
    return SolveTimes.median(rounds());
  }

  double fastest() {
    return rounds().stream().mapToDouble(SolveTimes::total).min().orElseThrow();
  }

  double slowest() {
    return rounds().stream().mapToDouble(SolveTimes::total).max().orElseThrow();
  }

  /** The method that ran, which a guard may have changed on this backend alone. */
  String route() {
    return trial
        .solution()
        .map(s -> SolutionText.method(s) + s.fallback().map(reason -> ", as a fallback").orElse(""))
        .orElse("");
  }
}
