package dev.echelon.dense.internal.echelon;

/**
 * A rule for the pivots of {@link Elimination}.
 *
 * @param threshold for {@link Kind#THRESHOLD}, the least share of its column's largest entry that a
 *     pivot must have
 */
public record Pivoting(Kind kind, double threshold) {
  public enum Kind {
    NONE,
    THRESHOLD,
    SCALED,
    ROOK,
    COMPLETE
  }

  public static final Pivoting PARTIAL = new Pivoting(Kind.THRESHOLD, 1);

  public static Pivoting of(Kind kind) {
    return new Pivoting(kind, 0);
  }

  public boolean isPartial() {
    return kind == Kind.THRESHOLD && threshold == 1;
  }
}
