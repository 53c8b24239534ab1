package dev.echelon.krylov.internal.spectrum;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.progress.internal.Progress;
import java.util.Arrays;

/**
 * A = UΣVᵀ for a small matrix on the host, by the one-sided Jacobi method of Hestenes (1958):
 * rotations from the right make the columns of AV = UΣ orthogonal.
 */
public final class Svd {
  private static final int MOST_SWEEPS = 40;

  private final double[][] columns;
  private final double[][] v;
  private final double[] values;

  /** Takes over the columns of A, whose squares must be in range. */
  public Svd(double[][] columns) {
    int n = columns.length;
    this.columns = columns;
    v = new double[n][n];
    values = new double[n];
    double squares = 0;
    for (int j = 0; j < n; j++) {
      v[j][j] = 1;
      squares += dot(columns[j], columns[j]);
    }
    double noise = squares * Ratios.UNIT_ROUNDOFF * Ratios.UNIT_ROUNDOFF;
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < n; p++) {
        Progress.stopIfInterrupted();
        for (int q = p + 1; q < n; q++) {
          rotated |= orthogonalize(p, q, noise);
        }
      }
    }
    Arrays.setAll(values, j -> Math.sqrt(dot(columns[j], columns[j])));
  }

  private boolean orthogonalize(int p, int q, double noise) {
    double pp = dot(columns[p], columns[p]);
    double qq = dot(columns[q], columns[q]);
    double pq = dot(columns[p], columns[q]);
    if (Math.min(pp, qq) <= noise
        || !(Math.abs(pq) > 8 * Ratios.UNIT_ROUNDOFF * Math.sqrt(pp * qq))) {
      return false;
    }
    double cotangent = (qq - pp) / (2 * pq);
    double tangent =
        1 / (cotangent + Math.copySign(Math.sqrt(1 + cotangent * cotangent), cotangent));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    rotate(columns[p], columns[q], cosine, cosine * tangent);
    rotate(v[p], v[q], cosine, cosine * tangent);
    return true;
  }

  private static void rotate(double[] x, double[] y, double cosine, double sine) {
    for (int i = 0; i < x.length; i++) {
      double first = x[i];
      x[i] = cosine * first - sine * y[i];
      y[i] = sine * first + cosine * y[i];
    }
  }

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** The singular values, in no order. */
  public double[] values() {
    return values.clone();
  }

  /** The left singular vector of value j, which must not be 0. */
  public double[] left(int j) {
    double[] u = columns[j].clone();
    Arrays.setAll(u, i -> u[i] / values[j]);
    return u;
  }

  /** The shortest minimiser of ‖Ax − b‖₂, once values up to that share of the largest are 0. */
  public double[] solve(double[] b, double negligibleShare) {
    double[] x = new double[v.length];
    double cutoff = negligibleShare * Norms.largest(values);
    for (int j = 0; j < x.length; j++) {
      if (values[j] > cutoff) {
        double weight = dot(columns[j], b) / (values[j] * values[j]);
        for (int i = 0; i < x.length; i++) {
          x[i] += weight * v[j][i];
        }
      }
    }
    return x;
  }
}
