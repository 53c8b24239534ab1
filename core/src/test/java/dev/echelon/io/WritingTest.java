package dev.echelon.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritingTest extends FileFixture {
  @ParameterizedTest
  @ValueSource(strings = {"mtx", "npy", "csv", "tsv", "txt", "MTX.GZ", "npy.gz", "csv.gz"})
  void everyBitComesBackInALocaleWithDecimalCommas(String extension) throws IOException {
    double[] edges = {-0.0, Double.MIN_VALUE, Double.MAX_VALUE, 1.0 / 3, 1.234, Double.MIN_NORMAL};
    Random random = new Random(1);
    DenseMatrix a =
        DenseMatrix.of(
            edges.length,
            1500,
            (i, j) -> j == 0 ? edges[i] : Math.scalb(random.nextGaussian(), j - 1000));
    Path file = folder.resolve("a." + extension);
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      MatrixFiles.write(file, a);
      assertThat(MatrixFiles.read(file)).isEqualTo(a);
    } finally {
      Locale.setDefault(usual);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mtx", "npz", "npz.gz"})
  void aSparseMatrixKeepsItsPattern(String extension) throws IOException {
    Path file = folder.resolve("a." + extension);
    SparseMatrix[] matrices = {
      Gallery.convectionDiffusion(50, 7, 3),
      SparseMatrix.builder(3, 5).add(2, 1, 0).build(),
      SparseMatrix.builder(0, 0).build()
    };
    for (SparseMatrix a : matrices) {
      MatrixFiles.write(file, a);
      assertThat(MatrixFiles.readSparse(file)).isEqualTo(a);
    }
  }

  @Test
  void anInterruptedWriteLeavesTheEarlierFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mtx"), "earlier");
    assertThatThrownBy(
            () ->
                MatrixFiles.write(
                    file,
                    Gallery.poisson2d(100),
                    (phase, fraction) -> Thread.currentThread().interrupt()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("a.mtx");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs POSIX permissions")
  void aLinkAndPermissionsSurvive() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "earlier");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("a.txt"), real.getFileName());
    MatrixFiles.write(link, DenseMatrix.ofColumn(2));
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("2.0");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-------");
  }

  @Test
  void refusesABadName() {
    DenseMatrix a = DenseMatrix.ofColumn(1);
    assertThatThrownBy(() -> MatrixFiles.write(folder.resolve("a.xlsx"), a))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(".mtx");
    assertThatThrownBy(() -> MatrixFiles.write(folder.resolve("no/a.mtx"), a))
        .hasMessageContaining("directory does not exist");
    assertThat(folder).isEmptyDirectory();
  }
}
