package dev.echelon.cli.command;

import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;

/** Times in seconds, as reports give them. */
public final class Seconds {
  private Seconds() {}

  /** Since a reading of {@link System#nanoTime}. */
  public static double since(long nanoTime) {
    return (double) (System.nanoTime() - nanoTime) / 1e9;
  }

  public static double of(Solution solution, Phase phase) {
    return (double) solution.time(phase).toNanos() / 1e9;
  }
}
