package dev.echelon.cli.operands;

import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.support.LoadedMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Reads the matrix that an argument names: a file, {@code -} for standard input, or a model
 * problem.
 */
public final class MatrixArgument {
  public static final String HELP = "A matrix file, gallery:NAME:N, or - for standard input.";

  private static final String GALLERY = "gallery:";

  private MatrixArgument() {}

  public static LoadedMatrix read(String argument, Console console) throws IOException {
    return isGallery(argument)
        ? LoadedMatrix.of(fromGallery(argument), "gallery")
        : LoadedMatrix.read(path(argument), console.progress());
  }

  static boolean isGallery(String argument) {
    return argument.startsWith(GALLERY);
  }

  /** The matrix for an argument such as {@code gallery:poisson3d:40}. */
  private static Matrix fromGallery(String argument) {
    String[] parts = argument.substring(GALLERY.length()).split(":", 2);
    return GalleryMatrices.build(parts[0], parts.length == 2 ? parts[1] : "");
  }

  /**
   * Reads vectors of the given length that go with A, one to a column. A single one may also lie in
   * a row.
   */
  static DenseMatrix readColumns(
      String argument, LoadedMatrix a, int length, String reason, Console console)
      throws IOException {
    Matrix columns =
        isGallery(argument)
            ? fromGallery(argument)
            : a.readCompanion(path(argument), length, console.progress());
    if (columns.rows() == length) {
      return columns.toDense();
    }
    if (columns.rows() == 1 && columns.cols() == length) {
      return columns.toDense().transpose();
    }
    throw new IllegalArgumentException(
        "%s: is %s, but needs %s rows, %s".formatted(argument, shape(columns), length, reason));
  }

  public static Path path(String argument) {
    if (argument.isEmpty()) {
      throw new IllegalArgumentException("the name of an input is empty");
    }
    return Path.of(argument.equals("-") ? "/dev/stdin" : argument);
  }

  /** Whether it can be read only once. */
  static boolean isPipe(String argument) throws IOException {
    return !isGallery(argument)
        && Files.readAttributes(path(argument), BasicFileAttributes.class).isOther();
  }

  /** Adds the size of a matrix to a report. */
  public static CommandReport describe(Matrix a, CommandReport report) {
    return report
        .key("rows", a.rows())
        .key("cols", a.cols())
        .key("nnz", a.storedEntries())
        .line("matrix", describe(a));
  }

  public static String describe(Matrix a) {
    String storage = a instanceof SparseMatrix ? "sparse" : "dense";
    String noun = a.storedEntries() == 1 ? " entry" : " entries";
    return shape(a) + ", " + storage + ", " + a.storedEntries() + noun;
  }

  public static String shape(Matrix a) {
    return a.rows() + "x" + a.cols();
  }
}
