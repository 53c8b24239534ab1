package dev.echelon.cli.command;

import dev.echelon.catalog.Choice;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Help;

/**
 * The names that one argument of a command takes, from their registry.
 *
 * @param argument an option's longest flag, or an operand's label
 */
public record NameList(String argument, List<Choice> choices) {
  /** A section of help with each name and its summary, or nothing if the names need no summary. */
  public String section(Help help) {
    if (choices.stream().allMatch(choice -> choice.summary().isEmpty())) {
      return "";
    }
    Map<Choice, String> rows = new LinkedHashMap<>();
    choices.forEach(choice -> rows.put(choice, choice.summary()));
    return String.format("%nNames for %s:%n%s", argument, help.createTextTable(rows));
  }
}
