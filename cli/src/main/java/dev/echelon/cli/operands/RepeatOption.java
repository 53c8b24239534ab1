package dev.echelon.cli.operands;

import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Option;

/** The option {@code --repeat}. */
public final class RepeatOption {
  @Option(
      names = "--repeat",
      paramLabel = "N",
      order = 90,
      description = "Do the whole job N times, and report the fastest.")
  int times = 1;

  /** A job that starts from its input files. */
  public interface Job<T> {
    T run() throws IOException;
  }

  public <T> T fastest(List<String> inputs, Job<T> job, ToDoubleFunction<T> seconds)
      throws IOException {
    requireValid(times);
    for (String input : inputs) {
      if (times > 1 && MatrixArgument.isPipe(input)) {
        throw new IllegalArgumentException(input + ": --repeat cannot read a pipe twice");
      }
    }
    T best = job.run();
    for (int run = 1; run < times; run++) {
      T result = job.run();
      best = seconds.applyAsDouble(result) < seconds.applyAsDouble(best) ? result : best;
    }
    return best;
  }

  public static int requireValid(int times) {
    if (times < 1) {
      throw new IllegalArgumentException("--repeat must be at least 1, not " + times);
    }
    return times;
  }
}
