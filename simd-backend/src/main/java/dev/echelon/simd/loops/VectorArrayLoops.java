package dev.echelon.simd.loops;

import static dev.echelon.simd.loops.BlockSizes.LANES;

import dev.echelon.simd.warmup.Exercises;
import java.lang.System.Logger.Level;

/**
 * The entries of the {@link ArrayLoops} on vectors, each under its exercise. An entry gives whole
 * vectors to {@link ArrayBodies}, and the rest to scalar code.
 */
final class VectorArrayLoops extends ArrayLoops {
  // The exercises read DUMMY from 0 and write it from OUT.
  private static final int OUT = 512;
  private static final double[] DUMMY = new double[3 * OUT];
  private static final double[] DUMMY_LANES = new double[4 * LANES];
  private static final int[] ZEROS = new int[7];

  /** A loop that stays scalar is of little concern, since C2 vectorizes most of the twins. */
  static final Exercises<ArrayLoops> EXERCISES =
      new Exercises<>(new VectorArrayLoops(), Level.DEBUG, DUMMY, 0, 1, 2, 3, 5, 9, 12);

  /** Lengths with no whole vector, and with several and a remainder. */
  private static int length(int size) {
    return size < 2 ? size : size * (2 * LANES + 1);
  }

  static {
    EXERCISES.add(
        SCALE, "scale", (loops, size) -> loops.scale(length(size), 1, DUMMY, 0, DUMMY, OUT));
  }

  @Override
  public void scale(int n, double alpha, double[] x, int xAt, double[] y, int yAt) {
    int body = n & -LANES;
    ArrayBodies.scale(body, alpha, x, xAt, y, yAt);
    super.scale(n - body, alpha, x, xAt + body, y, yAt + body);
  }

  static {
    EXERCISES.add(
        COMBINE,
        "combine",
        (loops, size) -> loops.combine(length(size), 1, DUMMY, 0, 1, DUMMY, 0, DUMMY, OUT));
  }

  @Override
  public void combine(
      int n,
      double alpha,
      double[] x,
      int xAt,
      double beta,
      double[] y,
      int yAt,
      double[] z,
      int zAt) {
    int body = n & -LANES;
    ArrayBodies.combine(body, alpha, x, xAt, beta, y, yAt, z, zAt);
    super.combine(n - body, alpha, x, xAt + body, beta, y, yAt + body, z, zAt + body);
  }

  static {
    EXERCISES.add(
        STEP_AND_TURN,
        "stepAndTurn",
        (loops, size) ->
            loops.stepAndTurn(length(size), 1, DUMMY, OUT, DUMMY, 2 * OUT, 0, DUMMY, 0));
  }

  @Override
  public void stepAndTurn(
      int n,
      double alpha,
      double[] p,
      int pAt,
      double[] x,
      int xAt,
      double beta,
      double[] z,
      int zAt) {
    int body = n & -LANES;
    ArrayBodies.stepAndTurn(body, alpha, p, pAt, x, xAt, beta, z, zAt);
    super.stepAndTurn(n - body, alpha, p, pAt + body, x, xAt + body, beta, z, zAt + body);
  }

  static {
    EXERCISES.add(
        MULTIPLY,
        "multiply",
        (loops, size) -> loops.multiply(length(size), DUMMY, 0, DUMMY, 0, DUMMY, OUT));
  }

  @Override
  public void multiply(int n, double[] x, int xAt, double[] y, int yAt, double[] z, int zAt) {
    int body = n & -LANES;
    ArrayBodies.multiply(body, x, xAt, y, yAt, z, zAt);
    super.multiply(n - body, x, xAt + body, y, yAt + body, z, zAt + body);
  }

  static {
    EXERCISES.add(DIVIDE, "divide", (loops, size) -> loops.divide(length(size), DUMMY, OUT, 1));
  }

  @Override
  public void divide(int n, double[] x, int xAt, double divisor) {
    int body = n & -LANES;
    ArrayBodies.divide(body, x, xAt, divisor);
    super.divide(n - body, x, xAt + body, divisor);
  }

  static {
    EXERCISES.add(
        DOT,
        "dot",
        (loops, size) -> DUMMY[OUT] = loops.dot(length(size), DUMMY, 0, DUMMY, 0, DUMMY_LANES));
  }

  @Override
  public double dot(int n, double[] x, int xAt, double[] y, int yAt, double[] lanes) {
    int body = n & -(4 * LANES);
    ArrayBodies.dot(body, x, xAt, y, yAt, lanes);
    return finishDot(lanes, 0, body, n, x, xAt, y, yAt);
  }

