package dev.echelon.cli.invert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.echelon.cli.Outcome;
import dev.echelon.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InvertCommandTest {
  @TempDir Path folder;

  private Path table(String rows) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), rows.replace("; ", "\n") + "\n");
  }

  @Test
  void writesTheInverseAndReportsItsResidual() throws IOException {
    Path x = folder.resolve("x.npy");
    JsonObject report =
        Outcome.of("invert", table("1,2; 3,4"), "-o", x, "--residual", "left", "--json").json(0);

    assertThat(MatrixFiles.load(x).matrix().toDense().toColumnMajor())
        .containsExactly(new double[] {-2, 1.5, 1, -0.5}, within(1e-14));
    assertThat(report.get("status").getAsString()).isEqualTo("solved");
    assertThat(report.get("method").getAsString()).isEqualTo("lu");
    assertThat(report.get("residualSide").getAsString()).isEqualTo("left");
    assertThat(report.get("residual").getAsDouble()).isLessThan(1e-15);
    assertThat(report.get("conditionEstimate").getAsDouble()).isCloseTo(21, within(1e-12));
  }

  @Test
  void takesAModelProblemAndAFormula() throws IOException {
    assertThat(Outcome.of("invert", "gallery:poisson2d:4").out()).contains("cholesky");
    assertThat(Outcome.of("invert", table("1,0; 3,4"), "--method", "divide-and-conquer:F").out())
        .contains("solved", "divide-and-conquer");
  }

  @Test
  void writesNothingForASingularMatrix() throws IOException {
    Path x = folder.resolve("x.mtx");
    JsonObject report = Outcome.of("invert", table("1,2; 4,8"), "-o", x, "--json").json(1);

    assertThat(report.get("status").getAsString()).isEqualTo("singular");
    assertThat(report.get("message").getAsString())
        .contains("no pivot")
        .doesNotContain("least squares");
    assertThat(x).doesNotExist();
  }

  @Test
  void refusesBadUsage() throws IOException {
    Outcome.of("invert", table("1,2,3; 4,5,6")).assertRefused(2, "square matrix, not 2x3");
    Path a = table("1,2; 3,4");
    Outcome.of("invert", a, "--method", "colesky").assertRefused(2, "did you mean cholesky?");
    Outcome.of("invert", a, "--method", "ldlt").assertRefused(2, "needs a symmetric matrix");
    Outcome.of("invert", a, "--residual", "both").assertRefused(2, "unknown residual");
    Outcome.of("invert", a, "-o", a).assertRefused(2, "would be overwritten");
    Outcome.of("invert", "gallery:poisson2d:1000").assertRefused(2, "8.0 TB");
  }
}
