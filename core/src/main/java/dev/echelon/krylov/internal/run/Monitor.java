package dev.echelon.krylov.internal.run;

import dev.echelon.progress.internal.Progress;
import java.util.Arrays;

/** Counts the steps for one right-hand side, records their residuals, and tells the listeners. */
public final class Monitor {
  private final IterationSettings settings;
  private final Progress progress;
  private final int limit;
  private final int column;
  private final int columns;
  private double[] history = new double[64];
  private int steps;

  Monitor(IterationSettings settings, Progress progress, int limit, int column, int columns) {
    this.settings = settings;
    this.progress = progress;
    this.limit = limit;
    this.column = column;
    this.columns = columns;
  }

  double tolerance() {
    return settings.tolerance;
  }

  int limit() {
    return limit;
  }

  int steps() {
    return steps;
  }

  void step(double relativeResidual, Cycles cycles) {
    if (++steps == history.length) {
      history = Arrays.copyOf(history, 2 * steps);
    }
    history[steps] = relativeResidual;
    if (settings.listener != null) {
      settings.listener.onStep(column, steps, relativeResidual, cycles);
    }
    double wanted = Math.log(Math.max(settings.tolerance, Cycles.DEEPEST_TARGET));
    double digits = Math.log(relativeResidual) / wanted;
    double done = Math.max((double) steps / limit, digits > 0 ? digits : 0);
    progress.reached((column + Math.min(done, 0.999)) / columns);
  }

  /** Replaces the last step's estimate by its true residual. */
  void correct(double relativeResidual) {
    history[steps] = Double.isNaN(relativeResidual) ? Double.POSITIVE_INFINITY : relativeResidual;
  }

  /** The worse of this history and another, step by step. One that has ended stays level. */
  double[] worseOf(double[] other) {
    double[] worse = new double[Math.max(steps + 1, other.length)];
    for (int k = 0; k < worse.length; k++) {
      worse[k] = Math.max(history[Math.min(k, steps)], other[Math.min(k, other.length - 1)]);
    }
    return worse;
  }
}
