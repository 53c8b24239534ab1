package dev.echelon.cli.command;

import dev.echelon.solution.Solution;
import java.util.Locale;

/** The words for a solution that tables, pages and charts share. */
public final class SolutionText {
  private SolutionText() {}

  /** The method, with its preconditioner if it has one. */
  public static String method(Solution solution) {
    return solution.method()
        + solution
            .preconditioner()
            .filter(p -> !p.equals("none"))
            .map(p -> " with " + p)
            .orElse("");
  }

  /** An error or a condition number, to two digits. */
  public static String figure(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value);
  }
}
