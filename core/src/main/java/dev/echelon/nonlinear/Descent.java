package dev.echelon.nonlinear;

import dev.echelon.kernels.Backend;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import java.util.Arrays;
import java.util.Optional;

/** The loop that all least-squares methods share, with its safeguard and its tests. */
final class Descent {
  /** How many rounding errors in x and F a test allows for. */
  private static final double ROUNDINGS = 16;

  /** Beyond this damping, a step changes F by less than its rounding error. */
  private static final double MOST_DAMPING = 1e18;

  private static final double LEAST_DAMPING = 1e-30;

  private final NonlinearRun run;
  private final Model model;
  private final Backend backend;

  /** Marquardt's μ, relative to the squares of the scales. */
  private double damping = 1e-3;

  /** The greatest length that each column of J has had; Moré (1978). */
  private double[] scales = {};

  Descent(NonlinearRun run, Model model, Backend backend) {
    this.run = run;
    this.model = model;
    this.backend = backend;
  }

  Point solve(Point start) {
    scales = new double[start.x.length];
    Point point = start;
    while (point.norm > 0) {
      double[] lengths = columnLengths(point);
      Arrays.setAll(scales, j -> Math.max(scales[j], lengths[j]));
      double cosine = largestCosine(point, lengths);
      // The share of F that may be rounding error.
      double noise = ROUNDINGS * NonlinearRun.EPSILON * (1 + run.sensitivity(point) / point.norm);
      if (cosine <= run.settings.gradientTolerance + noise) {
        return warnOfIdleUnknowns(point, lengths);
      }
      run.requireStepsLeft(point);
      Point next = run.settings.safeguarded ? safeStep(point) : fullStep(point);
      if (run.settings.safeguarded && next.norm >= point.norm) {
        // A step gains the share cosine², so below the root of the noise no gain can be seen.
        if (cosine <= ROUNDINGS * Math.sqrt(noise) || run.isLostInCancellation(point, start)) {
          return warnOfIdleUnknowns(point, lengths);
        }
        run.requireFinite(next);
        throw run.stuck(
            point,
            "no step lowers it, though its gradient is not 0; check that F is smooth and the Jacobian right");
      }
      point = run.stepTo(next);
    }
    return point;
  }

  private Point fullStep(Point point) {
    Optional<double[]> correction = model.correction(point);
    if (correction.isEmpty()) {
      throw new SolveException(
          Status.SINGULAR,
          "the matrix of step "
              + (run.steps() + 1)
              + " is singular or overflows; turn the safeguard on");
    }
    return point.corrected(1, correction.get());
  }

  /** The model's step if it is good as it is, and else the better of a shorter and a damped one. */
  private Point safeStep(Point point) {
    Optional<double[]> correction = model.correction(point);
    double slope = correction.map(step -> promisedShare(point, step)).orElse(0.0);
    if (!(slope > 0)) {
      return dampedStep(point);
    }
    Point along = Backtracking.search(point, correction.get(), slope);
    if (1 - along.norm / point.norm >= slope / 8) {
      return along;
    }
    Point damped = dampedStep(point);
    return damped.norm < along.norm ? damped : along;
  }

  /** FᵀJδ/FᵀF: the share of ‖F‖₂ that the step would remove at its initial rate. */
  private static double promisedShare(Point point, double[] correction) {
    double[] change = point.jacobian().multiply(correction);
    double share = 0;
    for (int i = 0; i < change.length; i++) {
      share += (point.f[i] / point.norm) * (change[i] / point.norm);
    }
    return share;
  }

  /** Raises μ until a step goes down, and then sets it by the rule of Nielsen (1999). */
  private Point dampedStep(Point point) {
    Point trial = point;
    double[] diagonal = new double[scales.length];
    for (double growth = 2; damping < MOST_DAMPING; damping *= growth, growth *= 2) {
      Arrays.setAll(diagonal, j -> Math.min(Math.sqrt(damping) * scales[j], Double.MAX_VALUE));
      double[] correction = Models.damped(point, diagonal, backend);
      Point tried = point.corrected(1, correction);
      if (tried.norm < point.norm) {
        double[] linear = Point.difference(point.f, point.jacobian().multiply(correction));
        double gain = squareGain(tried.norm, point) / squareGain(Norms.euclidean(linear), point);
        double factor = gain > 0 ? Math.max(0.1, 1 - Math.pow(2 * gain - 1, 3)) : 1;
        damping = Math.max(LEAST_DAMPING, damping * factor);
        return tried;
      }
      trial = point.distanceTo(tried) == 0 ? trial : tried;
    }
    damping = 1;
    return trial;
  }

  private static double squareGain(double norm, Point from) {
    return (1 - norm / from.norm) * (1 + norm / from.norm);
  }

  private static double[] columnLengths(Point point) {
    double[] lengths = new double[point.x.length];
    point.jacobian().forEachEntry((i, j, value) -> lengths[j] = Math.hypot(lengths[j], value));
    return lengths;
  }

  /** The largest cosine between F and a column of J, which no scaling of x or of F changes. */
  private static double largestCosine(Point point, double[] lengths) {
    double[] cosines = new double[lengths.length];
    point
        .jacobian()
        .forEachEntry(
            (i, j, value) ->
                cosines[j] += value == 0 ? 0 : (value / lengths[j]) * (point.f[i] / point.norm));
    return Arrays.stream(cosines).map(Math::abs).max().orElse(0);
  }

  private Point warnOfIdleUnknowns(Point point, double[] lengths) {
    for (int j = 0; j < lengths.length; j++) {
      if (lengths[j] <= NonlinearRun.EPSILON * scales[j]) {
        run.warnOnce(
            "unknown "
                + (j + 1)
                + " has no effect on F here, so x may be on a plateau and not at a minimum");
        break;
      }
    }
    return point;
  }
}
