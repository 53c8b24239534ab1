package dev.echelon.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.echelon.cli.Main;
import dev.echelon.cli.Outcome;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the command line adds for iterations: the history, its picture, and the way out of memory.
 */
class IterationCommandTest {
  private static final String MODEL = "gallery:poisson2d:12";

  @TempDir Path folder;

  @Test
  void reportsTheHistoryAndDrawsIt() throws IOException {
    Path png = folder.resolve("history.PNG");
    JsonObject report =
        Outcome.of("solve", MODEL, "--method", "cr", "--plot", png, "--json").json(0);

    assertThat(report.get("stopReason").getAsString()).isEqualTo("converged");
    assertThat(report.getAsJsonArray("residualHistory"))
        .hasSize(report.get("iterations").getAsInt() + 1);
    BufferedImage image = ImageIO.read(png.toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    assertThat(Arrays.stream(pixels).filter(rgb -> (rgb & 0xffffff) == 0x1f5fa8).count())
        .isGreaterThan(300);
  }

  @Test
  void drawsAFailureAndADirectSolveToo() throws IOException {
    Path svg = folder.resolve("history.svg");
    JsonObject failed =
        Outcome.of("solve", MODEL, "--method", "richardson:1", "--plot", svg, "--json").json(1);
    assertThat(failed.get("stopReason").getAsString()).isEqualTo("diverged");
    assertThat(svg).content().contains("<svg", "</svg>");

    Files.delete(svg);
    Outcome.of("solve", "gallery:poisson2d:1", "--plot", svg, "--json").json(0);
    assertThat(svg).content().contains("</svg>");
  }

  @Test
  void refusesAPlotThatCannotBeWrittenBeforeSolving() {
    Path x = folder.resolve("x.npy");
    Outcome.of("solve", MODEL, "-o", x, "--plot", folder.resolve("a.pdf"))
        .assertRefused(2, ".svg or .png");
    Outcome.of("solve", MODEL, "-o", x, "--plot", folder.resolve("no/a.svg"))
        .assertRefused(2, "a.svg");
    assertThat(x).doesNotExist();
  }

  @Test
  @Tag("slow")
  void autoIteratesWhenTheFactorsCannotFit() throws IOException, InterruptedException {
    for (String model : List.of("gallery:poisson3d:40", "gallery:convection-diffusion3d:36")) {
      JsonObject report =
          Outcome.inNewJvm(
                  List.of("-Xmx64m"), Main.class, "solve", model, "--backend=reference", "--json")
              .json(0);
      assertThat(report.get("warnings").toString()).contains("an iteration took over");
      assertThat(report.get("relativeResidual").getAsDouble()).isLessThanOrEqualTo(1e-8);
    }
  }
}
