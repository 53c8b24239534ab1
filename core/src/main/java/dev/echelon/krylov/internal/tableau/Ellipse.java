package dev.echelon.krylov.internal.tableau;

import dev.echelon.krylov.internal.spectrum.Complex;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The family of ellipses with foci centre·(1 ± √focus), on which Chebyshev's iteration is optimal;
 * Manteuffel (1977). A negative {@code focus} puts the foci on a vertical line.
 */
public record Ellipse(double centre, double focus) {
  private static final int SECTIONS = 28;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** The factor by which a step comes to shrink the worst of these eigenvalues' components. */
  double convergenceFactor(List<Complex> eigenvalues) {
    double worst = 0;
    for (Complex eigenvalue : eigenvalues) {
      Complex z = new Complex(1 - eigenvalue.re() / centre, eigenvalue.im() / centre);
      Complex root = z.times(z).minus(new Complex(focus, 0)).sqrt();
      worst = Math.max(worst, Math.max(z.plus(root).abs(), z.minus(root).abs()));
    }
    return worst / (1 + Math.sqrt(1 - focus));
  }

  /** The best family that a search finds for eigenvalues on one side of the imaginary axis. */
  static Ellipse fitting(List<Complex> eigenvalues) {
    double sign = Math.signum(eigenvalues.get(0).re());
    double nearest = Double.POSITIVE_INFINITY;
    double farthest = 0;
    for (Complex eigenvalue : eigenvalues) {
      nearest = Math.min(nearest, Math.abs(eigenvalue.re()));
      farthest = Math.max(farthest, eigenvalue.abs());
    }
    // No ellipse that leaves out the origin reaches past twice its centre.
    double reach = eigenvalues.stream().mapToDouble(z -> Math.abs(z.re())).max().orElseThrow();
    double logarithm =
        minimiser(
            t -> centredAt(sign * Math.exp(t), eigenvalues).convergenceFactor(eigenvalues),
            Math.log((reach + nearest) / 2),
            Math.log(2 * farthest));
    return centredAt(sign * Math.exp(logarithm), eigenvalues);
  }

  /** Searches over log(1 − focus), since an ill-conditioned matrix needs a focus very near 1. */
  private static Ellipse centredAt(double centre, List<Complex> eigenvalues) {
    double logarithm =
        minimiser(t -> new Ellipse(centre, -Math.expm1(t)).convergenceFactor(eigenvalues), -30, 15);
    return new Ellipse(centre, -Math.expm1(logarithm));
  }

  /** Golden section search. */
  private static double minimiser(DoubleUnaryOperator f, double from, double to) {
    double outer = from;
    double far = to;
    double inner = outer + (1 - GOLDEN) * (far - outer);
    double lowest = f.applyAsDouble(inner);
    for (int k = 0; k < SECTIONS; k++) {
      double trial = outer + GOLDEN * (far - outer);
      double value = f.applyAsDouble(trial);
      if (value < lowest) {
        outer = inner;
        inner = trial;
        lowest = value;
      } else {
        far = outer;
        outer = trial;
      }
    }
    return inner;
  }

  /** The tableaux of Chebyshev's iteration; Grcar (1989), §2a, in a form that cannot overflow. */
  public GivenCoefficientsEngine.Schedule schedule() {
    return new GivenCoefficientsEngine.Schedule() {
      private double ratio;

      @Override
      public double[][] at(int step) {
        ratio = step == 0 ? 1 : 1 / (2 - focus * ratio);
        double beta = step == 0 ? 1 : 2 * ratio;
        return GivenCoefficientsEngine.secondOrder(beta / centre, beta);
      }
    };
  }
}
