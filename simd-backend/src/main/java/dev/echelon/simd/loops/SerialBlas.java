package dev.echelon.simd.loops;

import java.util.Arrays;

/** Serial operations on n consecutive entries of arrays: the loops, with their special cases. */
public final class SerialBlas {
  /** A sum of squares above this has lost nothing that matters to underflow. */
  private static final double SAFE_SQUARES = 0x1p-900;

  private SerialBlas() {}

  /** y ← αx, not reading x if α = 0. */
  public static void scale(int n, double alpha, double[] x, int xAt, double[] y, int yAt) {
    if (alpha == 0) {
      Arrays.fill(y, yAt, yAt + n, 0);
    } else if (alpha != 1) {
      ArrayLoops.SCALE.loops(n).scale(n, alpha, x, xAt, y, yAt);
    } else if (x != y || xAt != yAt) {
      System.arraycopy(x, xAt, y, yAt, n);
    }
  }

  /** z ← αx + βy, not reading an operand whose coefficient is 0. */
  public static void combine(
      int n,
      double alpha,
      double[] x,
      int xAt,
      double beta,
      double[] y,
      int yAt,
      double[] z,
      int zAt) {
    if (beta == 0) {
      scale(n, alpha, x, xAt, z, zAt);
    } else if (alpha == 0) {
      scale(n, beta, y, yAt, z, zAt);
    } else {
      ArrayLoops.COMBINE.loops(n).combine(n, alpha, x, xAt, beta, y, yAt, z, zAt);
    }
  }

  /** y ← y + αx, even if α = 0. */
  public static void axpy(int n, double alpha, double[] x, int xAt, double[] y, int yAt) {
    ArrayLoops.COMBINE.loops(n).combine(n, alpha, x, xAt, 1, y, yAt, y, yAt);
  }

  public static void divide(int n, double[] x, int xAt, double divisor) {
    ArrayLoops.DIVIDE.loops(n).divide(n, x, xAt, divisor);
  }

  public static double dot(int n, double[] x, int xAt, double[] y, int yAt) {
    return ArrayLoops.DOT.loops(n).dot(n, x, xAt, y, yAt, Workspace.current().lanes);
  }

  public static double sumOfMagnitudes(int n, double[] x, int xAt) {
    return ArrayLoops.SUM_OF_MAGNITUDES
        .loops(n)
        .sumOfMagnitudes(n, x, xAt, Workspace.current().lanes);
  }

  public static double largestMagnitude(int n, double[] x, int xAt) {
    return ArrayLoops.LARGEST_MAGNITUDE.loops(n).largestMagnitude(n, x, xAt);
  }

  /** ‖x‖₂, given the plain sum of squares. If that left the range, x is scaled and summed again. */
  public static double length(double squares, int n, double[] x, int xAt) {
    if (squares > SAFE_SQUARES && squares < Double.POSITIVE_INFINITY) {
      return Math.sqrt(squares);
    }
    double largest = largestMagnitude(n, x, xAt);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double scale = Math.scalb(1.0, -Math.getExponent(largest));
    double[] scaled = Workspace.current().chunk;
    double sum = 0;
    for (int done = 0, count; done < n; done += count) {
      count = Math.min(scaled.length, n - done);
      scale(count, scale, x, xAt + done, scaled, 0);
      sum += dot(count, scaled, 0, scaled, 0);
    }
    return Math.sqrt(sum) / scale;
  }

  /** y ← y + αAx for an n×cols matrix A. The columns are added in turn. */
  public static void addProduct(
      int n,
      int cols,
      double alpha,
      double[] a,
      int aAt,
      int stride,
      double[] x,
      int xAt,
      int xStep,
      double[] y,
      int yAt) {
    int j = 0;
    for (; j + 4 <= cols; j += 4) {
      int at = xAt + j * xStep;
      double c0 = alpha * x[at];
      double c1 = alpha * x[at + xStep];
      double c2 = alpha * x[at + 2 * xStep];
      double c3 = alpha * x[at + 3 * xStep];
      ArrayLoops loops = ArrayLoops.ADD_FOUR_COLUMNS.loops(4L * n);
      loops.addFourColumns(n, a, aAt + j * stride, stride, c0, c1, c2, c3, y, yAt);
    }
    for (; j < cols; j++) {
      axpy(n, alpha * x[xAt + j * xStep], a, aAt + j * stride, y, yAt);
    }
  }

  /** y ← Aᵀx for an n×cols matrix A. */
  public static void dots(
      int n, int cols, double[] a, int aAt, int stride, double[] x, int xAt, double[] y, int yAt) {
    double[] lanes = Workspace.current().lanes;
    int j = 0;
    for (; j + 4 <= cols; j += 4) {
      ArrayLoops loops = ArrayLoops.DOT_FOUR_COLUMNS.loops(4L * n);
      loops.dotFourColumns(n, a, aAt + j * stride, stride, x, xAt, y, yAt + j, lanes);
    }
    for (; j < cols; j++) {
      y[yAt + j] = ArrayLoops.DOT.loops(n).dot(n, a, aAt + j * stride, x, xAt, lanes);
    }
  }
}
