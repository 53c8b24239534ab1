package dev.echelon.support;

import static dev.echelon.progress.ProgressListener.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.echelon.io.MatrixFiles;
import dev.echelon.matrix.DenseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupportFilesTest {
  @TempDir Path folder;

  @Test
  void aMatrixSettlesTheCommasOfItsCompanion() throws IOException {
    Path b = Files.writeString(folder.resolve("b.csv"), "1,5\n2,5\n");
    Path german = Files.writeString(folder.resolve("german.csv"), "1,5;0\n0;1\n");
    Path english = Files.writeString(folder.resolve("english.csv"), "1.5,0\n0,1\n");

    assertThat(LoadedMatrix.read(german, NONE).readCompanion(b, 2, NONE))
        .isEqualTo(DenseMatrix.ofColumn(new double[] {1.5, 2.5}));
    assertThat(LoadedMatrix.read(english, NONE).readCompanion(b, 2, NONE).cols()).isEqualTo(2);
  }

  @Test
  void streamedFilesAppearTogetherAndCanBeReadInOtherPieces() throws IOException {
    Path x = folder.resolve("x.npy.gz");
    Path codes = folder.resolve("codes.npy");
    try (NpyOutputs outputs = new NpyOutputs()) {
      NpyOutputs.Sink<double[]> values = outputs.doubles(x, List.of(3L, 2L));
      outputs.integers(codes, List.of(3L)).append(new int[] {0, 7, 0});
      values.append(new double[] {1, 2});
      values.append(new double[] {3, 4, 5, 6});
      assertThat(x).doesNotExist();
      assertThat(codes).doesNotExist();
      outputs.commit();
    }

    assertThat(MatrixFiles.readVector(codes)).containsExactly(0, 7, 0);
    assertHoldsOneToSix(x);
  }

  @Test
  void aStackInFortranOrderIsReadInCOrder() throws IOException {
    Path file = folder.resolve("a.npy");
    MatrixFiles.write(file, DenseMatrix.of(3, 2, (i, j) -> 1 + 2 * i + j));

    assertHoldsOneToSix(file);
  }

  private static void assertHoldsOneToSix(Path file) throws IOException {
    double[] firstTwo = new double[4];
    double[] last = new double[2];
    try (NpyStackReader stack = NpyStackReader.open(file)) {
      assertThat(stack.shape()).containsExactly(3L, 2L);
      stack.read(firstTwo);
      stack.read(last);
      stack.requireEnd();
    }
    assertThat(firstTwo).containsExactly(1, 2, 3, 4);
    assertThat(last).containsExactly(5, 6);
  }

  @Test
  void withoutACommitTheEarlierFileStays() throws IOException {
    Path x = Files.writeString(folder.resolve("x.npy"), "earlier");

    try (NpyOutputs outputs = new NpyOutputs()) {
      outputs.doubles(x, List.of(1L)).append(new double[] {1});
    }

    assertThat(x).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("x.npy");
  }

  @Test
  void anOutputIsCheckedWithoutBeingMade() throws IOException {
    Path page = folder.resolve("a.html");
    OutputFiles.requireWritable(page);
    assertThat(folder).isEmptyDirectory();
    assertThatThrownBy(() -> OutputFiles.requireWritable(folder.resolve("no/a.html")))
        .hasMessageContaining("its directory does not exist");
    assertThatThrownBy(() -> OutputFiles.requireMatrixFormat(page))
        .hasMessageContaining("must end in .mtx");

    OutputFiles.write(page, new byte[] {'a'});

    assertThat(page).hasContent("a");
  }
}
