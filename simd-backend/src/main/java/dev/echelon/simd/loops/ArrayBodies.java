package dev.echelon.simd.loops;

import static dev.echelon.simd.loops.BlockSizes.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The vector code of {@link VectorArrayLoops}. A length n is a multiple of the loop's step. */
@SuppressWarnings("serial")
final class ArrayBodies extends VectorBodies {
  private ArrayBodies() {}

  static void scale(int n, double alpha, double[] x, int xAt, double[] y, int yAt) {
    DoubleVector alphas = broadcast(SPECIES, alpha);
    for (int i = 0; i < n; i += LANES) {
      fromArray(SPECIES, x, xAt + i).mul(alphas).intoArray(y, yAt + i);
    }
  }

  static void combine(
      int n,
      double alpha,
      double[] x,
      int xAt,
      double beta,
      double[] y,
      int yAt,
      double[] z,
      int zAt) {
    DoubleVector alphas = broadcast(SPECIES, alpha);
    DoubleVector betas = broadcast(SPECIES, beta);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector second = fromArray(SPECIES, y, yAt + i).mul(betas);
      fromArray(SPECIES, x, xAt + i).fma(alphas, second).intoArray(z, zAt + i);
    }
  }

  static void stepAndTurn(
      int n,
      double alpha,
      double[] p,
      int pAt,
      double[] x,
      int xAt,
      double beta,
      double[] z,
      int zAt) {
    DoubleVector alphas = broadcast(SPECIES, alpha);
    DoubleVector betas = broadcast(SPECIES, beta);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector direction = fromArray(SPECIES, p, pAt + i);
      direction.fma(alphas, fromArray(SPECIES, x, xAt + i)).intoArray(x, xAt + i);
      fromArray(SPECIES, z, zAt + i).add(direction.mul(betas)).intoArray(p, pAt + i);
    }
  }

  static void multiply(int n, double[] x, int xAt, double[] y, int yAt, double[] z, int zAt) {
    for (int i = 0; i < n; i += LANES) {
      fromArray(SPECIES, x, xAt + i).mul(fromArray(SPECIES, y, yAt + i)).intoArray(z, zAt + i);
    }
  }

  static void divide(int n, double[] x, int xAt, double divisor) {
    DoubleVector divisors = broadcast(SPECIES, divisor);
    for (int i = 0; i < n; i += LANES) {
      fromArray(SPECIES, x, xAt + i).div(divisors).intoArray(x, xAt + i);
    }
  }

  /** Leaves a vector of partial sums in {@code lanes}. */
  static void dot(int n, double[] x, int xAt, double[] y, int yAt, double[] lanes) {
    DoubleVector s0 = zero(SPECIES), s1 = s0, s2 = s0, s3 = s0;
    for (int i = 0; i < n; i += 4 * LANES) {
      int p = xAt + i;
      int q = yAt + i;
      s0 = fromArray(SPECIES, x, p).fma(fromArray(SPECIES, y, q), s0);
      s1 = fromArray(SPECIES, x, p + LANES).fma(fromArray(SPECIES, y, q + LANES), s1);
      s2 = fromArray(SPECIES, x, p + 2 * LANES).fma(fromArray(SPECIES, y, q + 2 * LANES), s2);
      s3 = fromArray(SPECIES, x, p + 3 * LANES).fma(fromArray(SPECIES, y, q + 3 * LANES), s3);
    }
    s0.add(s1).add(s2.add(s3)).intoArray(lanes, 0);
  }

  /** Leaves a vector of partial sums in {@code lanes}. */
  static void sumOfMagnitudes(int n, double[] x, int xAt, double[] lanes) {
    DoubleVector s0 = zero(SPECIES), s1 = s0;
    for (int i = 0; i < n; i += 2 * LANES) {
      s0 = s0.add(fromArray(SPECIES, x, xAt + i).abs());
      s1 = s1.add(fromArray(SPECIES, x, xAt + i + LANES).abs());
    }
    s0.add(s1).intoArray(lanes, 0);
  }

  static double largestMagnitude(int n, double[] x, int xAt) {
    DoubleVector m0 = zero(SPECIES), m1 = m0;
    for (int i = 0; i < n; i += 2 * LANES) {
      m0 = m0.max(fromArray(SPECIES, x, xAt + i).abs());
      m1 = m1.max(fromArray(SPECIES, x, xAt + i + LANES).abs());
    }
    return m0.max(m1).reduceLanes(VectorOperators.MAX);
  }

  static void addFourColumns(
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
    DoubleVector v0 = broadcast(SPECIES, c0), v1 = broadcast(SPECIES, c1);
    DoubleVector v2 = broadcast(SPECIES, c2), v3 = broadcast(SPECIES, c3);
    int at1 = aAt + stride, at2 = at1 + stride, at3 = at2 + stride;
    for (int i = 0; i < n; i += LANES) {
      DoubleVector sum = fromArray(SPECIES, a, aAt + i).fma(v0, fromArray(SPECIES, y, yAt + i));
      sum = fromArray(SPECIES, a, at1 + i).fma(v1, sum);
      sum = fromArray(SPECIES, a, at2 + i).fma(v2, sum);
      fromArray(SPECIES, a, at3 + i).fma(v3, sum).intoArray(y, yAt + i);
    }
  }

  /** Leaves a vector of partial sums for each column in {@code lanes}. */
  static void dotFourColumns(
      int n, double[] a, int aAt, int stride, double[] x, int xAt, double[] lanes) {
    DoubleVector s0 = zero(SPECIES), s1 = s0, s2 = s0, s3 = s0;
    int at1 = aAt + stride, at2 = at1 + stride, at3 = at2 + stride;
    for (int i = 0; i < n; i += LANES) {
      DoubleVector xs = fromArray(SPECIES, x, xAt + i);
      s0 = fromArray(SPECIES, a, aAt + i).fma(xs, s0);
      s1 = fromArray(SPECIES, a, at1 + i).fma(xs, s1);
      s2 = fromArray(SPECIES, a, at2 + i).fma(xs, s2);
      s3 = fromArray(SPECIES, a, at3 + i).fma(xs, s3);
    }
    s0.intoArray(lanes, 0);
    s1.intoArray(lanes, LANES);
    s2.intoArray(lanes, 2 * LANES);
    s3.intoArray(lanes, 3 * LANES);
  }

  static void firstSevenDiagonals(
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
    for (int i = 0; i < n; i += LANES) {
      DoubleVector sum = zero(SPECIES);
      sum = fromArray(SPECIES, values, p0 + i).fma(fromArray(SPECIES, x, q0 + i), sum);
      sum = fromArray(SPECIES, values, p1 + i).fma(fromArray(SPECIES, x, q1 + i), sum);
      sum = fromArray(SPECIES, values, p2 + i).fma(fromArray(SPECIES, x, q2 + i), sum);
      sum = fromArray(SPECIES, values, p3 + i).fma(fromArray(SPECIES, x, q3 + i), sum);
      sum = fromArray(SPECIES, values, p4 + i).fma(fromArray(SPECIES, x, q4 + i), sum);
      sum = fromArray(SPECIES, values, p5 + i).fma(fromArray(SPECIES, x, q5 + i), sum);
      sum = fromArray(SPECIES, values, p6 + i).fma(fromArray(SPECIES, x, q6 + i), sum);
      sum.intoArray(y, yAt + i);
    }
  }

  static void addThreeDiagonals(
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
    for (int i = 0; i < n; i += LANES) {
      DoubleVector sum = fromArray(SPECIES, y, yAt + i);
      sum = fromArray(SPECIES, values, p0 + i).fma(fromArray(SPECIES, x, q0 + i), sum);
      sum = fromArray(SPECIES, values, p1 + i).fma(fromArray(SPECIES, x, q1 + i), sum);
      sum = fromArray(SPECIES, values, p2 + i).fma(fromArray(SPECIES, x, q2 + i), sum);
      sum.intoArray(y, yAt + i);
    }
  }

  static void copyStrip(
      int cols, double[] from, int fromAt, int fromStride, double[] to, int toAt, int toStride) {
    for (int j = 0; j < cols; j++) {
      fromArray(SPECIES, from, fromAt + j * fromStride).intoArray(to, toAt + j * toStride);
    }
  }
}
