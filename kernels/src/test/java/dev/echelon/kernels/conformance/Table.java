package dev.echelon.kernels.conformance;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** A matrix on the host with the plainest arithmetic: the expected value in conformance tests. */
public final class Table {
  public final int rows;
  public final int cols;
  public final double[] values;

  public interface Entries {
    double at(int i, int j);
  }

  public Table(int rows, int cols, double... columnMajor) {
    this.rows = rows;
    this.cols = cols;
    this.values = columnMajor;
  }

  public static Table of(int rows, int cols, Entries entries) {
    double[] values = new double[rows * cols];
    for (int j = 0; j < cols; j++) {
      for (int i = 0; i < rows; i++) {
        values[i + j * rows] = entries.at(i, j);
      }
    }
    return new Table(rows, cols, values);
  }

  public static Table column(double... values) {
    return new Table(values.length, 1, values);
  }

  public static Table filled(int rows, int cols, double value) {
    return of(rows, cols, (i, j) -> value);
  }

  public static Table identity(int n) {
    return of(n, n, (i, j) -> i == j ? 1 : 0);
  }

  public static Table random(int rows, int cols, Random random) {
    return of(rows, cols, (i, j) -> 2 * random.nextDouble() - 1);
  }

  public double get(int i, int j) {
    return values[i + j * rows];
  }

  public Table with(int row, int col, double value) {
    return of(rows, cols, (i, j) -> i == row && j == col ? value : get(i, j));
  }

  public Table map(DoubleUnaryOperator function) {
    return of(rows, cols, (i, j) -> function.applyAsDouble(get(i, j)));
  }

  public Table abs() {
    return map(Math::abs);
  }

  /** The largest magnitude of an entry. */
  double largest() {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  public Table times(double factor) {
    return map(value -> factor * value);
  }

  public Table plus(Table other) {
    return of(rows, cols, (i, j) -> get(i, j) + other.get(i, j));
  }

  public Table transpose() {
    return of(/* rows= */ cols, /* cols= */ rows, (i, j) -> get(j, i));
  }

  public Table times(Table other) {
    double[] product = new double[rows * other.cols];
    for (int j = 0; j < other.cols; j++) {
      for (int k = 0; k < cols; k++) {
        double factor = other.get(k, j);
        for (int i = 0; i < rows; i++) {
          product[i + j * rows] += values[i + k * rows] * factor;
        }
      }
    }
    return new Table(rows, other.cols, product);
  }
}
