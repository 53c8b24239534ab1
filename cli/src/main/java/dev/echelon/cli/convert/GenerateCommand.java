package dev.echelon.cli.convert;

import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.NameList;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.cli.operands.GalleryMatrices;
import dev.echelon.cli.operands.MatrixArgument;
import dev.echelon.cli.operands.OutputArgument;
import dev.echelon.matrix.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write the matrix of a model problem.", sortOptions = false)
public final class GenerateCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "NAME", description = "The model problem.")
  String name = "";

  @Parameters(index = "1", paramLabel = "N", description = "The points along a side of the grid.")
  String side = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The new file: " + OutputArgument.HELP)
  Path file = Path.of("");

  @Override
  protected CommandReport run(Console console) throws IOException {
    OutputArgument output = new OutputArgument(file, List.of());
    Matrix a = GalleryMatrices.build(name, side);
    CommandReport report = MatrixArgument.describe(a, new CommandReport());
    output.write(a, report, console);
    return report;
  }

  @Override
  public List<NameList> names() {
    return List.of(new NameList("NAME", GalleryMatrices.choices()));
  }
}
