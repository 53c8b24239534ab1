package dev.echelon.bench.report;

import dev.echelon.bench.suite.Group;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A ratio with its row's title: one benchmark's, or the geometric mean over the real matrices. */
record Score(String title, Ratio ratio) {
  /** One for each comparison that has a ratio. */
  static List<Score> each(List<Comparison> comparisons) {
    return comparisons.stream()
        .flatMap(c -> c.ratio().map(ratio -> new Score(c.heading().title(), ratio)).stream())
        .toList();
  }

  /** The same, but the real matrices come last, as their mean. */
  static List<Score> summarized(List<Comparison> comparisons) {
    List<Comparison> others = comparisons.stream().filter(c -> !isReal(c)).toList();
    List<Ratio> real =
        comparisons.stream().filter(Score::isReal).flatMap(c -> c.ratio().stream()).toList();
    return Stream.concat(each(others).stream(), mean(real).stream()).toList();
  }

  /** The title counts the matrices, so that a mean over some never passes for one over all. */
  static Optional<Score> mean(List<Ratio> ratios) {
    String title = ratios.size() + " real matrices, geometric mean";
    return ratios.isEmpty()
        ? Optional.empty()
        : Optional.of(new Score(title, Ratio.geometricMean(ratios)));
  }

  private static boolean isReal(Comparison comparison) {
    return comparison.heading().group() == Group.REAL;
  }
}
