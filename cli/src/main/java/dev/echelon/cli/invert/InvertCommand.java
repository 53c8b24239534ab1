package dev.echelon.cli.invert;

import dev.echelon.cli.command.BackendChoice;
import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.NameList;
import dev.echelon.cli.command.Seconds;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.cli.operands.MatrixArgument;
import dev.echelon.cli.operands.OutputArgument;
import dev.echelon.cli.operands.RepeatOption;
import dev.echelon.dense.Inversion;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Side;
import dev.echelon.matrix.Matrix;
import dev.echelon.solution.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Invert A, and check the inverse. To solve a system, solve is faster and safer.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class InvertCommand extends Subcommand {
  /** The factorizations give this advice, which only solve can follow. */
  private static final String SOLVE_ADVICE = "; ask for least squares to get the best fit";

  @Parameters(index = "0", paramLabel = "A", description = MatrixArgument.HELP)
  String matrix = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "X",
      description = "A file for the inverse: " + OutputArgument.HELP)
  @Nullable Path answer;

  @Option(names = "--method", paramLabel = "M", description = "The method (default auto).")
  String method = "auto";

  @Option(
      names = "--residual",
      paramLabel = "S",
      description = "The residual that must be small (default right).")
  String residual = "right";

  @Mixin BackendChoice backend = new BackendChoice();
  @Mixin RepeatOption repetition = new RepeatOption();

  private record Run(Matrix a, Solution inverse, double readSeconds, double totalSeconds) {}

  @Override
  protected CommandReport run(Console console) throws IOException {
    Inversion inversion = InversionNames.METHODS.create(method).progress(console.progress());
    Side side = InversionNames.RESIDUALS.create(residual);
    List<String> inputs = List.of(matrix);
    OutputArgument output = answer == null ? null : new OutputArgument(answer, inputs);
    Run run = repetition.fastest(inputs, () -> invert(inversion, side, console), Run::totalSeconds);
    CommandReport report = report(run, side);
    if (output != null && run.inverse.isSuccess()) {
      output.write(run.inverse.xMatrix(), report, console);
    }
    return report;
  }

  @Override
  public List<NameList> names() {
    return List.of(
        new NameList("--method", InversionNames.METHODS.choices()),
        new NameList("--residual", InversionNames.RESIDUALS.choices()));
  }

  private Run invert(Inversion inversion, Side side, Console console) throws IOException {
    long start = System.nanoTime();
    Matrix a = MatrixArgument.read(matrix, console).matrix();
    double readSeconds = Seconds.since(start);
    double n = a.rows();
    try (Backend opened = Backends.open(backend.options().work(2 * n * n * n, 32 * n * n))) {
      Solution inverse = inversion.invert(a, side, opened);
      return new Run(a, inverse, readSeconds, Seconds.since(start) - readSeconds);
    }
  }

  private static CommandReport report(Run run, Side side) {
    Solution inverse = run.inverse;
    CommandReport report =
        CommandReport.ofStatus(inverse.status(), inverse.message().replace(SOLVE_ADVICE, ""));
    MatrixArgument.describe(run.a, report).both("method", "method", inverse.method());
    inverse.fallback().ifPresent(reason -> report.both("fallback", "fallback", reason));
    report.both("backend", "backend", inverse.backend());
    String sideName = side.name().toLowerCase(Locale.ROOT);
    report.key("residualSide", sideName);
    report.figure("residual", sideName + " residual", inverse.backwardError());
    inverse
        .conditionEstimate()
        .ifPresent(value -> report.figure("conditionEstimate", "condition", value));
    return report
        .key(
            "seconds",
            new CommandReport().key("read", run.readSeconds).key("total", run.totalSeconds))
        .line(
            "seconds",
            String.format(Locale.ROOT, "%.3f, and %.3f to read", run.totalSeconds, run.readSeconds))
        .warnings(inverse.warnings());
  }
}
