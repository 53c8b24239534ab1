package dev.echelon.bench.worker;

import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One JMH iteration. It runs in this JVM, which is a contender's own fork and stays warm. */
public class Turn {
  private static volatile Runnable work = () -> {};

  /** The mean time of as many runs as fill the given time, and at least one. */
  static double secondsPerRun(Runnable run, double atLeast) throws RunnerException {
    work = run;
    Options options =
        new OptionsBuilder()
            .include(Pattern.quote(Turn.class.getName()))
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.SECONDS)
            .forks(0)
            .warmupIterations(0)
            .syncIterations(false)
            .measurementIterations(1)
            .measurementTime(TimeValue.microseconds(1 + (long) (1e6 * atLeast)))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(options).runSingle().getPrimaryResult().getScore();
  }

  @Benchmark
  public void run() {
    work.run();
  }
}
