package dev.echelon.bench.report;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.measure.Timing;
import dev.echelon.bench.measure.Timing.Outcome;
import dev.echelon.bench.suite.Contender.Role;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How the tables write their figures. An empty cell is a figure that does not exist. */
public final class Cells {
  private Cells() {}

  /** One line on a result, with every contender, and the reason for each that has no time. */
  public static String progress(Result result) {
    return result.timings().stream()
        .filter(timing -> timing.role() != Role.PEAK || !timing.hasTime())
        .map(t -> t.contender() + " " + time(t) + (t.hasTime() ? "" : " (" + t.detail() + ")"))
        .collect(Collectors.joining(", ", result.heading().name() + ": ", ""));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would need a library of its own.
  static String format(String pattern, Object... figures) {
    return String.format(Locale.ROOT, pattern, figures);
  }

  static String seconds(double seconds) {
    return seconds >= 0.9995 ? format("%.3g s", seconds) : format("%.3g ms", 1e3 * seconds);
  }

  static String time(Timing timing) {
    return switch (timing.outcome()) {
      case TIMED -> seconds(timing.median());
      case CAPPED -> "> " + seconds(timing.median());
      case FAILED -> "failed";
      case MISSING -> "not installed";
    };
  }

  /** With the threads and the setting that were fastest. */
  static String timeAndVariant(Timing timing) {
    if (timing.outcome() != Outcome.TIMED) {
      return time(timing);
    }
    String setting = timing.detail().isEmpty() ? "" : ", " + timing.detail();
    return time(timing) + " (" + timing.threads() + setting + ")";
  }

  static String error(Timing timing) {
    if (timing.outcome() != Outcome.TIMED) {
      return "";
    }
    return timing.error() == 0 ? "0" : format("%.0e", timing.error());
  }

  static String errors(List<Timing> timings) {
    return String.join(
        ", ", timings.stream().map(Cells::error).map(e -> e.isEmpty() ? "none" : e).toList());
  }

  /** The least and the greatest ratio within a round. */
  static String range(Timing ours, Timing theirs) {
    DoubleSummaryStatistics ratios =
        IntStream.range(0, Math.min(ours.seconds().size(), theirs.seconds().size()))
            .mapToDouble(round -> theirs.seconds().get(round) / ours.seconds().get(round))
            .summaryStatistics();
    return ratios.getCount() < 2
        ? ""
        : new Ratio(ratios.getMin(), false).text() + "–" + new Ratio(ratios.getMax(), false).text();
  }

  static String shareOfPeak(Result result) {
    if (!result.ours().hasTime()) {
      return "";
    }
    double rate = result.work() / result.ours().median();
    return result
        .timed(Role.PEAK)
        .map(Timing::median)
        .map(peak -> format("%.0f%% of %.0f %s", 100 * rate * peak, 1 / peak, result.unit()))
        .orElse("");
  }
}
