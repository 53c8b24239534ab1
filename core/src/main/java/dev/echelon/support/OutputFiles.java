package dev.echelon.support;

import dev.echelon.io.internal.AtomicFile;
import dev.echelon.io.internal.OutputFormat;
import java.io.IOException;
import java.nio.file.Path;

/** Checks an output's name before the work starts, and writes files that are not matrices. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Throws {@link IllegalArgumentException} unless the extension is that of a matrix format. */
  public static void requireMatrixFormat(Path file) {
    OutputFormat.of(file);
  }

  /** Fails as a write would, and leaves nothing behind. */
  public static void requireWritable(Path file) throws IOException {
    AtomicFile.requireWritable(file);
  }

  /** Writes a whole file or nothing. */
  public static void write(Path file, byte[] bytes) throws IOException {
    try (AtomicFile output = AtomicFile.create(file)) {
      output.stream().write(bytes);
      output.commit();
    }
  }
}
