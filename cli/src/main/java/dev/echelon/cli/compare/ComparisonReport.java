package dev.echelon.cli.compare;

import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.ExitCode;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.support.AnswerCheck;
import java.util.ArrayList;
import java.util.List;

/** A comparison for the terminal and as JSON. */
final class ComparisonReport {
  private ComparisonReport() {}

  static CommandReport of(Comparison comparison) {
    Comparison.Verdict verdict = comparison.verdict();
    Solution typical = comparison.typical();
    CommandReport report =
        new CommandReport()
            .both("status", "status", verdict.status().label())
            .both("message", "reason", verdict.message())
            .exitCode(verdict.status().isSuccess() ? ExitCode.SUCCESS : ExitCode.NO_ANSWER);
    comparison.system().describe(report).both("method", "method", typical.method());
    typical.preconditioner().ifPresent(p -> report.both("preconditioner", "preconditioner", p));
    typical
        .conditionEstimate()
        .ifPresent(value -> report.figure("conditionEstimate", "condition about", value));
    comparison.baseline().ifPresent(baseline -> report.key("baseline", baseline.name()));
    report.blankLine().table(ComparisonTable.of(comparison)).blankLine();

    List<CommandReport> backends = new ArrayList<>();
    for (BackendResult result : comparison.results()) {
      report.line(result.name(), result.trial().device());
      result.message().filter(m -> !m.equals(verdict.message())).ifPresent(m -> report.line("", m));
      backends.add(entry(result, comparison));
    }
    comparison
        .unavailable()
        .forEach(
            (name, reason) -> {
              report.line(name, "unavailable: " + reason);
              backends.add(
                  new CommandReport()
                      .key("name", name)
                      .key("available", false)
                      .key("reason", reason));
            });
    return report.key("backends", backends).warnings(comparison.warnings());
  }

  private static CommandReport entry(BackendResult result, Comparison comparison) {
    BackendTrial trial = result.trial();
    CommandReport entry =
        new CommandReport()
            .key("name", trial.name())
            .key("available", true)
            .key("device", trial.device())
            .key("emulated", trial.isEmulated())
            .key("status", result.status());
    result.message().ifPresent(message -> entry.key("message", message));
    trial.solution().ifPresent(solution -> addSolution(solution, result, entry));
    AnswerCheck.Difference difference = result.difference();
    if (difference != null) {
      entry.key("difference", difference.found()).key("allowedDifference", difference.allowed());
    }
    if (result.isTimed()) {
      entry.key("warm", trial.isWarm()).key("seconds", seconds(result));
      comparison.speedup(result).ifPresent(speedup -> entry.key("speedup", speedup));
    }
    return entry;
  }

  private static void addSolution(Solution solution, BackendResult result, CommandReport entry) {
    entry.key("method", solution.method());
    solution.fallback().ifPresent(reason -> entry.key("fallback", reason));
    solution.iterations().ifPresent(count -> entry.key("iterations", count));
    solution.rank().ifPresent(rank -> entry.key("rank", rank));
    AnswerCheck.Errors errors = result.errors();
    if (errors != null) {
      entry
          .key("backwardError", errors.backward())
          .key("relativeResidual", errors.relativeResidual());
      if (solution.status() == Status.LEAST_SQUARES) {
        entry.key("normalResidual", errors.normalResidual());
      }
    }
  }

  private static CommandReport seconds(BackendResult result) {
    SolveTimes median = result.median();
    return new CommandReport()
        .key("median", median.total())
        .key("min", result.fastest())
        .key("max", result.slowest())
        .key("rounds", result.rounds().stream().map(SolveTimes::total).toList())
        .key("analyze", median.analyze())
        .key("factor", median.factor())
        .key("solve", median.solve());
  }
}
