package dev.echelon.cli.batch;

import dev.echelon.batch.BatchSolution;
import dev.echelon.batch.BatchStatus;
import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.ExitCode;
import dev.echelon.cli.command.Seconds;
import dev.echelon.cli.operands.RepeatOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** What has become of a batch's systems and where the time went, and how to tell of it. */
final class BatchTally {
  /** Work on the output files. */
  interface Writing {
    void run() throws IOException;
  }

  private final long start = System.nanoTime();
  private final Map<BatchStatus, Long> failures = new EnumMap<>(BatchStatus.class);
  private String method = "";
  private String backend = "";
  private String output = "";
  private long count;
  private long done;
  private long failed;
  private long retried;
  private long firstFailure = -1;
  private double worstError;
  private double readSeconds;
  private double writeSeconds;
  private double totalSeconds;

  <T> T reading(RepeatOption.Job<T> job) throws IOException {
    long before = System.nanoTime();
    T result = job.run();
    readSeconds += Seconds.since(before);
    return result;
  }

  private void writing(Writing job) throws IOException {
    long before = System.nanoTime();
    job.run();
    writeSeconds += Seconds.since(before);
  }

  void begin(long systems, String methodName, String backendName) {
    count = systems;
    method = methodName;
    backend = backendName;
  }

  void add(BatchSolution solution, Writing write) {
    for (int system = 0; solution.failed() > 0 && system < solution.count(); system++) {
      if (solution.status(system) != BatchStatus.SOLVED) {
        failures.merge(solution.status(system), 1L, Long::sum);
        firstFailure = firstFailure < 0 ? done + system : firstFailure;
      }
    }
    done += solution.count();
    failed += solution.failed();
    retried += solution.retried();
    worstError = Math.max(worstError, solution.worstBackwardError());
    try {
      writing(write);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void end(Writing commit, Path answers) throws IOException {
    writing(commit);
    output = answers.toString();
    totalSeconds = Seconds.since(start) - readSeconds - writeSeconds;
  }

  double fractionDone() {
    return (double) done / (double) count;
  }

  /** All but reading and writing files. */
  double totalSeconds() {
    return totalSeconds;
  }

  CommandReport report() {
    CommandReport kinds = new CommandReport();
    StringJoiner words = new StringJoiner(", ", failed + " (", ")").setEmptyValue("0");
    failures.forEach(
        (status, number) -> {
          kinds.key(status.label(), number);
          words.add(number + " " + status.label());
        });
    CommandReport report =
        new CommandReport()
            .both("count", "systems", count)
            .both("solved", "solved", count - failed)
            .key("failed", failed)
            .key("failures", kinds)
            .line("failed", words);
    if (failed > 0) {
      report.both("firstFailure", "first at index", firstFailure).exitCode(ExitCode.NO_ANSWER);
    }
    report.key("retried", retried);
    if (retried > 0) {
      report.line("retried singly", retried);
    }
    return addTimes(
            report
                .both("method", "method", method)
                .both("backend", "backend", backend)
                .key("worstBackwardError", worstError)
                .line("backward error", String.format(Locale.ROOT, "%.1e at worst", worstError)))
        .both("output", "written to", output);
  }

  private CommandReport addTimes(CommandReport report) {
    CommandReport seconds =
        new CommandReport()
            .key("read", readSeconds)
            .key("write", writeSeconds)
            .key("total", totalSeconds);
    String line =
        String.format(
            Locale.ROOT,
            "%.3f, and %.3f to read and %.3f to write",
            totalSeconds,
            readSeconds,
            writeSeconds);
    return report.key("seconds", seconds).line("seconds", line);
  }
}
