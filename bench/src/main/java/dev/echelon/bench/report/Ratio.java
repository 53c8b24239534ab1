package dev.echelon.bench.report;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.measure.Timing;
import dev.echelon.bench.measure.Timing.Outcome;
import dev.echelon.bench.suite.Contender.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One contender's speed over another's. It is only a lower bound if the other exceeded its cap. */
record Ratio(double value, boolean isBound) {
  static Optional<Ratio> of(Timing ours, Timing theirs) {
    if (ours.outcome() != Outcome.TIMED || !theirs.hasTime()) {
      return Optional.empty();
    }
    return Optional.of(
        new Ratio(theirs.median() / ours.median(), theirs.outcome() == Outcome.CAPPED));
  }

  /** Echelon against the fastest contender in that role. */
  static Optional<Ratio> against(Role role, Result result) {
    return result.all(role).stream()
        .flatMap(theirs -> of(result.ours(), theirs).stream())
        .min(Comparator.comparingDouble(Ratio::value));
  }

  static Ratio geometricMean(List<Ratio> ratios) {
    double logarithm = ratios.stream().mapToDouble(r -> Math.log(r.value)).average().orElseThrow();
    return new Ratio(Math.exp(logarithm), ratios.stream().anyMatch(Ratio::isBound));
  }

  /** Rounded down, so that no ratio looks better than it is. */
  String text() {
    int decimals = value >= 100 ? 0 : value >= 10 || (isBound && value >= 1) ? 1 : 2;
    double scale = Math.pow(10, decimals);
    double shown = Math.floor(value * scale + 1e-9) / scale;
    return (isBound ? "> " : "") + Cells.format("%,." + decimals + "f", shown);
  }
}
