package dev.echelon.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.Echelon;
import dev.echelon.batch.BatchStatus;
import dev.echelon.catalog.Choice;
import dev.echelon.solution.Status;
import dev.echelon.solution.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The manual's tables of statuses and names agree with the code. */
class ManualTablesTest {
  /** The name in a row's first cell, without its parameters. */
  private static final Pattern NAME = Pattern.compile("(?m)^\\| `([a-z][a-z0-9-]*)[:`]");

  private static final Pattern CODE_AND_NAME = Pattern.compile("(?m)^\\| (\\d+ \\| `[a-z-]+)`");

  private static Page section(String page, String heading) {
    return Page.read(Page.ROOT.resolve("docs").resolve(page)).section(heading);
  }

  @Test
  void everyStatusIsExplained() {
    List<String> linear = section("accuracy.md", "One system").find(NAME);
    List<String> nonlinear = section("accuracy.md", "Nonlinear problems").find(NAME);

    assertThat(Status.values())
        .extracting(Status::label)
        .allMatch(label -> linear.contains(label) || nonlinear.contains(label));
  }

  @Test
  void everyStopReasonIsExplained() {
    assertThat(section("accuracy.md", "Why an iteration stopped").find(NAME))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(StopReason.values()).map(StopReason::label).toList());
  }

  @Test
  void everyBatchStatusIsExplainedUnderItsCode() {
    assertThat(section("accuracy.md", "Batches").find(CODE_AND_NAME))
        .containsExactlyElementsOf(
            Arrays.stream(BatchStatus.values()).map(s -> s.code() + " | `" + s.label()).toList());
  }

  @Test
  void everyRegisteredNameHasOneRow() {
    assertListed(section("methods.md", "Every method"), Echelon.methods());
    assertListed(section("iterative.md", "Preconditioners"), Echelon.preconditioners());
    assertListed(section("orderings.md", "Every ordering"), Echelon.orderings());
  }

  private static void assertListed(Page table, List<Choice> registered) {
    assertThat(table.find(NAME))
        .containsExactlyInAnyOrderElementsOf(registered.stream().map(Choice::name).toList());
  }
}
