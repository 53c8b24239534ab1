package dev.echelon.bench.measure;

import dev.echelon.bench.problem.Job;
import dev.echelon.bench.problem.Operands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A job and its operands, in a file from which every contender reads the same bytes. */
record Problem(Job job, Operands operands, Path file) implements AutoCloseable {
  /** A new file. Its path is relative, and so has no spaces to upset a request. */
  static Path scratchFile() throws IOException {
    Path folder = Files.createDirectories(Path.of("bench", "target", "scratch"));
    Path file = Files.createTempFile(folder, "", ".bin");
    file.toFile().deleteOnExit();
    return file;
  }

  static Problem of(Job job, Operands operands) throws IOException {
    Path file = scratchFile();
    operands.write(file);
    return new Problem(job, operands, file);
  }

  @Override
  public void close() throws IOException {
    Files.delete(file);
  }
}
