package dev.echelon.solution.internal;

import dev.echelon.solution.Solution;

/** Copies of a solution with something added. None can turn a failure into a success. */
public final class Solutions {
  private Solutions() {}

  public static Solution withWarning(Solution solution, String warning) {
    return Evidence.of(solution).warn(warning).conclude(Verdict.of(solution));
  }

  static Solution withFallback(Solution solution, String reason) {
    return Evidence.of(solution).setFallback(reason).conclude(Verdict.of(solution));
  }

  /** With the times of the whole call, which {@code stopwatch} has taken. */
  public static Solution withTimes(Solution solution, Stopwatch stopwatch) {
    return Evidence.of(solution).setTimes(stopwatch::time).conclude(Verdict.of(solution));
  }

  /** For a caller who asked for a minimiser, which a solution of Ax = b is. */
  public static Solution asLeastSquares(Solution solution) {
    return Evidence.of(solution).conclude(Verdict.of(solution).asLeastSquares());
  }
}
