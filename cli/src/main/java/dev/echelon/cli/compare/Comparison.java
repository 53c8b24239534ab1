package dev.echelon.cli.compare;

import dev.echelon.cli.operands.LinearSystem;
import dev.echelon.solution.Solution;
import dev.echelon.support.AnswerCheck;
import dev.echelon.support.Promises;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The results of all backends, and the verdict on whether they agree. */
final class Comparison {
  private static final String ADVICE = "; run 'echelon backends --check'";

  enum Status {
    AGREE,
    NOT_COMPARED,
    DISAGREE,
    INCONCLUSIVE,
    NO_ANSWER;

    String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isSuccess() {
      return this == AGREE || this == NOT_COMPARED;
    }
  }

  record Verdict(Status status, String message) {}

  private final LinearSystem system;
  private final Map<String, String> unavailable;
  private final List<BackendResult> results = new ArrayList<>();

  /** The last backend with a sound answer, which is reference if it has one. */
  private final @Nullable BackendResult baseline;

  /** If no backend got to the end, the input is at fault, and the last error is thrown. */
  Comparison(
      LinearSystem system,
      List<BackendTrial> trials,
      Map<String, String> unavailable,
      double tolerance) {
    this.system = system;
    this.unavailable = unavailable;
    if (trials.stream().allMatch(trial -> trial.solution().isEmpty())) {
      rethrowLastError(trials);
    }
    AnswerCheck check = new AnswerCheck(system.a(), system.b(), tolerance);
    BackendResult sound = null;
    for (int k = trials.size() - 1; k >= 0; k--) {
      BackendTrial trial = trials.get(k);
      AnswerCheck.Errors errors = trial.hasAnswer() ? check.errorsOf(solutionOf(trial)) : null;
      BackendResult result = new BackendResult(trial, errors, null);
      if (result.hasSoundAnswer() && sound == null) {
        sound = result;
      } else if (result.hasSoundAnswer() && sound != null) {
        result =
            new BackendResult(
                trial, errors, check.difference(solutionOf(trial), solutionOf(sound.trial())));
      }
      results.add(0, result);
    }
    baseline = sound;
  }

  private static void rethrowLastError(List<BackendTrial> trials) {
    Throwable error =
        trials.stream()
            .flatMap(trial -> trial.error().stream())
            .reduce((first, last) -> last)
            .orElseThrow();
    if (error instanceof Error fatal) {
      throw fatal;
    }
    throw (RuntimeException) error;
  }

  private static Solution solutionOf(BackendTrial trial) {
    return trial.solution().orElseThrow();
  }

  LinearSystem system() {
    return system;
  }

  List<BackendResult> results() {
    return results;
  }

  /** The reason for each backend that could not be opened. */
  Map<String, String> unavailable() {
    return unavailable;
  }

  Optional<BackendResult> baseline() {
    return Optional.ofNullable(baseline);
  }

  /** The solution that speaks for all: the baseline's, or else any. */
  Solution typical() {
    return baseline != null
        ? solutionOf(baseline.trial())
        : results.stream().flatMap(r -> r.trial().solution().stream()).findFirst().orElseThrow();
  }

  /** The baseline's median time over this backend's, if both were timed on the same method. */
  OptionalDouble speedup(BackendResult result) {
    return baseline != null
            && baseline.isTimed()
            && result.isTimed()
            && result.route().equals(baseline.route())
        ? OptionalDouble.of(baseline.median().total() / result.median().total())
        : OptionalDouble.empty();
  }

  Verdict verdict() {
    String wrong = names(BackendResult::isWrong);
    if (!wrong.isEmpty()) {
      return new Verdict(Status.DISAGREE, "a wrong answer came from " + wrong + ADVICE);
    }
    if (baseline == null) {
      return new Verdict(Status.NO_ANSWER, typical().message());
    }
    String differing = names(BackendResult::differs);
    if (!differing.isEmpty()) {
      return new Verdict(
          Status.DISAGREE,
          "%s and %s differ by more than the condition number allows%s"
              .formatted(differing, baseline.name(), ADVICE));
    }
    String failed = names(r -> !r.hasSoundAnswer() && r.trial().solution().isPresent());
    if (!failed.isEmpty()) {
      return verdictOnSplit(baseline.name() + " has an answer, but there is none from " + failed);
    }
    String broken = names(r -> r.trial().error().isPresent());
    if (!broken.isEmpty()) {
      return new Verdict(Status.INCONCLUSIVE, "an error stopped " + broken);
    }
    if (results.stream().allMatch(r -> r.difference() == null)) {
      return new Verdict(
          Status.NOT_COMPARED,
          "only " + baseline.name() + " ran to the end; its answer passes the check on the host");
    }
    if (typical().iterations().isPresent()) {
      return new Verdict(Status.AGREE, "every answer meets the tolerance, checked on the host");
    }
    boolean bounded =
        results.stream()
            .allMatch(r -> r.difference() == null || Double.isFinite(r.difference().allowed()));
    return new Verdict(
        Status.AGREE,
        bounded
            ? "the answers differ no more than the condition number allows"
            : "every answer passes the check on the host; no condition number bounds their difference");
  }

  private Verdict verdictOnSplit(String split) {
    Solution answer = typical();
    if (answer.iterations().isPresent()) {
      return new Verdict(
          Status.INCONCLUSIVE, split + ", and rounding can decide whether an iteration converges");
    }
    if (!Promises.isFarFromSingular(answer)) {
      return new Verdict(
          Status.INCONCLUSIVE,
          split + ", and rounding can decide that on a nearly singular matrix");
    }
    return new Verdict(
        Status.DISAGREE, split + ", though the matrix is far from singular" + ADVICE);
  }

  List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>(typical().warnings());
    for (BackendResult result : results) {
      result.trial().warningsOfChoice().forEach(why -> warnings.add(result.name() + ": " + why));
      if (result.isTimed() && !result.trial().isWarm()) {
        warnings.add(
            result.name() + " was timed before the JVM had finished compiling; raise --time-limit");
      }
      if (result.trial().timedOut()) {
        warnings.add(result.name() + " was neither checked nor timed");
      }
      if (baseline != null && result.hasSoundAnswer()) {
        if (!result.route().equals(baseline.route())) {
          warnings.add(
              "%s ran %s, but %s ran %s; their times are not comparable"
                  .formatted(result.name(), result.route(), baseline.name(), baseline.route()));
        } else if (!solutionOf(result.trial()).rank().equals(typical().rank())) {
          warnings.add(result.name() + " and " + baseline.name() + " found different ranks");
        }
      }
    }
    return List.copyOf(warnings);
  }

  private String names(Predicate<BackendResult> test) {
    return results.stream()
        .filter(test)
        .map(BackendResult::name)
        .collect(Collectors.joining(" and "));
  }
}
