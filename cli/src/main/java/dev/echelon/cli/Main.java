package dev.echelon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.echelon.cli.batch.BatchCommand;
import dev.echelon.cli.check.BackendsCommand;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.ExitCode;
import dev.echelon.cli.command.Failures;
import dev.echelon.cli.command.NameList;
import dev.echelon.cli.command.PlainLogging;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.cli.compare.CompareCommand;
import dev.echelon.cli.convert.ConvertCommand;
import dev.echelon.cli.convert.GenerateCommand;
import dev.echelon.cli.info.InfoCommand;
import dev.echelon.cli.invert.InvertCommand;
import dev.echelon.cli.solve.SolveCommand;
import dev.echelon.support.Spelling;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Starts the command that the arguments name. */
public final class Main {
  private static final Map<String, Supplier<Subcommand>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("solve", SolveCommand::new);
    COMMANDS.put("invert", InvertCommand::new);
    COMMANDS.put("batch", BatchCommand::new);
    COMMANDS.put("info", InfoCommand::new);
    COMMANDS.put("convert", ConvertCommand::new);
    COMMANDS.put("generate", GenerateCommand::new);
    COMMANDS.put("compare", CompareCommand::new);
    COMMANDS.put("backends", BackendsCommand::new);
  }

  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] args) {
    VectorModule.load();
    Console console =
        new Console(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Boolean.getBoolean("echelon.terminal"));
    PlainLogging.sendTo(console);
    System.exit(run(console, args));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8));
  }

  static int run(Console console, String... args) {
    try {
      return parseAndRun(console, withHelpAsOption(args));
    } catch (Exception | Error failure) {
      return Failures.report(failure, console);
    } finally {
      console.eraseBar();
    }
  }

  /** "help solve" means "solve --help". */
  private static String[] withHelpAsOption(String[] args) {
    if (args.length == 0 || !args[0].equals("help")) {
      return args;
    }
    return args.length == 1 ? new String[] {"--help"} : new String[] {args[1], "--help"};
  }

  private static int parseAndRun(Console console, String[] args) throws Exception {
    CommandLine parser = parser(args);
    try {
      List<CommandLine> commands = parser.parseArgs(args).asCommandLineList();
      CommandLine chosen = commands.get(commands.size() - 1);
      if (parser.isVersionHelpRequested()) {
        console.print("echelon " + Main.class.getPackage().getImplementationVersion() + "\n");
      } else if (parser.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
        console.print(help(chosen));
      } else if (chosen.getCommandSpec().userObject() instanceof Subcommand command) {
        return command.execute(console);
      } else {
        throw new ParameterException(
            parser, "name a command: " + String.join(", ", COMMANDS.keySet()));
      }
      return ExitCode.SUCCESS;
    } catch (ParameterException e) {
      throw usageError(e);
    }
  }

  private static String help(CommandLine chosen) {
    StringBuilder text = new StringBuilder(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
    if (chosen.getCommandSpec().userObject() instanceof Subcommand command) {
      for (NameList names : command.names()) {
        text.append(names.section(chosen.getHelp()));
      }
    }
    return text.toString();
  }

  /** Reading a command's annotations is slow in a cold JVM, so only the one named is read. */
  public static CommandLine parser(String... args) {
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    CommandSpec root = CommandSpec.create().name("echelon").mixinStandardHelpOptions(true);
    root.usageMessage().description("Solves linear systems, and checks every answer.");
    CommandLine parser = new CommandLine(root);
    boolean named = args.length > 0 && COMMANDS.containsKey(args[0]);
    COMMANDS.forEach(
        (name, command) -> {
          if (!named || name.equals(args[0])) {
            parser.addSubcommand(name, command.get());
          }
        });
    return parser.setExpandAtFiles(false);
  }

  private static IllegalArgumentException usageError(ParameterException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    if (error instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      if (command.parent() == null && word.equals("--json")) {
        return new IllegalArgumentException(
            word + " must follow a command: " + String.join(", ", COMMANDS.keySet()));
      }
      if (unmatched.isUnknownOption()) {
        List<String> options = command.options().stream().map(o -> o.longestName()).toList();
        return Spelling.unknown("option", word.split("=", 2)[0], options);
      }
      if (command.parent() == null) {
        return Spelling.unknown("command", word, COMMANDS.keySet());
      }
    }
    return new IllegalArgumentException(
        error.getMessage() + "; see '" + command.qualifiedName() + " --help'");
  }
}
