package dev.echelon.cli.command;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Option;

/** A command: its options are its fields, and its result is a report. {@code Main} lists them. */
public abstract class Subcommand {
  @Option(names = "--json", order = 98, description = "Print one JSON object, and nothing else.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      order = 99,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Does the work. Bad input throws {@link IOException} or {@link IllegalArgumentException}. */
  protected abstract CommandReport run(Console console) throws IOException;

  /**
   * The arguments that take a name from a registry. Only help and completion call this, so that
   * other runs load no registry which they do not use.
   */
  public List<NameList> names() {
    return List.of();
  }

  public final int execute(Console console) throws IOException {
    CommandReport report = run(console).alsoWarned(console.warnings());
    console.print(json ? report.json() : report.text());
    return report.exitCode();
  }
}
