package dev.echelon.krylov.internal.engine;

import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.internal.Inputs;
import org.jspecify.annotations.Nullable;

/** The checks on a Krylov method's parameters and operands. */
public final class Requirements {
  private Requirements() {}

  public static void requireAtLeast(int least, int value, String method, String parameter) {
    if (value < least) {
      throw new IllegalArgumentException(
          method + " needs " + parameter + " of at least " + least + ", not " + value);
    }
  }

  /** Requires that shape of an operand, if there is one. */
  public static void requireShape(String name, @Nullable LinearOperator given, int rows, int cols) {
    if (given != null && (given.rows() != rows || given.cols() != cols)) {
      throw new IllegalArgumentException(
          name + " is " + Inputs.shape(given) + ", but should be " + rows + "x" + cols);
    }
  }
}
