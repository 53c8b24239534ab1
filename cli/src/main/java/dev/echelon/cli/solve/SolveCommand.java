package dev.echelon.cli.solve;

import dev.echelon.Solver;
import dev.echelon.cli.charts.HistoryChart;
import dev.echelon.cli.charts.PictureFile;
import dev.echelon.cli.command.BackendChoice;
import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.NameList;
import dev.echelon.cli.command.Seconds;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.cli.operands.LinearSystem;
import dev.echelon.cli.operands.MatrixArgument;
import dev.echelon.cli.operands.OutputArgument;
import dev.echelon.cli.operands.RepeatOption;
import dev.echelon.solution.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Solve AX = B, and check the answer.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class SolveCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "A", description = MatrixArgument.HELP)
  String matrix = "";

  @Parameters(index = "1", arity = "0..1", paramLabel = "B", description = LinearSystem.B_HELP)
  @Nullable String rightHandSides;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "X",
      description = "A file for the answer: " + OutputArgument.HELP)
  @Nullable Path answer;

  @Option(names = "--x0", paramLabel = "FILE", description = "A first guess for an iteration.")
  @Nullable String firstGuess;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the residual at each iteration, as .svg or .png.")
  @Nullable Path picture;

  @Mixin SolverOptions options = new SolverOptions();
  @Mixin BackendChoice backend = new BackendChoice();
  @Mixin RepeatOption repetition = new RepeatOption();

  @Override
  protected CommandReport run(Console console) throws IOException {
    Solver solver = options.solver(backend.options()).progress(console.progress());
    List<String> inputs = new ArrayList<>(List.of(matrix));
    if (rightHandSides != null) {
      inputs.add(rightHandSides);
    }
    // The answer may replace the first guess, but not the system.
    OutputArgument output = answer == null ? null : new OutputArgument(answer, inputs);
    if (firstGuess != null) {
      inputs.add(firstGuess);
    }
    PictureFile plot = picture == null ? null : new PictureFile(picture, inputs);
    SolveRun run = repetition.fastest(inputs, () -> solve(solver, console), SolveRun::totalSeconds);
    CommandReport report = run.report();
    if (output != null && run.solution().isSuccess()) {
      output.write(run.solution().xMatrix(), report, console);
    }
    if (plot != null) {
      plot(run.solution(), plot, report);
    }
    return report;
  }

  @Override
  public List<NameList> names() {
    return SolverOptions.names();
  }

  /** A picture that cannot be drawn is no reason to lose the answer, so it only earns a warning. */
  private void plot(Solution solution, PictureFile plot, CommandReport report) throws IOException {
    Optional<String> obstacle =
        solution.residualHistory().length == 0
            ? Optional.of("the solve ended before it had a residual")
            : PictureFile.obstacle();
    if (obstacle.isPresent()) {
      report.warn("nothing was plotted, since " + obstacle.get());
    } else {
      plot.write(matrix, HistoryChart.of(solution));
      report.both("plot", "plotted in", String.valueOf(picture));
    }
  }

  private SolveRun solve(Solver configured, Console console) throws IOException {
    long start = System.nanoTime();
    LinearSystem system = LinearSystem.read(matrix, rightHandSides, console);
    Solver solver = system.startingFrom(firstGuess, configured, console);
    double readSeconds = Seconds.since(start);
    return new SolveRun(system, solver.solve(system.a(), system.b()), readSeconds);
  }
}
