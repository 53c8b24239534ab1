package dev.echelon.direct.internal;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.direct.Guard;
import dev.echelon.solution.internal.Figures;
import java.util.Objects;
import java.util.OptionalDouble;

/** A {@link Guard} as the methods see it. */
public final class GuardRules implements Guard {
  private static final int USUAL_STEPS = 3;

  public static final Guard NORMWISE =
      new GuardRules(true, false, OptionalDouble.empty(), USUAL_STEPS);
  public static final Guard COMPONENTWISE =
      new GuardRules(true, true, OptionalDouble.empty(), USUAL_STEPS);
  public static final Guard OFF = new GuardRules(false, false, OptionalDouble.empty(), 0);

  private final boolean on;
  private final boolean componentwise;
  private final OptionalDouble tolerance;
  private final int steps;

  private GuardRules(boolean on, boolean componentwise, OptionalDouble tolerance, int steps) {
    this.on = on;
    this.componentwise = componentwise;
    this.tolerance = tolerance;
    this.steps = steps;
  }

  /** The rules behind a guard. */
  public static GuardRules of(Guard guard) {
    return (GuardRules) Objects.requireNonNull(guard, "guard");
  }

  @Override
  public Guard tolerance(double tolerance) {
    requireOn();
    if (!(tolerance > 0 && Acceptance.DOUBLE.accepts(tolerance))) {
      throw new IllegalArgumentException(
          "a guard's tolerance must be above 0 and at most 1e-12, not " + tolerance);
    }
    return new GuardRules(on, componentwise, OptionalDouble.of(tolerance), steps);
  }

  @Override
  public Guard refinementSteps(int steps) {
    requireOn();
    if (steps < 0) {
      throw new IllegalArgumentException("refinement cannot take " + steps + " steps");
    }
    return new GuardRules(on, componentwise, tolerance, steps);
  }

  /** The most steps of refinement. */
  public int refinementSteps() {
    return steps;
  }

  private void requireOn() {
    if (!on) {
      throw new IllegalStateException("a guard that is off has no options");
    }
  }

  /** Whether the guard acts at all. */
  public boolean isOn() {
    return on;
  }

  /** Whether it judges by the componentwise error. */
  public boolean isComponentwise() {
    return componentwise;
  }

  /** The largest error that passes for a matrix of order n. */
  public double toleranceAt(int n) {
    return tolerance.orElse(Acceptance.DOUBLE.stableError(n));
  }

  /**
   * Words an error above the tolerance.
   *
   * @param measure what kind of error it is, such as "residual"
   */
  public static String trouble(String method, String measure, double error) {
    return Double.isNaN(error)
        ? method + " overflowed"
        : method + " left a " + measure + " of " + Figures.brief(error);
  }
}
