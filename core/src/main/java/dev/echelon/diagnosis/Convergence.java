package dev.echelon.diagnosis;

import dev.echelon.krylov.Tableau;
import dev.echelon.krylov.internal.spectrum.Complex;
import dev.echelon.krylov.internal.spectrum.Eigenvalues;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Rates of convergence, observed and predicted; Grcar (1989), §8 and Appendix 2. */
public final class Convergence {
  private Convergence() {}

  /**
   * The factor by which a step shrank the residual, from a least-squares line through the
   * logarithms of the second half of a residual history. Zeros are left out. It is NaN for fewer
   * than two points.
   */
  public static double observedRate(double[] history) {
    int[] steps =
        IntStream.range(Math.max(0, history.length - 1) / 2, history.length)
            .filter(k -> history[k] > 0)
            .toArray();
    double middle = Arrays.stream(steps).average().orElse(0);
    double covariance = 0;
    double variance = 0;
    for (int k : steps) {
      covariance += (k - middle) * Math.log(history[k]);
      variance += (k - middle) * (k - middle);
    }
    return Math.exp(covariance / variance);
  }

  /**
   * The factor ρ(λ) by which a step with a constant tableau comes to shrink the component of an
   * eigenvalue λ. The iteration converges if it is below 1 on the whole spectrum; Theorem 2.
   */
  public static double factor(Tableau tableau, double real, double imaginary) {
    if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
      throw new IllegalArgumentException(
          "an eigenvalue must be finite, not " + real + " + " + imaginary + "i");
    }
    // The companion matrix of Xᵐ − Σⱼ Pⱼ(λ)Xᵐ⁻ʲ, where Pⱼ(λ) = c₀ⱼ − Σᵢ cᵢⱼλⁱ.
    Complex lambda = new Complex(real, imaginary);
    int m = tableau.order();
    Complex[][] companion = new Complex[m][m];
    for (int j = 0; j < m; j++) {
      Complex sum = Complex.ZERO;
      for (int i = tableau.degree(); i > 0; i--) {
        sum = sum.plus(new Complex(tableau.get(i, j), 0)).times(lambda);
      }
      companion[0][j] = new Complex(tableau.get(0, j), 0).minus(sum);
      for (int i = 1; i < m; i++) {
        companion[i][j] = new Complex(i == j + 1 ? 1 : 0, 0);
      }
    }
    double largest = 0;
    for (Complex root : Eigenvalues.ofHessenberg(companion)) {
      largest = Math.max(largest, root.abs());
    }
    return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
  }

  /** ρ on a grid, with a row for each imaginary part and a column for each real part. */
  public static double[][] domain(Tableau tableau, double[] realParts, double[] imaginaryParts) {
    double[][] factors = new double[imaginaryParts.length][realParts.length];
    for (int i = 0; i < imaginaryParts.length; i++) {
      for (int j = 0; j < realParts.length; j++) {
        factors[i][j] = factor(tableau, realParts[j], imaginaryParts[i]);
      }
    }
    return factors;
  }
}
