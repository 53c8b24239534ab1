package dev.echelon.cli.compare;

import dev.echelon.cli.command.SolutionText;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;

/** A comparison as cells of text, with a column for each backend, for the terminal and the page. */
final class ComparisonTable {
  private static final String NOTHING = "-";

  private final Comparison comparison;
  private final List<List<String>> rows = new ArrayList<>();

  private ComparisonTable(Comparison comparison) {
    this.comparison = comparison;
  }

  /** The first row names the backends, and the first cell of each row is its label. */
  static List<List<String>> of(Comparison comparison) {
    ComparisonTable table = new ComparisonTable(comparison);
    table.add("backend", BackendResult::name);
    table.add("status", BackendResult::status);
    table.addTimes();
    table.addAccuracy();
    return table.rows;
  }

  private void addTimes() {
    add("median time", r -> r.trial().isEmulated() ? "not timed" : median(r));
    add("fastest to slowest", ComparisonTable::range);
    add("rounds", r -> r.isTimed() ? String.valueOf(r.rounds().size()) : NOTHING);
    add(
        "speed-up",
        r ->
            comparison.speedup(r).stream()
                .mapToObj(s -> String.format(Locale.ROOT, "%.2f", s))
                .findAny()
                .orElse(NOTHING));
  }

  private void addAccuracy() {
    add("iterations", r -> count(r, Solution::iterations));
    add("rank", r -> count(r, Solution::rank));
    add(
        "backward error",
        r -> r.errors() == null ? NOTHING : SolutionText.figure(r.errors().backward()));
    add(
        "relative residual",
        r -> r.errors() == null ? NOTHING : SolutionText.figure(r.errors().relativeResidual()));
    if (comparison.typical().status() == Status.LEAST_SQUARES) {
      add(
          "normal residual",
          r -> r.errors() == null ? NOTHING : SolutionText.figure(r.errors().normalResidual()));
    }
    add(
        "difference in x",
        r -> r.difference() == null ? NOTHING : SolutionText.figure(r.difference().found()));
    add(
        "difference allowed",
        r -> r.difference() == null ? NOTHING : bound(r.difference().allowed()));
  }

  /** Leaves out a row that says nothing. */
  private void add(String label, Function<BackendResult, String> cell) {
    List<String> row = new ArrayList<>(comparison.results().stream().map(cell).toList());
    if (!row.stream().allMatch(NOTHING::equals)) {
      row.add(0, label);
      rows.add(row);
    }
  }

  private static String median(BackendResult result) {
    if (!result.isTimed()) {
      return NOTHING;
    }
    SolveTimes.Unit unit = SolveTimes.Unit.suiting(result.median().total());
    return unit.digits(result.median().total()) + " " + unit.name();
  }

  private static String range(BackendResult result) {
    if (result.rounds().size() < 2) {
      return NOTHING;
    }
    SolveTimes.Unit unit = SolveTimes.Unit.suiting(result.median().total());
    return unit.digits(result.fastest())
        + " to "
        + unit.digits(result.slowest())
        + " "
        + unit.name();
  }

  private static String count(BackendResult result, Function<Solution, OptionalInt> figure) {
    OptionalInt count = result.trial().solution().map(figure).orElse(OptionalInt.empty());
    return count.isPresent() ? String.valueOf(count.getAsInt()) : NOTHING;
  }

  private static String bound(double value) {
    return Double.isFinite(value) ? SolutionText.figure(value) : "no bound";
  }
}
