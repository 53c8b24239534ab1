package dev.echelon.cli.compare;

import static dev.echelon.cli.Sabotage.sabotaged;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.echelon.cli.Outcome;
import dev.echelon.io.MatrixFiles;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendException;
import dev.echelon.kernels.BackendUnavailableException;
import dev.echelon.kernels.Backends;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CompareCommandTest {
  private static final String MODEL = "gallery:poisson2d:6";

  /** The time limit is long, so that a busy machine stops no solve, and the warm-up is short. */
  private static final double BRIEF = 1e-4;

  @TempDir Path folder;

  private String file(String name, Matrix matrix) throws IOException {
    Path file = folder.resolve(name + ".npy");
    MatrixFiles.write(file, matrix);
    return file.toString();
  }

  private static DenseMatrix random(int rows, int cols) {
    Random random = new Random(rows + cols);
    return DenseMatrix.of(rows, cols, (i, j) -> random.nextGaussian());
  }

  /** Compares reference with a backend that stands in for simd. There is no cuda. */
  private static Outcome against(Supplier<Backend> other, String... arguments) throws IOException {
    CompareCommand command =
        new CompareCommand(
            options ->
                switch (options.name().orElseThrow()) {
                  case "simd" -> other.get();
                  case "reference" -> Backends.open(options);
                  default -> throw new BackendUnavailableException("cuda", "no GPU today", null);
                },
            BRIEF);
    return run(
        command, Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray(String[]::new));
  }

  private static Outcome run(CompareCommand command, String... arguments) throws IOException {
    command.rounds = 1;
    command.timeLimit = 600;
    new CommandLine(command).parseArgs(arguments);
    return Outcome.ofCommand(command);
  }

  private static Backend simd() {
    return Backends.open("simd");
  }

  /** Its kernels are right, so it vouches for its answer, but x is changed on the way back. */
  private static Backend spoilingX(int length, double[] change) {
    return sabotaged(
        "read|take",
        (memory, method, arguments) -> {
          Object result = method.invoke(memory, arguments);
          if (result instanceof double[] x && x.length == length) {
            for (int k = 0; k < change.length; k++) {
              x[length - change.length + k] += change[k];
            }
          }
          return result;
        });
  }

  private static JsonObject backend(JsonObject report, String name) {
    return report.getAsJsonArray("backends").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(backend -> text(backend, "name").equals(name))
        .findAny()
        .orElseThrow();
  }

  private static String text(JsonObject object, String key) {
    return object.get(key).getAsString();
  }

  @Test
  void reportsTheMedianAndSpreadOfEachBackend() throws IOException {
    JsonObject report = against(CompareCommandTest::simd, MODEL, "--repeat=3").json(0);

    assertThat(text(report, "status")).isEqualTo("agree");
    assertThat(text(report, "method")).isEqualTo("cholesky");
    assertThat(text(report, "baseline")).isEqualTo("reference");
    assertThat(text(backend(report, "cuda"), "reason")).isEqualTo("no GPU today");
    JsonObject simd = backend(report, "simd");
    assertThat(simd.get("allowedDifference").getAsDouble()).isBetween(1e-15, 1e-11);
    JsonObject seconds = simd.getAsJsonObject("seconds");
    assertThat(
            seconds.getAsJsonArray("rounds").asList().stream()
                .map(JsonElement::getAsDouble)
                .sorted())
        .containsExactly(
            seconds.get("min").getAsDouble(),
            seconds.get("median").getAsDouble(),
            seconds.get("max").getAsDouble());
    double slow =
        backend(report, "reference").getAsJsonObject("seconds").get("median").getAsDouble();
    assertThat(simd.get("speedup").getAsDouble())
        .isEqualTo(slow / seconds.get("median").getAsDouble());
  }

  @Test
  void anEmulatedDeviceIsCheckedButNeverTimed() throws IOException {
    Path page = folder.resolve("page.html");
    Backend emulated = sabotaged("device", (sound, method, arguments) -> "An Emulated device");
    JsonObject simd = backend(against(() -> emulated, MODEL, "--html=" + page).json(0), "simd");

    assertThat(simd.keySet())
        .contains("backwardError", "difference")
        .doesNotContain("seconds", "speedup", "warm");
    Document html = Jsoup.parse(page.toFile());
    assertThat(html.select("tr:contains(median time) td").first().text()).isEqualTo("not timed");
    assertThat(html.select("tr:contains(speed-up) td").eachText()).containsExactly("-", "1.00");
  }

  @Test
  void allThreeBackendsAgree() throws IOException {
    Outcome outcome =
        run(new CompareCommand(Backends::open, BRIEF), MODEL, "--method=cg", "--json");
    JsonObject report = outcome.json(0);
    assertThat(text(report, "status")).isEqualTo("agree");
    JsonObject cuda = backend(report, "cuda");
    assumeTrue(cuda.has("device") || Boolean.getBoolean("echelon.noSkips"), "cuda is unavailable");
    assertThat(text(cuda, "status")).isEqualTo("solved");
    assertThat(cuda.has("seconds")).isEqualTo(!text(cuda, "device").contains("emulated"));
  }

  @Test
  void aWrongAnswerIsCaughtByEveryKindOfMethod() throws IOException {
    String tall = file("tall", random(50, 36));
    for (String line :
        List.of(MODEL, MODEL + " --method=cg --tol=1e-11", tall + " " + file("b", random(50, 1)))) {
      JsonObject report =
          against(() -> spoilingX(36, new double[] {1e-8}), line.split(" ")).json(1);
      assertThat(text(report, "status")).as(line).isEqualTo("disagree");
      assertThat(text(backend(report, "simd"), "status")).isEqualTo("wrong-answer");
      assertThat(backend(report, "simd").has("seconds")).isFalse();
    }
  }

  @Test
  void oneWrongColumnAmongSeveralIsCaught() throws IOException {
    String b = file("b", DenseMatrix.of(36, 3, (i, j) -> j == 2 ? 1e-9 : 1e9 + i));
    assertThat(text(against(CompareCommandTest::simd, MODEL, b).json(0), "status"))
        .isEqualTo("agree");
    JsonObject report = against(() -> spoilingX(3 * 36, new double[] {1e-15}), MODEL, b).json(1);
    assertThat(text(report, "status")).isEqualTo("disagree");
  }

  /** A null vector leaves the residual alone, so only the difference can show it. */
  @Test
  void aSolutionThatIsNotTheShortestIsCaught() throws IOException {
    String wide = file("wide", DenseMatrix.of(5, 9, (i, j) -> i == j ? 2 + i : j >= 7 ? 1 : 0));
    JsonObject report = against(() -> spoilingX(9, new double[] {1e-6, -1e-6}), wide).json(1);
    assertThat(text(backend(report, "simd"), "status")).isEqualTo("least-squares");
    assertThat(text(report, "message")).contains("more than the condition number allows");
  }

  @Test
  @Tag("slow")
  void hardProblemsRaiseNoFalseAlarm() throws IOException {
    String b = file("b", random(40, 2));
    List<String> lines =
        List.of(
            file("hilbert", DenseMatrix.of(9, 9, (i, j) -> 1.0 / (i + j + 1))),
            file("worse", DenseMatrix.of(40, 40, (i, j) -> 1.0 / (i + j + 1))) + " --method=lu",
            file("powers", DenseMatrix.of(40, 9, (i, j) -> Math.pow(i / 40.0, j))) + " " + b,
            file("rank2", DenseMatrix.of(40, 40, (i, j) -> i + j)) + " --least-squares " + b,
            file("huge", DenseMatrix.of(40, 3, (i, j) -> 1e200 * Math.cos(i * j))) + " " + b,
            file("wide", random(40, 60)) + " " + b,
            file("tall", random(40, 7)) + " --method=cgnr --tol=1e-3 " + b,
            MODEL + " " + file("zero", DenseMatrix.of(36, 1, (i, j) -> 0)),
            "gallery:convection-diffusion:9 --precond=ilut:0.1 --tol=1e-3");
    for (String line : lines) {
      JsonObject report = against(CompareCommandTest::simd, line.split(" ")).json(0);
      assertThat(text(report, "status")).as(line).isEqualTo("agree");
    }
  }

  @Test
  void aSingularMatrixHasNoAnswerAnywhere() throws IOException {
    String singular = file("a", DenseMatrix.of(3, 3, (i, j) -> 1));
    JsonObject report = against(CompareCommandTest::simd, singular).json(1);
    assertThat(text(report, "status")).isEqualTo("no-answer");
    assertThat(text(backend(report, "simd"), "status")).isEqualTo("singular");
    assertThat(report.toString()).doesNotContain("seconds");
  }

  @Test
  void aFailureOnAnEasyMatrixIsADisagreementUnlessItIsAnIteration() throws IOException {
    String dense = file("a", Gallery.poisson2d(6).toDense());
    Supplier<Backend> idle = () -> sabotaged("gemv", (sound, method, arguments) -> null);
    JsonObject iterative = against(idle, dense, "--method=cg").json(1);
    assertThat(text(iterative, "status")).isEqualTo("inconclusive");

    Supplier<Backend> noSolves = () -> sabotaged("trsm", (sound, method, arguments) -> null);
    JsonObject direct = against(noSolves, dense, "--method=cholesky").json(1);
    assertThat(text(direct, "status")).isEqualTo("disagree");
    assertThat(text(direct, "message")).contains("far from singular");
  }

  @Test
  void aGuardThatStepsInOnOneBackendIsNotHidden() throws IOException {
    String a = file("a", random(12, 12));
    Supplier<Backend> noLu = () -> sabotaged("luPanel", (sound, method, arguments) -> null);
    JsonObject named = against(noLu, a, "--method=lu").json(0);
    assertThat(backend(named, "simd").keySet()).contains("fallback").doesNotContain("speedup");
    assertThat(named.get("warnings").toString()).contains("not comparable");

    JsonObject automatic = against(noLu, a).json(0);
    assertThat(text(backend(automatic, "reference"), "method")).isEqualTo("qr");
    assertThat(automatic.get("warnings").toString()).contains("simd: lu was inaccurate");
  }

  @Test
  void anErrorOnOneBackendLeavesTheResultsOfTheOthers() throws IOException {
    Backend burning =
        sabotaged(
            "memory",
            (sound, method, arguments) -> {
              throw new BackendException("the device is on fire", null);
            });
    JsonObject report = against(() -> burning, MODEL).json(1);
    assertThat(text(report, "status")).isEqualTo("inconclusive");
    assertThat(text(backend(report, "simd"), "message")).isEqualTo("the device is on fire");
    assertThat(backend(report, "reference").has("seconds")).isTrue();
  }

  @Test
  void aBackendThatNeverEndsIsStopped() throws IOException {
    Backend endless =
        sabotaged(
            "memory",
            (sound, method, arguments) -> {
              while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
              }
              throw new CancellationException();
            });
    CompareCommand command =
        new CompareCommand(
            options -> options.name().orElseThrow().equals("simd") ? simd() : endless, BRIEF);
    JsonObject report = run(command, MODEL, "--backend=simd", "--time-limit=0.1", "--json").json(0);

    assertThat(text(report, "status")).isEqualTo("not-compared");
    assertThat(text(backend(report, "reference"), "status")).isEqualTo("timed-out");
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  @Test
  void thePageStandsAlone() throws IOException {
    Path page = folder.resolve("page.html");
    against(CompareCommandTest::simd, MODEL, "--method=cg", "--html=" + page).json(0);

    Document html = Jsoup.parse(page.toFile());
    assertThat(html.select("figure > svg")).hasSize(4);
    assertThat(html.select("script, link, [src], [href]")).isEmpty();
    assertThat(html.select("image").eachAttr("xlink:href"))
        .singleElement()
        .asString()
        .startsWith("data:image/png;base64,");
    assertThat(html.select("[id]").eachAttr("id")).doesNotHaveDuplicates();
    assertThat(html.select("dd").eachText())
        .contains("cg", "unavailable: no GPU today", MachineDescription.processor());
  }

  @Test
  void badUsageIsRefused() throws IOException {
    String a = file("a", random(3, 3));
    for (String[] refusal :
        new String[][] {
          {"--method=cholesky", "symmetric"},
          {"--repeat=0", "--repeat must be at least 1"},
          {"--time-limit=NaN", "--time-limit must be positive"},
          {"--html=" + a, "is an input"},
          {"--html=" + folder.resolve("no/page.html"), "page.html"}
        }) {
      Outcome.of("compare", a, "--backend=simd", refusal[0]).assertRefused(2, refusal[1]);
    }
    Outcome.of("compare", a, "--backend=cuda:99").assertRefused(3, "cuda backend is unavailable");
  }

  @Test
  void theTableHasAColumnForEachBackend() throws IOException {
    Outcome outcome =
        run(new CompareCommand(Backends::open, BRIEF), MODEL, "--backend=simd", "--repeat=2");
    assertThat(outcome.out())
        .containsPattern("backend +simd +reference\n")
        .containsPattern("median time +[\\d.]+ .?s +[\\d.]+ .?s\n")
        .containsPattern("fastest to slowest +[\\d.]+ to [\\d.]+");
  }
}
