package dev.echelon.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.echelon.Solver;
import dev.echelon.cli.charts.PictureFile;
import dev.echelon.cli.command.BackendChoice;
import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.NameList;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.cli.operands.LinearSystem;
import dev.echelon.cli.operands.MatrixArgument;
import dev.echelon.cli.operands.OutputArgument;
import dev.echelon.cli.solve.SolverOptions;
import dev.echelon.kernels.Availability;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.kernels.BackendUnavailableException;
import dev.echelon.kernels.Backends;
import dev.echelon.support.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Time each backend on AX = B, and check that they agree.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class CompareCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "A", description = MatrixArgument.HELP)
  String matrix = "";

  @Parameters(index = "1", arity = "0..1", paramLabel = "B", description = LinearSystem.B_HELP)
  @Nullable String rightHandSides;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write the result as one web page, with charts.")
  @Nullable Path page;

  @Option(names = "--x0", paramLabel = "FILE", description = "A first guess for an iteration.")
  @Nullable String firstGuess;

  @Mixin SolverOptions options = new SolverOptions();

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      order = 80,
      description = "Compare only this one with reference. May be given more than once.")
  List<String> named = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 81,
      description = BackendChoice.THREADS_HELP)
  @Nullable Integer threads;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      order = 90,
      description = "Time N rounds (default: 9, or fewer of a slow backend).")
  @Nullable Integer rounds;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      order = 91,
      description =
          "Stop a slower backend whose solve takes longer (default 60). Warming up and timing get a quarter of it each.")
  double timeLimit = 60;

  private final Function<BackendOptions, Backend> opener;

  /** The share of the time limit for warming up, and again for the rounds. */
  private final double shareToMeasure;

  public CompareCommand() {
    this(Backends::open, 0.25);
  }

  CompareCommand(Function<BackendOptions, Backend> opener, double shareToMeasure) {
    this.shareToMeasure = shareToMeasure;
    this.opener = opener;
  }

  @Override
  protected CommandReport run(Console console) throws IOException {
    BackendOptions backend = BackendOptions.defaults();
    backend = threads == null ? backend : backend.threads(threads);
    Solver solver = options.solver(backend);
    TimingSchedule schedule =
        new TimingSchedule(timeLimit, shareToMeasure * timeLimit, rounds, console.progress());
    if (page != null) {
      OutputArgument.requireUsable(
          page, Stream.of(matrix, rightHandSides, firstGuess).filter(Objects::nonNull).toList());
    }
    List<BackendTrial> trials = new ArrayList<>();
    Map<String, String> unavailable = new LinkedHashMap<>();
    LinearSystem system;
    try {
      open(backend, trials, unavailable);
      system = LinearSystem.read(matrix, rightHandSides, console);
      schedule.run(trials, system, system.startingFrom(firstGuess, solver, console), options);
    } finally {
      trials.forEach(BackendTrial::close);
    }
    Comparison comparison = new Comparison(system, trials, unavailable, options.promisedResidual());
    CommandReport report = ComparisonReport.of(comparison);
    if (page != null) {
      String obstacle = PictureFile.obstacle().orElse(null);
      if (obstacle != null) {
        report.warn("the page has no charts, since " + obstacle);
      }
      OutputFiles.write(page, ComparisonPage.of(comparison, options, obstacle).getBytes(UTF_8));
      report.both("html", "written to", page.toString());
    }
    return report;
  }

  @Override
  public List<NameList> names() {
    return SolverOptions.names();
  }

  /** Opens the backends best first, so reference comes last. */
  private void open(
      BackendOptions backend, List<BackendTrial> trials, Map<String, String> unavailable) {
    List<String> wanted =
        named.stream().map(name -> name.strip().toLowerCase(Locale.ROOT)).toList();
    Set<String> names = new LinkedHashSet<>(wanted);
    if (names.isEmpty() || names.remove("auto") || names.remove("")) {
      Backends.list().stream().map(Availability::name).forEach(names::add);
    }
    names.remove(BackendTrial.REFERENCE);
    names.add(BackendTrial.REFERENCE);
    for (String name : names) {
      try {
        trials.add(new BackendTrial(name, opener.apply(backend.name(name))));
      } catch (BackendUnavailableException e) {
        if (wanted.contains(name)) {
          throw e;
        }
        unavailable.put(name, e.reason());
      }
    }
  }
}
