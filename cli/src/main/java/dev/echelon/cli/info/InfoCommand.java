package dev.echelon.cli.info;

import dev.echelon.cli.charts.PictureFile;
import dev.echelon.cli.charts.SpyChart;
import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.Seconds;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.cli.operands.MatrixArgument;
import dev.echelon.cli.operands.RepeatOption;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.support.LoadedMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Describe a matrix.", sortOptions = false)
public final class InfoCommand extends Subcommand {
  /** Ordering a matrix with more entries can take minutes, and reading it only seconds. */
  private static final long QUICK_TO_ORDER = 3_000_000;

  @Parameters(paramLabel = "A", description = MatrixArgument.HELP)
  String matrix = "";

  @Option(
      names = "--spy",
      paramLabel = "FILE",
      description = "Draw where the nonzeros lie, as .svg or .png.")
  @Nullable Path picture;

  @Option(
      names = "--predict",
      description =
          "Predict the cost of factoring even above three million entries, or with --spy.")
  boolean predict;

  @Mixin RepeatOption repetition = new RepeatOption();

  @Override
  protected CommandReport run(Console console) throws IOException {
    PictureFile spy =
        picture == null ? null : new PictureFile(picture, List.of(matrix)).requireDrawable();
    Reading reading = repetition.fastest(List.of(matrix), () -> read(console), Reading::seconds);
    LoadedMatrix input = reading.input;
    Matrix a = input.matrix();
    MatrixStatistics statistics = new MatrixStatistics(a);
    CommandReport report =
        MatrixArgument.describe(a, new CommandReport())
            .both("format", "format", input.format())
            .both("symmetric", "symmetric", a.isSymmetric())
            .both("positiveDiagonal", "positive diagonal", statistics.hasPositiveDiagonal())
            .both("diagonallyDominant", "dominant diagonal", statistics.isDiagonallyDominant())
            .both("zerosOnDiagonal", "zeros on diagonal", statistics.zerosOnDiagonal())
            .both("zeroRows", "zero rows", statistics.zeroRows())
            .both("zeroCols", "zero columns", statistics.zeroColumns())
            .both("lowerBandwidth", "lower bandwidth", statistics.lowerBandwidth())
            .both("upperBandwidth", "upper bandwidth", statistics.upperBandwidth())
            .both("frobeniusNorm", "Frobenius norm", a.frobeniusNorm())
            .both("oneNorm", "1-norm", a.oneNorm())
            .both("infinityNorm", "infinity norm", a.infinityNorm())
            .both("sum", "sum", statistics.sum())
            .both(
                "rightHandSides",
                "right-hand sides",
                input.rightHandSides().map(Matrix::cols).orElse(0));
    if (spy != null) {
      spy.write(matrix, new SpyChart(a));
      report.both("spy", "pattern drawn in", String.valueOf(picture));
    }
    if (a instanceof SparseMatrix sparse && a.rows() == a.cols()) {
      if (predict || (spy == null && a.storedEntries() <= QUICK_TO_ORDER)) {
        FactorCostPrediction.describe(sparse, report);
      } else {
        report.line("predicted factor", "left out to save time; add --predict");
      }
    }
    return report.key("seconds", new CommandReport().key("read", reading.seconds));
  }

  private Reading read(Console console) throws IOException {
    long start = System.nanoTime();
    LoadedMatrix input = MatrixArgument.read(matrix, console);
    return new Reading(input, Seconds.since(start));
  }

  private record Reading(LoadedMatrix input, double seconds) {}
}
