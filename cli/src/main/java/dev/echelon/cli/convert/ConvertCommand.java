package dev.echelon.cli.convert;

import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.cli.operands.MatrixArgument;
import dev.echelon.cli.operands.OutputArgument;
import dev.echelon.support.LoadedMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Write a matrix in another format.", sortOptions = false)
public final class ConvertCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "IN", description = MatrixArgument.HELP)
  String from = "";

  @Parameters(index = "1", paramLabel = "OUT", description = "The new file: " + OutputArgument.HELP)
  Path to = Path.of("");

  @Override
  protected CommandReport run(Console console) throws IOException {
    OutputArgument output = new OutputArgument(to, List.of(from));
    LoadedMatrix input = MatrixArgument.read(from, console);
    CommandReport report = MatrixArgument.describe(input.matrix(), new CommandReport());
    output.write(input.matrix(), report, console);
    return report.warnings(
        input.rightHandSides().isPresent()
            ? List.of("only the matrix was written, not the right-hand sides in " + from)
            : List.of());
  }
}