  static {
    EXERCISES.add(
        SUM_OF_MAGNITUDES,
        "sumOfMagnitudes",
        (loops, size) -> DUMMY[OUT] = loops.sumOfMagnitudes(length(size), DUMMY, 0, DUMMY_LANES));
  }

  @Override
  public double sumOfMagnitudes(int n, double[] x, int xAt, double[] lanes) {
    int body = n & -(2 * LANES);
    ArrayBodies.sumOfMagnitudes(body, x, xAt, lanes);
    return finishMagnitudes(lanes, body, n, x, xAt);
  }

  static {
    EXERCISES.add(
        LARGEST_MAGNITUDE,
        "largestMagnitude",
        (loops, size) -> DUMMY[OUT] = loops.largestMagnitude(length(size), DUMMY, 0));
  }

  @Override
  public double largestMagnitude(int n, double[] x, int xAt) {
    int body = n & -(2 * LANES);
    double largest = ArrayBodies.largestMagnitude(body, x, xAt);
    return Math.max(largest, super.largestMagnitude(n - body, x, xAt + body));
  }

  static {
    EXERCISES.add(
        ADD_FOUR_COLUMNS,
        "addFourColumns",
        (loops, size) -> loops.addFourColumns(length(size), DUMMY, 0, 1, 1, 1, 1, 1, DUMMY, OUT));
  }

  @Override
  public void addFourColumns(
      int n,
      double[] a,
      int aAt,
      int stride,
      double c0,
      double c1,
      double c2,
      double c3,
      double[] y,
      int yAt) {
    int body = n & -LANES;
    ArrayBodies.addFourColumns(body, a, aAt, stride, c0, c1, c2, c3, y, yAt);
    super.addFourColumns(n - body, a, aAt + body, stride, c0, c1, c2, c3, y, yAt + body);
  }

  static {
    EXERCISES.add(
        DOT_FOUR_COLUMNS,
        "dotFourColumns",
        (loops, size) ->
            loops.dotFourColumns(length(size), DUMMY, 0, 1, DUMMY, 0, DUMMY, OUT, DUMMY_LANES));
  }

  @Override
  public void dotFourColumns(
      int n,
      double[] a,
      int aAt,
      int stride,
      double[] x,
      int xAt,
      double[] y,
      int yAt,
      double[] lanes) {
    int body = n & -LANES;
    ArrayBodies.dotFourColumns(body, a, aAt, stride, x, xAt, lanes);
    for (int j = 0; j < 4; j++) {
      y[yAt + j] = finishDot(lanes, j * LANES, body, n, a, aAt + j * stride, x, xAt);
    }
  }

  static {
    EXERCISES.add(
        FIRST_SEVEN_DIAGONALS,
        "firstSevenDiagonals",
        (loops, size) ->
            loops.firstSevenDiagonals(
                length(size) & -LANES, ZEROS, ZEROS, DUMMY, DUMMY, 0, DUMMY, OUT));
  }

  @Override
  public void firstSevenDiagonals(
      int n,
      int[] starts,
      int[] columns,
      double[] values,
      double[] x,
      int xAt,
      double[] y,
      int yAt) {
    ArrayBodies.firstSevenDiagonals(n, starts, columns, values, x, xAt, y, yAt);
  }

  static {
    EXERCISES.add(
        ADD_THREE_DIAGONALS,
        "addThreeDiagonals",
        (loops, size) ->
            loops.addThreeDiagonals(
                length(size) & -LANES, 0, ZEROS, ZEROS, DUMMY, DUMMY, 0, DUMMY, OUT));
  }

  @Override
  public void addThreeDiagonals(
      int n,
      int d,
      int[] starts,
      int[] columns,
      double[] values,
      double[] x,
      int xAt,
      double[] y,
      int yAt) {
    ArrayBodies.addThreeDiagonals(n, d, starts, columns, values, x, xAt, y, yAt);
  }

  static {
    EXERCISES.add(
        COPY_STRIP,
        "copyStrip",
        (loops, size) -> loops.copyStrip(4 * size + size % 2, DUMMY, 0, LANES, DUMMY, OUT, LANES));
  }

  @Override
  public void copyStrip(
      int cols, double[] from, int fromAt, int fromStride, double[] to, int toAt, int toStride) {
    ArrayBodies.copyStrip(cols, from, fromAt, fromStride, to, toAt, toStride);
  }
}
