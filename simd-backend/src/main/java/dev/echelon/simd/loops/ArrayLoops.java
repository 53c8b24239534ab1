package dev.echelon.simd.loops;

import static dev.echelon.simd.loops.BlockSizes.LANES;

import dev.echelon.simd.warmup.Exercises;
import dev.echelon.simd.warmup.Gate;
import dev.echelon.simd.warmup.ScalarTwins;

/**
 * The innermost loops over n consecutive entries of arrays, in scalar code. {@link
 * VectorArrayLoops} overrides each with a loop that gives the same bits, so the sums here go lane
 * by lane as there. Get an instance from the {@link Gate} above the loop.
 */
public class ArrayLoops implements ScalarTwins<ArrayLoops> {
  /** The scalar operations that take about as long as rehearsing and compiling a loop. */
  static final long HOT = 30_000_000;

  private static final ArrayLoops SCALAR = new ArrayLoops();

  ArrayLoops() {}

  @Override
  public final Exercises<ArrayLoops> exercises() {
    return VectorArrayLoops.EXERCISES;
  }

  public static final Gate<ArrayLoops> SCALE = new Gate<>(SCALAR, HOT);

  /** y ← αx. */
  public void scale(int n, double alpha, double[] x, int xAt, double[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = alpha * x[xAt + i];
    }
  }

  public static final Gate<ArrayLoops> COMBINE = new Gate<>(SCALAR, HOT);

