package dev.echelon.cli.completion;

import dev.echelon.catalog.Choice;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.kernels.Availability;
import dev.echelon.kernels.Backends;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What a shell offers for an argument: some names, or files, or nothing. */
record CompletionValues(List<String> names, boolean files) {
  /** All that can be named, whether or not they work on the machine that builds the scripts. */
  private static final List<String> BACKENDS =
      Stream.concat(Stream.of("auto"), Backends.list().stream().map(Availability::name)).toList();

  static CompletionValues of(CommandSpec command, ArgSpec argument) {
    String key = argument instanceof OptionSpec o ? o.longestName() : argument.paramLabel();
    List<String> names =
        key.equals("--backend") ? BACKENDS : registered((Subcommand) command.userObject(), key);
    boolean text = argument.type() == Path.class || argument.type() == String.class;
    boolean count = argument.paramLabel().equals("N");
    return new CompletionValues(names, names.isEmpty() && text && !count);
  }

  private static List<String> registered(Subcommand command, String argument) {
    return command.names().stream()
        .filter(list -> list.argument().equals(argument))
        .flatMap(list -> list.choices().stream())
        .map(Choice::name)
        .toList();
  }
}
