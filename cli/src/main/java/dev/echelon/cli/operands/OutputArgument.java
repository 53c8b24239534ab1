package dev.echelon.cli.operands;

import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.io.MatrixFiles;
import dev.echelon.matrix.Matrix;
import dev.echelon.support.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file to be written, which is checked before the work starts so that none is wasted. */
public final class OutputArgument {
  public static final String HELP =
      "its extension is mtx, npy, npz, csv, tsv or txt, which gz may follow.";

  private final Path file;

  /** Refuses a name of no known format, a place that cannot be written, and any of the inputs. */
  public OutputArgument(Path file, List<String> inputs) throws IOException {
    this.file = file;
    OutputFiles.requireMatrixFormat(file);
    requireUsable(file, inputs);
  }

  public static void requireUsable(Path file, List<String> inputs) throws IOException {
    OutputFiles.requireWritable(file);
    for (String input : inputs) {
      if (!MatrixArgument.isGallery(input)
          && Files.isRegularFile(file)
          && Files.isSameFile(file, MatrixArgument.path(input))) {
        throw new IllegalArgumentException(file + ": is an input, and would be overwritten");
      }
    }
  }

  public void write(Matrix matrix, CommandReport report, Console console) throws IOException {
    MatrixFiles.write(file, matrix, console.progress());
    report.both("output", "written to", file.toString());
  }
}
