package dev.echelon.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.echelon.cli.Outcome;
import dev.echelon.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  private static final String MODEL = "gallery:poisson2d:6";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "simd"})
  void reportsTheKeysOfTheContract(String backend) throws IOException {
    Path x = folder.resolve("x.npy");
    JsonObject report =
        Outcome.of(
                "solve",
                MODEL,
                "-o",
                x,
                "--json",
                "--backend",
                backend,
                "--threads=2",
                "--repeat=2")
            .json(0);
    assertThat(report.keySet())
        .contains("method", "rows", "cols", "nnz", "relativeResidual", "warnings")
        .contains("conditionEstimate", "factorNonzeros")
        .doesNotContain("fallback", "iterations", "message");
    assertThat(report.get("status").getAsString()).isEqualTo("solved");
    assertThat(report.get("backend").getAsString()).isEqualTo(backend);
    assertThat(report.get("rightHandSide").getAsString()).isEqualTo("A*ones");
    assertThat(report.get("backwardError").getAsDouble()).isLessThan(1e-15);
    assertThat(report.getAsJsonObject("seconds").keySet())
        .containsExactly("read", "analyze", "factor", "solve", "total");
    assertThat(MatrixFiles.readVector(x)).hasSize(36).containsOnly(new double[] {1}, within(1e-13));
  }

  @Test
  void takesSeveralColumnsOrOneRow() throws IOException {
    Path a = file("a", "2 0\n0 4\n");
    Path x = folder.resolve("x.csv");
    Outcome.of("solve", a, file("b", "2 4 6\n4 2 1\n"), "-o", x, "--method", "lu", "--json")
        .json(0);
    assertThat(x).hasContent("1.0,2.0,3.0\n1.0,0.5,0.25");
    Outcome.of("solve", a, file("b", "2 8\n"), "-o", x, "--method", "lu", "--json").json(0);
    assertThat(x).hasContent("1.0\n2.0");
    Outcome.of("solve", a, file("b", "1\n2\n3\n")).assertRefused(2, "is 3x1, but needs 2 rows");
  }

  @Test
  void usesTheRightHandSideOfAHarwellBoeingFile() throws IOException {
    Path a =
        file(
            "a",
            "T\n4 1 1 1 1\nRUA 1 1 1 0\n(2I2) (1I2) (1F4.1) (1F4.1)\nF 1\n 1 2\n 1\n 4.0\n 2.0\n");
    Path x = folder.resolve("x.txt");
    JsonObject report = Outcome.of("solve", a, "-o", x, "--json").json(0);
    assertThat(report.get("rightHandSide").getAsString()).isEqualTo("matrix-file");
    assertThat(x).hasContent("0.5");
    assertThat(Outcome.of("convert", a, x).out()).contains("not the right-hand sides");
  }

  @Test
  void aFailureLeavesTheEarlierAnswer() throws IOException {
    Path x = file("x.txt", "earlier");
    Path a = file("a", "1 0\n0 0\n");
    Path b = file("b", "1\n1\n");
    JsonObject report = Outcome.of("solve", a, b, "-o", x, "--method", "lu", "--json").json(1);
    assertThat(report.get("status").getAsString()).isEqualTo("singular");
    assertThat(report.get("message").getAsString()).isNotEmpty();
    assertThat(report.get("backwardError").isJsonNull()).isTrue();
    assertThat(x).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(3);
    assertThat(
            Outcome.of("solve", a, b, "--least-squares", "--json")
                .json(0)
                .get("status")
                .getAsString())
        .isEqualTo("least-squares");
  }

  @Test
  void theOptionsOfAnIterationTakeEffect() throws IOException {
    int tight = iterations(0, "--tol", "1e-12");
    assertThat(iterations(0, "--tol", "0.5")).isLessThan(tight);
    assertThat(iterations(1, "--max-iter", "2")).isEqualTo(2);
    assertThat(iterations(0, "--x0", file("x0", "1\n".repeat(400)))).isZero();
    assertThat(iterations(0, "--tol", "1e-12", "--precond", "ic0")).isLessThan(tight);
  }

  private static int iterations(int code, Object... options) {
    Object[] command = {"solve", "gallery:poisson2d:20", "--method", "cg", "--json"};
    Object[] all = Stream.of(command, options).flatMap(Arrays::stream).toArray();
    return Outcome.of(all).json(code).get("iterations").getAsInt();
  }

  @Test
  void theAnswerMayNotReplaceTheSystem() throws IOException {
    Path a = file("a.txt", "2\n");
    Outcome.of("solve", a, "-o", a).assertRefused(2, "would be overwritten");
    assertThat(a).hasContent("2");
  }

  @Test
  void aLocaleChangesNothing() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(Outcome.of("solve", MODEL).out())
          .contains("A*ones")
          .doesNotContainPattern("\\d,\\d");
      assertThat(iterations(0, "--tol", "0.001")).isPositive();
    } finally {
      Locale.setDefault(usual);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --method   | choleski      | 2 | cholesky
          --precond  | ilu           | 2 | ilu0
          --ordering | amdd          | 2 | amd
          --side     | rigth         | 2 | right
          --backend  | smid          | 2 | simd
          --tol      | small         | 2 | --tol
          --tol      | -1            | 2 | tol
          --threads  | 0             | 2 | threads
          -o         | x.mat         | 2 | must end in
          --backend  | cuda:99       | 3 | cuda backend is unavailable
          """)
  void aBadOptionGetsOneLine(String option, String value, int code, String cause) {
    Outcome.of("solve", MODEL, "--json", option, value).assertRefused(code, cause);
  }
}
