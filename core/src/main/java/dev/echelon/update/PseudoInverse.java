package dev.echelon.update;

import dev.echelon.matrix.internal.Norms;
import dev.echelon.progress.internal.Progress;
import java.util.function.UnaryOperator;

/**
 * Least squares through LU, after Peters and Wilkinson (1970), for a rectangular A of full rank.
 * With U₁ the triangle of pivots, a tall A is BU₁, where B is the columns of L that meet U₁, and a
 * wide A is LU₁Bᵀ, where Bᵀ = U₁⁻¹U. The ill-conditioning of A tends to stay in U₁, so conjugate
 * gradients on BᵀB converge quickly.
 */
final class PseudoInverse {
  private static final int MOST_CORRECTIONS = 3;
  private static final double SETTLED = 1e-12;
  private static final double SQUARED_TOLERANCE = 1e-28;

  private final SparseFactors factors;
  private final Multipliers l;
  private final Trapezoid u;
  private final SparseColumns a;

  PseudoInverse(SparseFactors factors) {
    this.factors = factors;
    this.l = factors.l;
    this.u = factors.u;
    this.a = factors.matrix();
  }

  double[] times(double[] b) {
    return corrected(b, a::multiply, this::roughly);
  }

  double[] transposedTimes(double[] b) {
    return corrected(b, a::multiplyTransposed, this::roughlyTransposed);
  }

  private double[] roughly(double[] b) {
    double[] y = factors.padded(b);
    return a.rows() > a.cols()
        ? u.solve(solveGram(tallTransposed(y)))
        : wide(solveGram(u.solve(l.solve(y))));
  }

  private double[] roughlyTransposed(double[] b) {
    return factors.trimmed(
        a.rows() > a.cols()
            ? l.multiply(solveGram(u.solveTransposed(b.clone())))
            : l.solveTransposed(u.solveTransposed(solveGram(wideTransposed(b)))));
  }

  /** Bᵀy for a tall A. */
  private double[] tallTransposed(double[] y) {
    l.multiplyTransposed(y);
    for (int i = 0; i < y.length; i++) {
      y[i] = u.row(i).size() == 0 ? 0 : y[i];
    }
    return y;
  }

  /** Bz for a wide A: z in the pivot columns, and what U₁⁻ᵀz makes in the spare ones. */
  private double[] wide(double[] z) {
    double[] x = z.clone();
    u.solveTransposed(x);
    for (int j = 0; j < x.length; j++) {
      x[j] = z[j] - x[j];
    }
    return x;
  }

  /** Bᵀx for a wide A. */
  private double[] wideTransposed(double[] x) {
    double scale = Norms.powerOfTwoInverse(Norms.largest(x));
    double[] spare = new double[x.length];
    for (int k = u.rank(); k < x.length; k++) {
      spare[u.columnAt(k)] = scale * x[u.columnAt(k)];
    }
    double[] z = u.solve(u.multiply(spare));
    for (int k = 0; k < u.rank(); k++) {
      z[u.columnAt(k)] = z[u.columnAt(k)] / scale + x[u.columnAt(k)];
    }
    return z;
  }

  /** (BᵀB)⁻¹c. */
  private double[] solveGram(double[] c) {
    double scale = Norms.powerOfTwoInverse(Norms.largest(c));
    double[] z = new double[c.length];
    double[] r = Vectors.combine(scale, c, 0, c);
    double[] p = r;
    double squares = Vectors.dot(r, r);
    double goal = SQUARED_TOLERANCE * squares;
    for (long step = 0; squares > goal && step < 10L * u.rank() + 100; step++) {
      Progress.stopIfInterrupted();
      double[] q =
          a.rows() > a.cols() ? tallTransposed(l.multiply(p.clone())) : wideTransposed(wide(p));
      double length = squares / Vectors.dot(p, q);
      Vectors.addTo(length / scale, p, z);
      r = Vectors.combine(1, r, -length, q);
      double previous = squares;
      squares = Vectors.dot(r, r);
      p = Vectors.combine(1, r, squares / previous, p);
    }
    return z;
  }

  /** The normal equations square the condition of B, and correcting x wins that back. */
  private static double[] corrected(
      double[] b, UnaryOperator<double[]> matrix, UnaryOperator<double[]> inverse) {
    double[] x = inverse.apply(b);
    for (int step = 0; step < MOST_CORRECTIONS; step++) {
      double[] correction = inverse.apply(Vectors.combine(1, b, -1, matrix.apply(x)));
      Vectors.addTo(1, correction, x);
      if (Norms.largest(correction) <= SETTLED * Norms.largest(x)) {
        break;
      }
    }
    return x;
  }
}
