package dev.echelon.cli.operands;

import dev.echelon.Solver;
import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.support.LoadedMatrix;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The system AX = B that a command's arguments name. {@code name} is the argument for A. */
public record LinearSystem(String name, LoadedMatrix input, DenseMatrix b, Origin origin) {
  public static final String B_HELP =
      "The right-hand sides, one to a column (default: those in A's file, or else A times a"
          + " vector of ones).";

  /** Where the right-hand side came from. */
  public enum Origin {
    FILE("file", "from the file given"),
    MATRIX_FILE("matrix-file", "from the matrix's own file"),
    ONES("A*ones", "A*ones, since none was given");

    private final String key;
    private final String words;

    Origin(String key, String words) {
      this.key = key;
      this.words = words;
    }
  }

  public static LinearSystem read(String matrix, @Nullable String rightHandSides, Console console)
      throws IOException {
    LoadedMatrix input = MatrixArgument.read(matrix, console);
    Matrix a = input.matrix();
    if (rightHandSides != null) {
      String reason = "one for each row of " + matrix;
      DenseMatrix b = MatrixArgument.readColumns(rightHandSides, input, a.rows(), reason, console);
      return new LinearSystem(matrix, input, b, Origin.FILE);
    }
    return input.rightHandSides().isPresent()
        ? new LinearSystem(matrix, input, input.rightHandSides().get(), Origin.MATRIX_FILE)
        : new LinearSystem(matrix, input, rowSums(matrix, a), Origin.ONES);
  }

  public Matrix a() {
    return input.matrix();
  }

  private static DenseMatrix rowSums(String name, Matrix a) {
    double[] ones = new double[a.cols()];
    Arrays.fill(ones, 1);
    double[] sums = a.multiply(ones);
    for (int i = 0; i < sums.length; i++) {
      if (!Double.isFinite(sums[i])) {
        throw new IllegalArgumentException(
            name + ": the sum of row " + (i + 1) + " overflows; give a right-hand side");
      }
    }
    return DenseMatrix.ofColumn(sums);
  }

  /** The solver with the first guess in a file, if one is named. */
  public Solver startingFrom(@Nullable String firstGuess, Solver solver, Console console)
      throws IOException {
    if (firstGuess == null) {
      return solver;
    }
    String reason = "one for each column of " + name;
    return solver.firstGuess(
        MatrixArgument.readColumns(firstGuess, input, a().cols(), reason, console));
  }

  public String describeRightHandSides() {
    return (b.cols() == 1 ? "" : b.cols() + " columns, ") + origin.words;
  }

  public CommandReport describe(CommandReport report) {
    return MatrixArgument.describe(a(), report)
        .key("rightHandSide", origin.key)
        .key("rightHandSides", b.cols())
        .line("right-hand side", describeRightHandSides());
  }
}
