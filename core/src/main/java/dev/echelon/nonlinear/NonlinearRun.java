package dev.echelon.nonlinear;

import dev.echelon.matrix.internal.Inputs;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import dev.echelon.solution.internal.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What every nonlinear solve keeps track of: its steps, its best point, and how it ends. */
final class NonlinearRun {
  static final double EPSILON = Math.ulp(1.0);

  private static final double CONVINCING_DROP = 1e-6;

  final String method;
  final NonlinearSettings settings;
  final Evaluator function;
  final List<String> warnings = new ArrayList<>();

  private final double[] start;
  private @Nullable Point best;
  private int steps;

  NonlinearRun(String method, NonlinearSettings settings, Evaluator function, double[] start) {
    this.method = method;
    this.settings = settings;
    this.function = function;
    this.start = Inputs.column("the start", start).array();
  }

  /** Runs an iteration, which maps the start to the answer or throws {@link SolveException}. */
  NonlinearSolution solve(Status success, UnaryOperator<Point> iteration) {
    try {
      Point first = function.at(start);
      if (!first.isFinite()) {
        throw first.notFinite("at the start; start where F is defined");
      }
      note(first);
      Point answer = iteration.apply(first);
      return new NonlinearSolution(this, success, "", answer);
    } catch (SolveException e) {
      return new NonlinearSolution(this, e.status(), String.valueOf(e.getMessage()), best);
    }
  }

  int steps() {
    return steps;
  }

  void requireStepsLeft(Point point) {
    if (steps >= settings.maxIterations) {
      throw stuck(
          point, "it reached its limit of " + steps + " steps; raise that, or start closer");
    }
  }

  SolveException stuck(Point point, String reason) {
    return new SolveException(
        Status.NOT_CONVERGED,
        method + " stopped with a residual of " + Figures.brief(point.norm) + ": " + reason);
  }

  /** Counts the step to a point, which must be finite. */
  Point stepTo(Point point) {
    requireFinite(point);
    steps++;
    note(point);
    return point;
  }

  void requireFinite(Point next) {
    if (!next.isFinite()) {
      String advice =
          settings.safeguarded
              ? ", however short it is made; try another start"
              : "; turn the safeguard on";
      throw next.notFinite("after step " + (steps + 1) + advice);
    }
  }

  void warnOnce(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  private void note(Point point) {
    if (best == null || point.norm < best.norm) {
      best = point;
    }
    if (settings.listener != null) {
      settings.listener.onStep(steps, point.x.clone(), point.norm);
    }
  }

  /** |x|, raised to the rounding error of the start so that an answer of 0 can be recognised. */
  double[] sizes(Point point) {
    double[] sizes = new double[start.length];
    for (int j = 0; j < sizes.length; j++) {
      double floor = EPSILON * Math.min(Math.abs(start[j]), function.size(point.x, j));
      sizes[j] = Math.max(Math.abs(point.x[j]), floor);
    }
    return sizes;
  }

  /** ‖ |F′||x| ‖₂: changing x by a share ε changes F by at most ε times this. 0 on overflow. */
  double sensitivity(Point point) {
    return sensitivity(point, sizes(point));
  }

  /**
   * Whether a residual that no step lowers is a rounding error after all. Near x = 0, as in eˣ − 1,
   * that error goes with the typical size of x and not with x itself.
   */
  boolean isLostInCancellation(Point point, Point first) {
    double[] sizes = new double[start.length];
    Arrays.setAll(sizes, j -> function.size(point.x, j));
    return point.norm <= CONVINCING_DROP * first.norm
        && point.norm <= 16 * EPSILON * sensitivity(point, sizes);
  }

  private static double sensitivity(Point point, double[] sizes) {
    double[] sums = new double[point.f.length];
    point.jacobian().forEachEntry((i, j, value) -> sums[i] += Math.abs(value) * sizes[j]);
    double norm = Norms.euclidean(sums);
    return Double.isFinite(norm) ? norm : 0;
  }
}
