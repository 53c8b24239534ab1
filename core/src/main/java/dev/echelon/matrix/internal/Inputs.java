package dev.echelon.matrix.internal;

import dev.echelon.matrix.LinearOperator;

/** Checks of the caller's arguments. Each throws {@link IllegalArgumentException}. */
public final class Inputs {
  private Inputs() {}

  /** Names the position of entry (i, j) as messages do, counting from 1. */
  public static String position(int i, int j) {
    return "row " + (i + 1) + ", column " + (j + 1);
  }

  /** Names a shape as messages do. */
  public static String shape(LinearOperator a) {
    return a.rows() + "x" + a.cols();
  }

  public static void requireShape(int rows, int cols) {
    if (rows < 0 || cols < 0) {
      throw new IllegalArgumentException("a matrix cannot be " + rows + "x" + cols);
    }
  }

  public static void requireSquare(LinearOperator a, String method) {
    if (a.rows() != a.cols()) {
      throw new IllegalArgumentException(method + " needs a square matrix, not " + shape(a));
    }
  }

  public static void requireLength(String name, int actual, long expected) {
    if (actual != expected) {
      throw new IllegalArgumentException(
          name + " has " + actual + " entries where " + expected + " are needed");
    }
  }

  public static void requirePositive(String what, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(what + " must be at least 1, not " + value);
    }
  }

  public static void requireFinite(double value, int i, int j) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("the entry in " + position(i, j) + " is " + value);
    }
  }

  /** Requires a finite vector of the given length. */
  public static void requireFinite(String name, double[] vector, int length) {
    requireLength(name, vector.length, length);
    for (int i = 0; i < vector.length; i++) {
      if (!Double.isFinite(vector[i])) {
        throw new IllegalArgumentException(name + " holds " + vector[i] + " in row " + (i + 1));
      }
    }
  }

  /** Requires a finite vector, and returns a copy of it as a matrix of one column. */
  public static ColumnMajor column(String name, double[] vector) {
    requireFinite(name, vector, vector.length);
    return ColumnMajor.adopt(vector.length, 1, vector.clone());
  }

  /** Requires as many rows in the right-hand side as there are equations. */
  public static void requireRightHandSide(LinearOperator b, int equations) {
    if (b.rows() != equations) {
      throw new IllegalArgumentException(
          "the right-hand side has "
              + b.rows()
              + " rows, but there are "
              + equations
              + " equations");
    }
  }
}
