package dev.echelon.cli.compare;

import dev.echelon.cli.command.Seconds;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;

/** The seconds that a solve took. The total also holds what lies between the phases. */
record SolveTimes(double analyze, double factor, double solve, double total) {
  static final SolveTimes ZERO = new SolveTimes(0, 0, 0, 0);

  /** A unit of time that suits some number of seconds. */
  record Unit(String name, double perSecond) {
    static Unit suiting(double seconds) {
      if (seconds >= 1) {
        return new Unit("s", 1);
      }
      return seconds >= 1e-3 ? new Unit("ms", 1e3) : new Unit("µs", 1e6);
    }

    String digits(double seconds) {
      return threeDigits(seconds * perSecond);
    }
  }

  static String threeDigits(double value) {
    return new BigDecimal(value).round(new MathContext(3)).toPlainString();
  }

  static SolveTimes of(Solution solution, double total) {
    return new SolveTimes(
        Seconds.of(solution, Phase.ANALYZE),
        Seconds.of(solution, Phase.FACTOR),
        Seconds.of(solution, Phase.SOLVE),
        total);
  }

  /** The round whose total is the median, or the mean of the two in the middle. */
  static SolveTimes median(List<SolveTimes> rounds) {
    List<SolveTimes> sorted =
        rounds.stream().sorted(Comparator.comparingDouble(SolveTimes::total)).toList();
    return sorted.get((sorted.size() - 1) / 2).plus(sorted.get(sorted.size() / 2)).over(2);
  }

  SolveTimes plus(SolveTimes other) {
    return new SolveTimes(
        analyze + other.analyze, factor + other.factor, solve + other.solve, total + other.total);
  }

  SolveTimes over(int count) {
    return new SolveTimes(analyze / count, factor / count, solve / count, total / count);
  }

  double betweenPhases() {
    return Math.max(0, total - analyze - factor - solve);
  }
}
