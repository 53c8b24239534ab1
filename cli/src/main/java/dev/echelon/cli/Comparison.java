package dev.echelon.cli;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.solution.Solution;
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

/** The findings on all backends, and the verdict on whether they agree. */
final class Comparison {
  /** Above this condition number, rounding alone can make an elimination fail. */
  private static final double DOUBTFUL_CONDITION = 1 / Acceptance.DOUBLE.largestError();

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
  private final List<Finding> findings = new ArrayList<>();

  /** The last backend with a sound answer, which is reference if it has one. */
  private final @Nullable Finding baseline;

  /** If no backend got to the end, the input is at fault, and the last error is thrown. */
  Comparison(
      LinearSystem system, List<Trial> trials, Map<String, String> unavailable, double tolerance) {
    this.system = system;
    this.unavailable = unavailable;
    if (trials.stream().allMatch(trial -> trial.solution().isEmpty())) {
      rethrowLastError(trials);
    }
    AnswerCheck check = new AnswerCheck(system, tolerance);
    Finding sound = null;
    for (int k = trials.size() - 1; k >= 0; k--) {
      Trial trial = trials.get(k);
      AnswerCheck.Errors errors = trial.hasAnswer() ? check.errorsOf(solutionOf(trial)) : null;
      Finding finding = new Finding(trial, errors, null);
      if (finding.hasSoundAnswer() && sound == null) {
        sound = finding;
      } else if (finding.hasSoundAnswer() && sound != null) {
        finding =
            new Finding(
                trial, errors, check.difference(solutionOf(trial), solutionOf(sound.trial())));
      }
      findings.add(0, finding);
    }
    baseline = sound;
  }

  private static void rethrowLastError(List<Trial> trials) {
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

  private static Solution solutionOf(Trial trial) {
    return trial.solution().orElseThrow();
  }

  LinearSystem system() {
    return system;
  }

  List<Finding> findings() {
    return findings;
  }

  /** The reason for each backend that could not be opened. */
  Map<String, String> unavailable() {
    return unavailable;
  }

  Optional<Finding> baseline() {
    return Optional.ofNullable(baseline);
  }

  /** The solution that speaks for all: the baseline's, or else any. */
  Solution typical() {
    return baseline != null
        ? solutionOf(baseline.trial())
        : findings.stream().flatMap(f -> f.trial().solution().stream()).findFirst().orElseThrow();
  }

  /** The baseline's median time over this backend's, if both were timed on the same method. */
  OptionalDouble speedup(Finding finding) {
    return baseline != null
            && baseline.isTimed()
            && finding.isTimed()
            && finding.route().equals(baseline.route())
        ? OptionalDouble.of(baseline.median().total() / finding.median().total())
        : OptionalDouble.empty();
  }

  Verdict verdict() {
    String wrong = names(Finding::isWrong);
    if (!wrong.isEmpty()) {
      return new Verdict(Status.DISAGREE, "a wrong answer came from " + wrong + ADVICE);
    }
    if (baseline == null) {
      return new Verdict(Status.NO_ANSWER, typical().message());
    }
    String differing = names(Finding::differs);
    if (!differing.isEmpty()) {
      return new Verdict(
          Status.DISAGREE,
          "%s and %s differ by more than the condition number allows%s"
              .formatted(differing, baseline.name(), ADVICE));
    }
    String failed = names(f -> !f.hasSoundAnswer() && f.trial().solution().isPresent());
    if (!failed.isEmpty()) {
      return verdictOnSplit(baseline.name() + " has an answer, but there is none from " + failed);
    }
    String broken = names(f -> f.trial().error().isPresent());
    if (!broken.isEmpty()) {
      return new Verdict(Status.INCONCLUSIVE, "an error stopped " + broken);
    }
    if (findings.stream().allMatch(f -> f.difference() == null)) {
      return new Verdict(
          Status.NOT_COMPARED,
          "only " + baseline.name() + " ran to the end; its answer passes the check on the host");
    }
    if (typical().iterations().isPresent()) {
      return new Verdict(Status.AGREE, "every answer meets the tolerance, checked on the host");
    }
    boolean bounded =
        findings.stream()
            .allMatch(f -> f.difference() == null || Double.isFinite(f.difference().allowed()));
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
    if (Acceptance.DOUBLE.looksSingular(answer)
        || !(answer.conditionEstimate().orElse(Double.NaN) < DOUBTFUL_CONDITION)) {
      return new Verdict(
          Status.INCONCLUSIVE,
          split + ", and rounding can decide that on a nearly singular matrix");
    }
    return new Verdict(
        Status.DISAGREE, split + ", though the matrix is far from singular" + ADVICE);
  }

  List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>(typical().warnings());
    for (Finding finding : findings) {
      finding.trial().warningsOfChoice().forEach(why -> warnings.add(finding.name() + ": " + why));
      if (finding.isTimed() && !finding.trial().isWarm()) {
        warnings.add(
            finding.name()
                + " was timed before the JVM had finished compiling; raise --time-limit");
      }
      if (finding.trial().timedOut()) {
        warnings.add(finding.name() + " was neither checked nor timed");
      }
      if (baseline != null && finding.hasSoundAnswer()) {
        if (!finding.route().equals(baseline.route())) {
          warnings.add(
              "%s ran %s, but %s ran %s; their times are not comparable"
                  .formatted(finding.name(), finding.route(), baseline.name(), baseline.route()));
        } else if (!solutionOf(finding.trial()).rank().equals(typical().rank())) {
          warnings.add(finding.name() + " and " + baseline.name() + " found different ranks");
        }
      }
    }
    return List.copyOf(warnings);
  }

  private String names(Predicate<Finding> test) {
    return findings.stream().filter(test).map(Finding::name).collect(Collectors.joining(" and "));
  }
}
