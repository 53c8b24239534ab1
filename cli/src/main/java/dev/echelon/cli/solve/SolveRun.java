package dev.echelon.cli.solve;

import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Seconds;
import dev.echelon.cli.operands.LinearSystem;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One solve from the command line, and how to tell of it. */
record SolveRun(LinearSystem system, Solution solution, double readSeconds) {
  double totalSeconds() {
    return Seconds.of(solution, Phase.TOTAL);
  }

  CommandReport report() {
    CommandReport report = CommandReport.ofStatus(solution.status(), solution.message());
    system.describe(report).both("method", "method", solution.method());
    solution.preconditioner().ifPresent(p -> report.both("preconditioner", "preconditioner", p));
    solution.fallback().ifPresent(reason -> report.both("fallback", "fallback", reason));
    report.both("backend", "backend", solution.backend());
    addEvidence(report);
    addTimes(report);
    return report.warnings(solution.warnings());
  }

  private void addEvidence(CommandReport report) {
    solution.iterations().ifPresent(count -> report.both("iterations", "iterations", count));
    solution
        .stopReason()
        .ifPresent(
            reason ->
                report
                    .both("stopReason", "stop reason", reason.label())
                    .key("residualHistory", listOf(solution.residualHistory())));
    solution.factorNonzeros().ifPresent(n -> report.both("factorNonzeros", "factor nonzeros", n));
    solution.rank().ifPresent(rank -> report.both("rank", "rank", rank));
    report.figure("backwardError", "backward error", solution.backwardError());
    report.figure("relativeResidual", "relative residual", solution.relativeResidual());
    solution
        .normalResidual()
        .ifPresent(value -> report.figure("normalResidual", "normal residual", value));
    solution
        .conditionEstimate()
        .ifPresent(value -> report.figure("conditionEstimate", "condition about", value));
  }

  private static List<Double> listOf(double[] values) {
    List<Double> list = new ArrayList<>();
    for (double value : values) {
      list.add(value);
    }
    return list;
  }

  private void addTimes(CommandReport report) {
    double analyze = Seconds.of(solution, Phase.ANALYZE);
    double factor = Seconds.of(solution, Phase.FACTOR);
    double solve = Seconds.of(solution, Phase.SOLVE);
    report.key(
        "seconds",
        new CommandReport()
            .key("read", readSeconds)
            .key("analyze", analyze)
            .key("factor", factor)
            .key("solve", solve)
            .key("total", totalSeconds()));
    report.line(
        "seconds",
        String.format(
            Locale.ROOT,
            "%.3f (analyze %.3f, factor %.3f, solve %.3f), and %.3f to read",
            totalSeconds(),
            analyze,
            factor,
            solve,
            readSeconds));
  }
}
