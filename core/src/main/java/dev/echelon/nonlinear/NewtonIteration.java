package dev.echelon.nonlinear;

import dev.echelon.matrix.internal.Norms;

/**
 * The outer loop x ← x − δ that all of Newton's variants share, with its safeguard and its tests.
 */
final class NewtonIteration {
  /** A step that leaves more of the residual than this calls for a better correction. */
  private static final double SLOW = 0.9;

  /** A residual that no step lowers is accepted if rounding x this many times would explain it. */
  private static final double ROUNDINGS = 100;

  private final NonlinearRun run;
  private final NonlinearSettings settings;
  private final Corrector corrector;

  NewtonIteration(NonlinearRun run, Corrector corrector) {
    this.run = run;
    this.settings = run.settings;
    this.corrector = corrector;
  }

  Point solve(Point start) {
    Point point = start;
    while (point.norm > settings.residualTolerance * start.norm) {
      run.requireStepsLeft(point);
      double[] correction = corrector.correction(point);
      boolean small = Norms.euclidean(correction) <= settings.stepTolerance * size(point);
      if (small || !settings.safeguarded) {
        Point next = point.corrected(1, correction);
        if (small && next.isFinite() && confirms(next, start)) {
          return run.stepTo(next);
        }
        if (!settings.safeguarded) {
          point = run.stepTo(next);
          continue;
        }
      }
      Point next = Backtracking.search(point, correction, 1);
      if (next.norm < point.norm) {
        boolean slow = next.norm > SLOW * point.norm;
        point = run.stepTo(next);
        if (slow) {
          corrector.strengthen(point);
        }
      } else if (isAtRoundingLevel(point) || run.isLostInCancellation(point, start)) {
        return point;
      } else if (!corrector.strengthen(point)) {
        run.requireFinite(next);
        throw run.stuck(
            point,
            "no step lowers it, so this may be a minimum that is no root; check the Jacobian, or"
                + " try another start");
      }
    }
    return point;
  }

  private double size(Point point) {
    return Norms.euclidean(run.sizes(point));
  }

  private boolean isAtRoundingLevel(Point point) {
    return point.norm == 0
        || point.norm <= ROUNDINGS * NonlinearRun.EPSILON * run.sensitivity(point);
  }

  /**
   * A correction can seem small because an old Jacobian was large, an inner iteration weak, or x
   * far out. So the residual must agree, both by the Jacobian at the point itself and against the
   * start.
   */
  private boolean confirms(Point point, Point start) {
    double tolerance = settings.stepTolerance;
    return isAtRoundingLevel(point)
        || (point.norm <= tolerance * run.sensitivity(point)
            && point.norm <= Math.sqrt(tolerance) * start.norm);
  }
}
