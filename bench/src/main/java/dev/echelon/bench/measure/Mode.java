package dev.echelon.bench.measure;

/**
 * How long a benchmark is measured. Times are in seconds.
 *
 * @param turn the least time that a contender runs in a round
 * @param warmUp the time after which a JVM counts as warm even if its compiler is still at work
 * @param margin a variant drops out when it is slower by this share over the rounds so far
 * @param leastRounds the rounds that Echelon and its peer always get
 * @param mostRounds the rounds that they get at most
 * @param budget the time after which they get no more rounds than the least
 * @param capRatio a capped contender's call may take this many times as long as Echelon's
 * @param leastCap and it may take this long in any case
 */
public record Mode(
    String name,
    double turn,
    double warmUp,
    double margin,
    int leastRounds,
    int mostRounds,
    double budget,
    double capRatio,
    double leastCap) {
  public static final Mode FULL = new Mode("full", 0.04, 2, 0.15, 3, 9, 3, 10, 1);
  public static final Mode QUICK = new Mode("quick", 0.02, 0.8, 0.05, 2, 4, 1, 4, 0.3);
  public static final Mode SMOKE = new Mode("smoke", 0, 0, 0, 1, 1, 0, 0, 300);

  boolean isTimed() {
    return turn > 0;
  }
}
