package dev.echelon.cli.completion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.Echelon;
import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.batch.BatchSolver;
import dev.echelon.catalog.Choice;
import dev.echelon.cli.Main;
import dev.echelon.cli.Outcome;
import dev.echelon.cli.command.NameList;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.kernels.Side;
import dev.echelon.krylov.Placement;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;

/** Every registered name reaches help and completion. */
class NamesTest {
  private static final CommandSpec ROOT = Main.parser().getCommandSpec();
  private static final String BASH = CompletionScripts.bash(ROOT);
  private static final String ZSH = CompletionScripts.zsh(ROOT);

  private static List<NameList> listsOf(String command) {
    return ROOT.subcommands().get(command).<Subcommand>getCommand().names();
  }

  private static String bashCase(String slot, Stream<String> names) {
    return "'" + slot + "') words='" + String.join(" ", names.toList()) + "' ;;";
  }

  private static Stream<String> namesOf(List<Choice> choices) {
    return choices.stream().map(Choice::name);
  }

  private static Stream<String> namesOf(Enum<?>[] constants) {
    return Stream.of(constants).map(constant -> constant.name().toLowerCase(Locale.ROOT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "compare", "batch", "invert", "generate"})
  void helpGivesEachNameWithItsSummary(String command) {
    // A summary may be wrapped at any space or hyphen.
    String help = Outcome.of(command, "--help").out().replaceAll("\\s", "");

    assertThat(listsOf(command))
        .flatMap(NameList::choices)
        .isNotEmpty()
        .allSatisfy(
            choice -> assertThat(help).contains(choice + choice.summary().replace(" ", "")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "compare", "batch", "invert", "generate"})
  void bothShellsOfferEachName(String command) {
    String zshCase = ZSH.substring(ZSH.indexOf("  " + command + ") ")).split(";;", 2)[0];

    assertThat(listsOf(command))
        .isNotEmpty()
        .allSatisfy(
            list -> {
              String slot = list.argument().startsWith("-") ? list.argument() : "0";
              assertThat(BASH).contains(bashCase(command + " " + slot, namesOf(list.choices())));
              assertThat(zshCase)
                  .contains(":(" + String.join(" ", namesOf(list.choices()).toList()) + ")");
            });
  }

  @Test
  void theNamesAreThoseOfTheLibrary() {
    for (String command : List.of("solve", "compare")) {
      assertThat(BASH)
          .contains(
              bashCase(command + " --method", namesOf(Echelon.methods())),
              bashCase(command + " --precond", namesOf(Echelon.preconditioners())),
              bashCase(command + " --ordering", namesOf(Echelon.orderings())),
              bashCase(command + " --side", namesOf(Placement.values())));
    }
    assertThat(BASH)
        .contains(
            bashCase("batch --method", namesOf(BatchSolver.methods())),
            bashCase("batch --precond", namesOf(BatchPreconditioner.values())),
            bashCase("invert --residual", namesOf(Side.values())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "compare", "batch", "invert", "backends"})
  void everyBackendIsOfferedEvenIfItIsUnavailable(String command) {
    assertThat(BASH)
        .contains(bashCase(command + " --backend", Stream.of("auto", "cuda", "simd", "reference")));
  }
}
