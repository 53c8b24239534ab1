package dev.echelon.bench;

import dev.echelon.bench.measure.Configuration;
import dev.echelon.bench.measure.Mode;
import dev.echelon.bench.suite.Benchmark;
import dev.echelon.bench.suite.Benchmark.Heading;
import dev.echelon.bench.suite.Catalog;
import dev.echelon.bench.suite.Contender;
import dev.echelon.bench.suite.Group;
import dev.echelon.bench.survey.TriangularSurvey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code bench/run}, and the benchmarks and contenders that they select. */
@Command(
    name = "bench/run",
    sortOptions = false,
    description = "Times Echelon beside its peers, and writes the README's and manual's tables.")
@SuppressWarnings({"FieldCanBeFinal", "UnusedVariable"}) // picocli sets and reads the fields.
public final class Main implements Callable<Integer> {
  private static final int BAD_USAGE = 2;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILTER",
      description = "A regular expression that is found in the names to run, as in 'gemm|grid/'.")
  private Pattern filter = Pattern.compile("");

  @Option(names = "--quick", description = "Fewer rounds; without FILTER, only the headline rows.")
  private boolean quick;

  @Option(
      names = "--native",
      description = "Leave out EJML, ojAlgo, the other backends and cold starts.")
  private boolean onlyNative;

  @Option(names = "--avx2", description = "Hold every contender to AVX2.")
  private boolean avx2;

  @Option(names = "--print", description = "Print the tables, and write nothing.")
  private boolean print;

  @Option(names = "--smoke", description = "Check that every contender starts and is accurate.")
  private boolean smoke;

  @Option(names = "--list", description = "List the benchmarks and their contenders.")
  private boolean list;

  @Option(names = "--render", description = "Write the tables from the stored results.")
  private boolean render;

  @Option(names = "--survey", description = "Print the survey of triangular methods and inverses.")
  private boolean survey;

  @Option(names = "--no-build", description = "Use the last build.")
  private boolean noBuild;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  private boolean help;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Main()).execute(arguments));
  }

  @Override
  public Integer call() {
    try {
      if (render) {
        Run.render();
      } else if (survey) {
        TriangularSurvey.print();
      } else {
        return measure();
      }
      return 0;
    } catch (IOException e) {
      return refuse(e.toString());
    }
  }

  private int measure() throws IOException {
    if (avx2 && !Configuration.isX86()) {
      return refuse("--avx2 needs an x86-64 processor");
    }
    String matrices =
        Objects.requireNonNullElse(System.getenv("ECHELON_MATRICES"), "../shared/matrices");
    List<Benchmark> all = Catalog.all(Path.of(matrices), smoke);
    List<Benchmark> chosen =
        all.stream()
            .filter(this::wants)
            .map(b -> b.withContenders(b.contenders().stream().filter(this::wants).toList()))
            .toList();
    if (chosen.isEmpty()) {
      return refuse("no benchmark matches '" + filter + "'; --list names them");
    }
    if (list) {
      for (Benchmark benchmark : chosen) {
        List<String> contenders = benchmark.contenders().stream().map(Contender::name).toList();
        System.out.printf("%-26s %s%n", benchmark.heading().name(), String.join(", ", contenders));
      }
      return 0;
    }
    Mode mode = smoke ? Mode.SMOKE : quick ? Mode.QUICK : Mode.FULL;
    List<String> order = all.stream().map(benchmark -> benchmark.heading().name()).toList();
    Run run = new Run(new Configuration(avx2), mode, /* writes= */ !print && !smoke, order);
    return run.measure(chosen) ? 0 : 1;
  }

  private boolean wants(Benchmark benchmark) {
    Heading heading = benchmark.heading();
    if (!filter.pattern().isEmpty()) {
      return filter.matcher(heading.name()).find();
    }
    return (!quick || heading.isQuick()) && !(onlyNative && heading.group() == Group.COLD);
  }

  private boolean wants(Contender contender) {
    return switch (contender.role()) {
      case ECHELON, CHECKED, PEER, SOLVING_PEER, PEAK -> true;
      case THREADED -> !quick;
      case JAVA_PEER -> !onlyNative;
      case BACKEND -> !onlyNative && !(quick && contender.program().equals(Contender.REFERENCE));
    };
  }

  private static int refuse(String message) {
    System.err.println("bench/run: " + message);
    return BAD_USAGE;
  }
}
