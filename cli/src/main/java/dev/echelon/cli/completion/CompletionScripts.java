package dev.echelon.cli.completion;

import dev.echelon.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Writes the completion for bash and zsh from picocli's model of the commands; the build runs it.
 * Picocli's own script passes file names through {@code compgen -W}, which evaluates them.
 */
final class CompletionScripts {
  private static final String BASH =
      """
      # Completion of echelon for bash.

      # Sets words to what suits a slot of a command. The slot is an option, the number of an
      # operand, or - for the options themselves. It fails for an option that takes no value.
      _echelon_words() {
        case "$1 $2" in
      @CASES@
          *) words= && return 1 ;;
        esac
      }

      _echelon() {
        local command= option= operand=0 words word i
        for ((i = 1; i < COMP_CWORD; i++)); do
          word=${COMP_WORDS[i]}
          # Bash splits --method=gmres:30 into five words.
          if [[ $word == [=:] || ${COMP_WORDS[i - 1]} == : ]]; then
            continue
          elif [[ $option ]]; then
            option=
          elif [[ $word == -?* ]]; then
            ! _echelon_words "$command" "$word" || option=$word
          elif [[ $command ]]; then
            operand=$((operand + 1))
          else
            command=$word
          fi
        done

        [[ $option || $2 != -* ]] || option=-
        _echelon_words "$command" "${option:-$operand}"
        COMPREPLY=()
        if [[ $words != '<file>' ]]; then
          compopt +o default 2>/dev/null
          for word in $words; do
            [[ $word != "$2"* ]] || COMPREPLY+=("$word")
          done
        fi
      }

      complete -o default -F _echelon echelon
      """;

  private static final String ZSH =
      """
      #compdef echelon

      local -a commands=(
      @COMMANDS@
      )
      if ((CURRENT == 2)); then
        _describe command commands
        compadd -- @OPTIONS@
        return
      fi

      shift words
      ((CURRENT--))
      case $words[1] in
      @CASES@
      esac
      """;

  private CompletionScripts() {}

  /** Takes the folder to write to. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    CommandSpec root = Main.parser().getCommandSpec();
    Files.writeString(folder.resolve("echelon.bash"), bash(root));
    Files.writeString(folder.resolve("_echelon"), zsh(root));
  }

  static String bash(CommandSpec root) {
    List<String> cases = new ArrayList<>();
    cases.add(bashCase("", "0", String.join(" ", root.subcommands().keySet())));
    cases.add(bashCase("", "-", optionNames(root)));
    for (CommandSpec command : commands(root)) {
      String name = command.name();
      cases.add(bashCase(name, "-", optionNames(command)));
      for (OptionSpec option : options(command)) {
        if (option.arity().max() > 0) {
          for (String slot : option.names()) {
            cases.add(bashCase(name, slot, bashWords(command, option)));
          }
        }
      }
      for (PositionalParamSpec operand : command.positionalParameters()) {
        cases.add(
            bashCase(name, String.valueOf(operand.index().min()), bashWords(command, operand)));
      }
    }
    return BASH.replace("@CASES@", String.join("\n", cases));
  }

  private static String bashCase(String command, String slot, String words) {
    return "    " + quoted(command + " " + slot) + ") words=" + quoted(words) + " ;;";
  }

  private static String bashWords(CommandSpec command, ArgSpec argument) {
    CompletionValues values = CompletionValues.of(command, argument);
    return values.files() ? "<file>" : String.join(" ", values.names());
  }

  static String zsh(CommandSpec root) {
    List<String> described = new ArrayList<>();
    List<String> cases = new ArrayList<>();
    for (CommandSpec command : commands(root)) {
      String name = command.name();
      described.add("  " + quoted(name + ":" + line(command.usageMessage().description())));
      List<String> call = new ArrayList<>(List.of("  " + name + ") _arguments -S"));
      for (OptionSpec option : options(command)) {
        String help = "[" + line(option.description()).replaceAll("[\\[\\]:]", "\\\\$0") + "]";
        for (String flag : option.names()) {
          String withValue = (flag.startsWith("--") ? "=" : "") + help + zshValue(command, option);
          call.add(quoted(flag + (option.arity().max() > 0 ? withValue : help)));
        }
      }
      for (PositionalParamSpec operand : command.positionalParameters()) {
        call.add(quoted(zshValue(command, operand)));
      }
      cases.add(String.join(" \\\n    ", call) + " ;;");
    }
    return ZSH.replace("@COMMANDS@", String.join("\n", described))
        .replace("@OPTIONS@", optionNames(root))
        .replace("@CASES@", String.join("\n", cases));
  }

  private static String zshValue(CommandSpec command, ArgSpec argument) {
    CompletionValues values = CompletionValues.of(command, argument);
    String action = values.files() ? "_files" : "(" + String.join(" ", values.names()) + ")";
    return ":" + argument.paramLabel() + ":" + action;
  }

  private static List<CommandSpec> commands(CommandSpec root) {
    return root.subcommands().values().stream().map(CommandLine::getCommandSpec).toList();
  }

  private static List<OptionSpec> options(CommandSpec command) {
    return command.options().stream().filter(option -> !option.hidden()).toList();
  }

  private static String optionNames(CommandSpec command) {
    return String.join(" ", options(command).stream().map(OptionSpec::longestName).toList());
  }

  private static String line(String[] description) {
    return String.join(" ", description).replaceAll("\\s+", " ");
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
