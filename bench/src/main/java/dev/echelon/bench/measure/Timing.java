package dev.echelon.bench.measure;

import com.google.gson.annotations.SerializedName;
import dev.echelon.bench.suite.Contender.Role;
import java.util.List;

/**
 * What one contender did in one benchmark, with its fastest setting and number of threads.
 *
 * @param contender its name, which the stored results keep under {@code side}
 * @param detail the setting, or why there is no time
 * @param seconds a run's time in each round, or the cap that it exceeded
 * @param count its factors' entries or its iterations, or 0
 */
public record Timing(
    @SerializedName("side") String contender,
    Role role,
    Outcome outcome,
    String detail,
    int threads,
    List<Double> seconds,
    double error,
    long count) {
  public enum Outcome {
    TIMED,
    CAPPED,
    /** It stopped, or its answer was wrong. */
    FAILED,
    /** It could not be installed or started. */
    MISSING
  }

  /** Whether it started, whatever came of that. */
  public boolean ran() {
    return outcome != Outcome.MISSING;
  }

  /** Whether it has a time, or a lower bound on one. */
  public boolean hasTime() {
    return !seconds.isEmpty();
  }

  public double median() {
    return median(seconds);
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }
}
