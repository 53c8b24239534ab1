package dev.echelon.cli.check;

import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.ExitCode;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendException;
import dev.echelon.kernels.Backends;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The checks of {@code echelon backends --check}, with a column for each backend put to them. */
final class CheckTable {

  private final List<BackendCheck> checks;
  private final List<List<double[]>> expected;
  private final Map<String, List<BackendCheck.Verdict>> columns = new LinkedHashMap<>();

  CheckTable(List<BackendCheck> checks) {
    this.checks = checks;
    try (Backend reference = Backends.open("reference")) {
      expected = checks.stream().map(check -> check.results().apply(reference)).toList();
    }
  }

  static CheckTable ofAllChecks() {
    List<BackendCheck> all = new ArrayList<>(KernelChecks.all());
    all.addAll(FrontKernelChecks.all());
    all.addAll(BatchKernelChecks.all());
    all.addAll(SolverChecks.all());
    all.addAll(BatchSolverChecks.all());
    return new CheckTable(all);
  }

  /** Checks a backend and closes it. Returns its column as JSON. */
  List<CommandReport> add(String name, Backend backend) {
    List<BackendCheck.Verdict> verdicts = new ArrayList<>();
    List<CommandReport> entries = new ArrayList<>();
    columns.put(name, verdicts);
    try (backend) {
      for (int row = 0; row < checks.size(); row++) {
        BackendCheck.Verdict verdict = checks.get(row).judge(backend, expected.get(row));
        verdicts.add(verdict);
        CommandReport entry =
            new CommandReport()
                .key("name", checks.get(row).name())
                .key("passed", verdict.passed())
                .key("difference", verdict.difference());
        entries.add(verdict.failure() == null ? entry : entry.key("failure", verdict.failure()));
      }
    } catch (BackendException e) {
      // A device that has faulted fails to close as well, which must not cost the user the table.
      if (verdicts.stream().allMatch(BackendCheck.Verdict::passed)) {
        throw e;
      }
    }
    return entries;
  }

  /** Adds the table and the overall verdict. */
  CommandReport finish(CommandReport report) {
    report.blankLine().line(label("against reference"), cells(List.copyOf(columns.keySet())));
    for (int row = 0; row < checks.size(); row++) {
      List<String> cells = new ArrayList<>();
      for (List<BackendCheck.Verdict> column : columns.values()) {
        cells.add(cell(column.get(row)));
      }
      report.line(label(checks.get(row).name()), cells(cells));
    }
    report.blankLine();
    columns.forEach(
        (name, column) ->
            column.stream()
                .map(BackendCheck.Verdict::failure)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(failure -> report.line(name + " failed", failure)));
    boolean passed =
        columns.values().stream().flatMap(List::stream).allMatch(BackendCheck.Verdict::passed);
    return report
        .both("passed", "all passed", passed)
        .exitCode(passed ? ExitCode.SUCCESS : ExitCode.NO_ANSWER);
  }

  private static String cell(BackendCheck.Verdict verdict) {
    if (verdict.failure() != null) {
      return "FAILED";
    }
    return String.format(
        Locale.ROOT, "%s %.0e", verdict.passed() ? "ok" : "WRONG", verdict.difference());
  }

  private static String label(String text) {
    return String.format("%-24s", text);
  }

  private static String cells(List<String> texts) {
    return texts.stream()
        .map(text -> String.format("%-18s", text))
        .collect(Collectors.joining())
        .stripTrailing();
  }
}
