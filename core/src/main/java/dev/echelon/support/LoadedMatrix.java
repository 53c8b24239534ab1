package dev.echelon.support;

import dev.echelon.io.internal.Contents;
import dev.echelon.io.internal.Expected;
import dev.echelon.io.internal.InputFormats;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.progress.ProgressListener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A matrix, with what its file implies for the files that go with it.
 *
 * @param rightHandSides those that the same file holds
 * @param decimalCommas whether the file was saved in a locale whose decimal mark is a comma
 */
public record LoadedMatrix(
    Matrix matrix, String format, Optional<DenseMatrix> rightHandSides, boolean decimalCommas) {
  /** A matrix that came from no file. */
  public static LoadedMatrix of(Matrix matrix, String format) {
    return new LoadedMatrix(matrix, format, Optional.empty(), /* decimalCommas= */ false);
  }

  /** Reads a file of any format. */
  public static LoadedMatrix read(Path file, ProgressListener listener) throws IOException {
    Contents contents = InputFormats.read(file, Expected.MATRIX, listener);
    return new LoadedMatrix(
        contents.matrix(),
        contents.format(),
        Optional.ofNullable(contents.rightHandSides()),
        contents.decimalCommas());
  }

  /**
   * Reads a file that goes with this matrix, such as its right-hand sides. The expected number of
   * rows only settles text that has two meanings, so the caller must still check the shape.
   */
  public Matrix readCompanion(Path file, int expectedRows, ProgressListener listener)
      throws IOException {
    return InputFormats.read(file, Expected.columns(expectedRows, decimalCommas), listener)
        .matrix();
  }
}