  /** z ← αx + βy. */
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
    for (int i = 0; i < n; i++) {
      z[zAt + i] = Math.fma(x[xAt + i], alpha, beta * y[yAt + i]);
    }
  }

  public static final Gate<ArrayLoops> STEP_AND_TURN = new Gate<>(SCALAR, HOT);

  /** x ← x + αp, then p ← z + βp. */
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
    for (int i = 0; i < n; i++) {
      double direction = p[pAt + i];
      x[xAt + i] = Math.fma(direction, alpha, x[xAt + i]);
      p[pAt + i] = z[zAt + i] + beta * direction;
    }
  }

  public static final Gate<ArrayLoops> MULTIPLY = new Gate<>(SCALAR, HOT);

  /** z ← xy, entry by entry. */
  public void multiply(int n, double[] x, int xAt, double[] y, int yAt, double[] z, int zAt) {
    for (int i = 0; i < n; i++) {
      z[zAt + i] = x[xAt + i] * y[yAt + i];
    }
  }

  public static final Gate<ArrayLoops> DIVIDE = new Gate<>(SCALAR, HOT);

  /** x ← x / divisor. */
  public void divide(int n, double[] x, int xAt, double divisor) {
    for (int i = 0; i < n; i++) {
      x[xAt + i] /= divisor;
    }
  }

  public static final Gate<ArrayLoops> DOT = new Gate<>(SCALAR, HOT);

  /** xᵀy. {@code lanes} is scratch, here and below. */
  public double dot(int n, double[] x, int xAt, double[] y, int yAt, double[] lanes) {
    int body = n - n % (4 * LANES);
    for (int lane = 0; lane < LANES; lane++) {
      double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int i = lane; i < body; i += 4 * LANES) {
        s0 = Math.fma(x[xAt + i], y[yAt + i], s0);
        s1 = Math.fma(x[xAt + i + LANES], y[yAt + i + LANES], s1);
        s2 = Math.fma(x[xAt + i + 2 * LANES], y[yAt + i + 2 * LANES], s2);
        s3 = Math.fma(x[xAt + i + 3 * LANES], y[yAt + i + 3 * LANES], s3);
      }
      lanes[lane] = (s0 + s1) + (s2 + s3);
    }
    return finishDot(lanes, 0, body, n, x, xAt, y, yAt);
  }

  public static final Gate<ArrayLoops> SUM_OF_MAGNITUDES = new Gate<>(SCALAR, HOT);

  /** Σ|xᵢ|. */
  public double sumOfMagnitudes(int n, double[] x, int xAt, double[] lanes) {
    int body = n - n % (2 * LANES);
    for (int lane = 0; lane < LANES; lane++) {
      double s0 = 0, s1 = 0;
      for (int i = lane; i < body; i += 2 * LANES) {
        s0 += Math.abs(x[xAt + i]);
        s1 += Math.abs(x[xAt + i + LANES]);
      }
      lanes[lane] = s0 + s1;
    }
    return finishMagnitudes(lanes, body, n, x, xAt);
  }

  public static final Gate<ArrayLoops> LARGEST_MAGNITUDE = new Gate<>(SCALAR, HOT);

  /** max |xᵢ|, or NaN if there is one. */
  public double largestMagnitude(int n, double[] x, int xAt) {
    // Without their signs, doubles are ordered like their bits, with NaN on top.
    long largest = 0;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(x[xAt + i]) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  public static final Gate<ArrayLoops> ADD_FOUR_COLUMNS = new Gate<>(SCALAR, HOT);

  /** y ← y + Ac for the four columns of A, added in turn. */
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
    for (int i = 0; i < n; i++) {
      double sum = Math.fma(a[aAt + i], c0, y[yAt + i]);
      sum = Math.fma(a[aAt + stride + i], c1, sum);
      sum = Math.fma(a[aAt + 2 * stride + i], c2, sum);
      y[yAt + i] = Math.fma(a[aAt + 3 * stride + i], c3, sum);
    }
  }

  public static final Gate<ArrayLoops> DOT_FOUR_COLUMNS = new Gate<>(SCALAR, HOT);

  /** y ← Aᵀx for the four columns of A. */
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
    int body = n - n % LANES;
    for (int lane = 0; lane < LANES; lane++) {
      double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int i = lane; i < body; i += LANES) {
        s0 = Math.fma(a[aAt + i], x[xAt + i], s0);
        s1 = Math.fma(a[aAt + stride + i], x[xAt + i], s1);
        s2 = Math.fma(a[aAt + 2 * stride + i], x[xAt + i], s2);
        s3 = Math.fma(a[aAt + 3 * stride + i], x[xAt + i], s3);
      }
      lanes[lane] = s0;
      lanes[LANES + lane] = s1;
      lanes[2 * LANES + lane] = s2;
      lanes[3 * LANES + lane] = s3;
    }
    for (int j = 0; j < 4; j++) {
      y[yAt + j] = finishDot(lanes, j * LANES, body, n, a, aAt + j * stride, x, xAt);
    }
  }

  public static final Gate<ArrayLoops> FIRST_SEVEN_DIAGONALS = new Gate<>(SCALAR, HOT);

  /** y ← Ax for seven diagonals. Diagonal d starts at values[starts[d]], in column columns[d]. */
  public void firstSevenDiagonals(
      int n,
      int[] starts,
      int[] columns,
      double[] values,
      double[] x,
      int xAt,
      double[] y,
      int yAt) {
    int p0 = starts[0], p1 = starts[1], p2 = starts[2], p3 = starts[3];
    int q0 = xAt + columns[0], q1 = xAt + columns[1], q2 = xAt + columns[2], q3 = xAt + columns[3];
    int p4 = starts[4], p5 = starts[5], p6 = starts[6];
    int q4 = xAt + columns[4], q5 = xAt + columns[5], q6 = xAt + columns[6];
    for (int i = 0; i < n; i++) {
      double sum = Math.fma(values[p0 + i], x[q0 + i], 0);
      sum = Math.fma(values[p1 + i], x[q1 + i], sum);
      sum = Math.fma(values[p2 + i], x[q2 + i], sum);
      sum = Math.fma(values[p3 + i], x[q3 + i], sum);
      sum = Math.fma(values[p4 + i], x[q4 + i], sum);
      sum = Math.fma(values[p5 + i], x[q5 + i], sum);
      y[yAt + i] = Math.fma(values[p6 + i], x[q6 + i], sum);
    }
  }

  public static final Gate<ArrayLoops> ADD_THREE_DIAGONALS = new Gate<>(SCALAR, HOT);

  /** y ← y + Ax for three more diagonals, from diagonal d on. */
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
    int p0 = starts[d], p1 = starts[d + 1], p2 = starts[d + 2];
    int q0 = xAt + columns[d], q1 = xAt + columns[d + 1], q2 = xAt + columns[d + 2];
    for (int i = 0; i < n; i++) {
      double sum = Math.fma(values[p0 + i], x[q0 + i], y[yAt + i]);
      sum = Math.fma(values[p1 + i], x[q1 + i], sum);
      y[yAt + i] = Math.fma(values[p2 + i], x[q2 + i], sum);
    }
  }

  public static final Gate<ArrayLoops> COPY_STRIP = new Gate<>(SCALAR, HOT);

  /** Copies a matrix with a row per lane, whose columns lie the given strides apart. */
  public void copyStrip(
      int cols, double[] from, int fromAt, int fromStride, double[] to, int toAt, int toStride) {
    for (int j = 0; j < cols; j++) {
      for (int lane = 0; lane < LANES; lane++) {
        to[toAt + j * toStride + lane] = from[fromAt + j * fromStride + lane];
      }
    }
  }

  /** The sum of a vector's lanes and of the products from..to that filled no vector. */
  static double finishDot(
      double[] lanes, int lanesAt, int from, int to, double[] x, int xAt, double[] y, int yAt) {
    double sum = sumOfLanes(lanes, lanesAt);
    for (int i = from; i < to; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
  }

  static double finishMagnitudes(double[] lanes, int from, int to, double[] x, int xAt) {
    double sum = sumOfLanes(lanes, 0);
    for (int i = from; i < to; i++) {
      sum += Math.abs(x[xAt + i]);
    }
    return sum;
  }

  /** The Vector API's own reduction promises no order. */
  private static double sumOfLanes(double[] lanes, int at) {
    double sum = 0;
    for (int lane = 0; lane < LANES; lane += 2) {
      sum += lanes[at + lane] + lanes[at + lane + 1];
    }
    return sum;
  }
}
