package dev.echelon.cli.batch;

import dev.echelon.batch.BatchSolver;
import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.NameList;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.cli.operands.MatrixArgument;
import dev.echelon.cli.operands.RepeatOption;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.kernels.Backends;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.support.NpyStackReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Solve many small systems, and check each answer.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class BatchCommand extends Subcommand {
  /**
   * Only a part of a batch is on a device at once, so {@code auto} is told of no more than this.
   */
  private static final double RESIDENT_BYTES = 1e9;

  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "A .npy file of shape (k, n, n), or with --pattern (k, nnz).")
  String matrixFile = "";

  @Parameters(
      index = "1",
      paramLabel = "B",
      description = "A .npy file of shape (k, n) or (k, n, r).")
  String rightHandSideFile = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "X",
      description = "A .npy file for the answers, with NaN for each system that fails.")
  Path answers = Path.of("");

  @Option(
      names = "--status",
      paramLabel = "FILE",
      description = "A .npy file for an integer per system, which is 0 if it was solved.")
  @Nullable Path statuses;

  @Option(
      names = "--pattern",
      paramLabel = "FILE",
      description = "A sparse matrix whose entries, row by row, each row of A gives values for.")
  @Nullable String pattern;

  @Mixin BatchOptions options = new BatchOptions();
  @Mixin RepeatOption repetition = new RepeatOption();

  @Override
  protected CommandReport run(Console console) throws IOException {
    List<String> inputs = new ArrayList<>(List.of(matrixFile, rightHandSideFile));
    if (pattern != null) {
      inputs.add(pattern);
    }
    BatchOutput.requireUsable(answers, statuses, inputs);
    return repetition.fastest(inputs, () -> solve(console), BatchTally::totalSeconds).report();
  }

  @Override
  public List<NameList> names() {
    return BatchOptions.names();
  }

  private BatchTally solve(Console console) throws IOException {
    BatchTally tally = new BatchTally();
    SparseMatrix shared = pattern == null ? null : tally.reading(() -> readPattern(console));
    try (NpyStackReader a =
            tally.reading(() -> NpyStackReader.open(MatrixArgument.path(matrixFile)));
        NpyStackReader b =
            tally.reading(() -> NpyStackReader.open(MatrixArgument.path(rightHandSideFile)))) {
      int n = shared == null ? denseOrder(a) : sparseOrder(a, shared);
      int rightHandSides = countRightHandSides(b, a.count(), n);
      BatchSolver solver = options.solver(n, shared).rightHandSides(rightHandSides);
      try (Backend backend = Backends.open(describeWork(a, n, rightHandSides));
          BatchOutput output = new BatchOutput(answers, statuses, b.shape())) {
        tally.begin(a.count(), solver.toString(), backend.name());
        solver.solve(
            new NpyChunks(a, b, tally),
            solution -> {
              tally.add(solution, () -> output.write(solution));
              console.progress().onProgress("solve", tally.fractionDone());
            },
            backend);
        a.requireEnd();
        b.requireEnd();
        tally.end(output::commit, answers);
      }
    }
    return tally;
  }

  private SparseMatrix readPattern(Console console) throws IOException {
    SparseMatrix shared = MatrixArgument.read(String.valueOf(pattern), console).matrix().toSparse();
    if (shared.rows() != shared.cols() || shared.rows() == 0) {
      throw new IllegalArgumentException(
          pattern
              + ": is "
              + MatrixArgument.shape(shared)
              + ", but a pattern must be square and not empty");
    }
    return shared;
  }

  private static int denseOrder(NpyStackReader a) throws IOException {
    List<Long> shape = a.shape();
    if (shape.size() != 3 || !shape.get(1).equals(shape.get(2)) || shape.get(1) == 0) {
      throw a.wrongShape("(k, n, n) with n at least 1, or --pattern and (k, nnz)");
    }
    return shape.get(1).intValue();
  }

  private int sparseOrder(NpyStackReader a, SparseMatrix shared) throws IOException {
    if (a.shape().size() != 2 || a.shape().get(1) != shared.storedEntries()) {
      throw a.wrongShape("(k, " + shared.storedEntries() + "), for the entries of " + pattern);
    }
    return shared.rows();
  }

  private int countRightHandSides(NpyStackReader b, long count, int n) throws IOException {
    List<Long> shape = b.shape();
    if (shape.size() > 3 || b.count() != count || shape.get(1) != n || b.length() == 0) {
      throw b.wrongShape(
          "(%s, %s) or (%1$s, %2$s, r), to match %s".formatted(count, n, matrixFile));
    }
    return b.length() / n;
  }

  /** A dense elimination takes 2n/3 operations for each entry, and a sparse solve is like it. */
  private BackendOptions describeWork(NpyStackReader a, int n, int rightHandSides) {
    double entries = Math.min((double) a.count() * a.length(), RESIDENT_BYTES / Double.BYTES);
    return options
        .backend()
        .work(entries * (2.0 * n / 3 + 4.0 * rightHandSides), entries * Double.BYTES);
  }
}
