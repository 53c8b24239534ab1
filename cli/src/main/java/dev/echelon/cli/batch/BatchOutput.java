package dev.echelon.cli.batch;

import dev.echelon.batch.BatchSolution;
import dev.echelon.cli.operands.OutputArgument;
import dev.echelon.support.NpyOutputs;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The answers and statuses of a batch. Neither file is touched until both are complete. */
final class BatchOutput implements Closeable {
  private final NpyOutputs files = new NpyOutputs();
  private final NpyOutputs.Sink<double[]> answers;
  private final NpyOutputs.@Nullable Sink<int[]> statuses;

  BatchOutput(Path answers, @Nullable Path statuses, List<Long> shape) throws IOException {
    try {
      this.answers = files.doubles(answers, shape);
      this.statuses = statuses == null ? null : files.integers(statuses, shape.subList(0, 1));
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Refuses, before the work starts, names that cannot or must not be written. */
  static void requireUsable(Path answers, @Nullable Path statuses, List<String> inputs)
      throws IOException {
    for (Path file : statuses == null ? List.of(answers) : List.of(answers, statuses)) {
      String name = file.toString().toLowerCase(Locale.ROOT);
      if (!name.endsWith(".npy") && !name.endsWith(".npy.gz")) {
        throw new IllegalArgumentException(file + ": the name must end in .npy or .npy.gz");
      }
      OutputArgument.requireUsable(file, inputs);
    }
    if (statuses != null && resolved(answers).equals(resolved(statuses))) {
      throw new IllegalArgumentException(statuses + ": is named for both answers and statuses");
    }
  }

  private static Path resolved(Path file) throws IOException {
    return Files.exists(file)
        ? file.toRealPath()
        : file.toAbsolutePath().resolveSibling(".").toRealPath().resolve(file.getFileName());
  }

  void write(BatchSolution solution) throws IOException {
    answers.append(solution.xOrNan());
    if (statuses != null) {
      int[] codes = new int[solution.count()];
      Arrays.setAll(codes, system -> solution.status(system).code());
      statuses.append(codes);
    }
  }

  void commit() throws IOException {
    files.commit();
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
