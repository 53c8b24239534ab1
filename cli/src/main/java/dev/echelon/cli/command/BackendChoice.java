package dev.echelon.cli.command;

import dev.echelon.kernels.BackendOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --backend} and {@code --threads}. */
public final class BackendChoice {
  public static final String THREADS_HELP =
      "The threads to compute with (default: one per processor).";

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      order = 80,
      description = "auto (default), cuda, simd or reference.")
  @Nullable String backend;

  @Option(names = "--threads", paramLabel = "N", order = 81, description = THREADS_HELP)
  @Nullable Integer threads;

  public BackendOptions options() {
    BackendOptions options = BackendOptions.defaults();
    options = backend == null ? options : options.name(backend);
    return threads == null ? options : options.threads(threads);
  }
}
