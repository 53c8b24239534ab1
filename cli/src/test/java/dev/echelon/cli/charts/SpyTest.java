package dev.echelon.cli.charts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.cli.Outcome;
import dev.echelon.io.MatrixFiles;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseBuilder;
import dev.echelon.matrix.SparseMatrix;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import javax.imageio.ImageIO;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpyTest {
  @TempDir Path folder;

  private Path draw(Matrix a, String name) throws IOException {
    Path matrix = folder.resolve("a.mtx");
    MatrixFiles.write(matrix, a);
    Path picture = folder.resolve(name);
    assertThat(
            Outcome.of("info", matrix, "--spy", picture, "--json").json(0).get("spy").getAsString())
        .isEqualTo(picture.toString());
    return picture;
  }

  /** The box around the pixels that are bluish, or else those of the frame's grey. */
  private static Rectangle boxOf(BufferedImage image, boolean marks) {
    Rectangle box = new Rectangle(0, 0, -1, -1);
    for (int y = 1; y < image.getHeight() - 50; y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        int rgb = image.getRGB(x, y) & 0xffffff;
        if (marks ? (rgb & 0xff) > (rgb >> 16) + 40 : isFrame(image, x, y)) {
          box.add(x, y);
        }
      }
    }
    return box;
  }

  private static boolean isFrame(BufferedImage image, int x, int y) {
    int run = 0;
    while (run < 40 && (image.getRGB(x, y + run) & 0xffffff) == 0x808080) {
      run++;
    }
    return run == 40;
  }

  @ParameterizedTest
  @CsvSource({"3,4", "1000,700", "200000,3", "2,300000"})
  void theFirstRowIsAtTheTopAndTheLastColumnAtTheRight(int rows, int cols) throws IOException {
    Matrix corner = SparseMatrix.builder(rows, cols).add(0, cols - 1, 1).build();
    BufferedImage image = ImageIO.read(draw(corner, "a.png").toFile());
    Rectangle frame = boxOf(image, false);
    Rectangle mark = boxOf(image, true);
    assertThat(mark.y - frame.y).isBetween(1, 4);
    assertThat(frame.getMaxX() - mark.getMaxX()).isBetween(1.0, 4.0);
    assertThat(mark.width).isBetween(1, frame.width / 3);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "0,5", "5,0", "5,7"})
  void aMatrixWithNoEntriesHasAnEmptyFrame(int rows, int cols) throws IOException {
    Matrix empty = SparseMatrix.builder(rows, cols).build();
    BufferedImage image = ImageIO.read(draw(empty, "a.png").toFile());
    assertThat(boxOf(image, false).width).isGreaterThan(100);
    assertThat(boxOf(image, true).width).isNegative();
    assertThat(draw(empty, "a.svg")).content().contains(rows + " × " + cols + ", 0 nonzeros");
  }

  @Test
  void aSingleRowOrColumnIsNotNumbered() {
    SpyChart none = new SpyChart(SparseMatrix.builder(0, 0).build());
    SpyChart one = new SpyChart(DenseMatrix.ofColumn(new double[] {7}));
    SpyChart two = new SpyChart(SparseMatrix.builder(2, 2).build());
    assertThat(one.width()).isEqualTo(none.width()).isLessThan(two.width());
    assertThat(one.height()).isEqualTo(none.height()).isLessThan(two.height());
  }

  @Test
  void noIsolatedEntryVanishesBesideAFullBlock() throws IOException {
    int n = 72_000;
    SparseBuilder builder = SparseMatrix.builder(n, n);
    for (int k = 0; k < 200 * 200; k++) {
      builder.add(k / 200, k % 200, 1);
    }
    int[] spots = new Random(1).ints(200, 1000, n).toArray();
    for (int k = 0; k < spots.length; k += 2) {
      builder.add(spots[k], spots[k + 1], 1e-300);
    }
    String link =
        Jsoup.parse(draw(builder.build(), "a.svg").toFile()).select("image").attr("xlink:href");
    byte[] png = Base64.getMimeDecoder().decode(link.substring(link.indexOf(',') + 1));
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));

    assertThat(image.getWidth()).isEqualTo(720);
    for (int k = 0; k < spots.length; k += 2) {
      assertThat(image.getRGB(spots[k + 1] / 100, spots[k] / 100) >>> 24).isGreaterThan(127);
    }
    assertThat(Arrays.stream(pixels(image)).filter(argb -> argb >>> 24 != 0).count())
        .isLessThanOrEqualTo(4 * 101);
  }

  @Test
  void aFullMatrixIsOneEvenColourAndZerosAreBlank() {
    assertThat(pixels(new PatternGrid(DenseMatrix.of(130, 170, (i, j) -> 1), 120, 120).image()))
        .containsOnly(ChartStyle.BLUE.getRGB());
    assertThat(pixels(new PatternGrid(DenseMatrix.of(9, 9, (i, j) -> 0), 120, 120).image()))
        .containsOnly(0);
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  @Test
  void aBadNameIsRefusedBeforeTheMatrixIsRead() throws IOException {
    Outcome.of("info", "missing.mtx", "--spy", "a.jpg").assertRefused(2, ".svg or .png");
    Path input = Files.writeString(folder.resolve("a.svg"), "1");
    Outcome.of("info", input, "--spy", input).assertRefused(2, "is an input");
  }
}
