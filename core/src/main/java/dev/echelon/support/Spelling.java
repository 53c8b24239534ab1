package dev.echelon.support;

import java.util.Collection;
import java.util.List;

/** Helps with a mistyped name. */
public final class Spelling {
  private Spelling() {}

  /** An error that offers the nearest of the known names, or all of them if none is near. */
  public static IllegalArgumentException unknown(
      String kind, String given, Collection<String> known) {
    int best = known.stream().mapToInt(name -> distance(given, name)).min().orElse(0);
    List<String> nearest = known.stream().filter(name -> distance(given, name) == best).toList();
    String advice =
        best <= Math.max(2, given.length() / 3)
            ? "did you mean " + String.join(" or ", nearest) + "?"
            : "choose from " + String.join(", ", known);
    return new IllegalArgumentException("unknown " + kind + " '" + given + "'; " + advice);
  }

  /** The edit distance, with the start of a name counted as one edit away from it. */
  private static int distance(String given, String name) {
    if (given.length() > 2 && name.startsWith(given)) {
      return 1;
    }
    int[] row = new int[name.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < given.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int substitution = diagonal + (given.charAt(i) == name.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substitution, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[name.length()];
  }
}
