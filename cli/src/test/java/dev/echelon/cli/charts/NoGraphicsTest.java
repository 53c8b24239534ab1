package dev.echelon.cli.charts;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.echelon.cli.Main;
import dev.echelon.cli.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pictures in a Java installation that has no AWT. */
class NoGraphicsTest {
  private static final String MODEL = "gallery:poisson2d:4";
  private static final String CAUSE = "Java cannot draw here";

  @TempDir Path folder;

  private static Outcome run(Object... arguments) throws Exception {
    return Outcome.inNewJvm(
        List.of("--limit-modules", "java.base,java.management,java.sql"), Main.class, arguments);
  }

  @Test
  void aSolveKeepsItsAnswer() throws Exception {
    Path x = folder.resolve("x.npy");
    JsonObject report =
        run(
                "solve",
                MODEL,
                "-o",
                x,
                "--plot",
                folder.resolve("a.png"),
                "--backend=reference",
                "--json")
            .json(0);
    assertThat(report.get("warnings").toString()).contains(CAUSE);
    assertThat(folder.toFile().list()).containsExactly("x.npy");
  }

  @Test
  void aComparisonKeepsItsTable() throws Exception {
    Path page = folder.resolve("a.html");
    run("compare", MODEL, "--html", page, "--backend=reference", "--time-limit=0.1", "--json")
        .json(0);
    assertThat(page).content().contains("median time", CAUSE).doesNotContain("<svg");
  }

  @Test
  void aPatternIsRefusedInOneLine() throws Exception {
    Outcome outcome = run("info", MODEL, "--spy", folder.resolve("a.svg"));
    assertThat(outcome.out()).contains(CAUSE).hasLineCount(1);
    assertThat(outcome.code()).isEqualTo(2);
  }
}
