package dev.echelon.cli.check;

import static dev.echelon.cli.Sabotage.FAMILIES;
import static dev.echelon.cli.Sabotage.sabotaged;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.echelon.cli.Outcome;
import dev.echelon.cli.command.CommandReport;
import dev.echelon.kernels.BackendException;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class BackendsCheckTest {
  private static Outcome checkOf(String kernel, InvocationHandler saboteur, boolean json)
      throws IOException {
    BackendsCommand command = new BackendsCommand(name -> sabotaged(kernel, saboteur));
    command.check = true;
    new CommandLine(command).parseArgs("--json=" + json);
    command.only = "faulty";
    return Outcome.ofCommand(command);
  }

  @Test
  void simdPasses() {
    Outcome outcome = Outcome.of("backends", "--check", "--backend", "simd");

    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).containsPattern("lu fronts +ok").containsPattern("all passed +yes");
  }

  @Test
  @Tag("slow")
  void everyAvailableBackendPasses() {
    JsonObject report = Outcome.of("backends", "--check", "--json").json(0);
    assertThat(report.get("passed").getAsBoolean()).isTrue();
    List<String> checked =
        report.getAsJsonArray("backends").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(backend -> backend.has("checks"))
            .map(backend -> backend.get("name").getAsString())
            .toList();
    assertThat(checked).contains("simd");
    assumeTrue(
        checked.contains("cuda") || Boolean.getBoolean("echelon.noSkips"), "cuda is unavailable");
    assertThat(checked).containsExactly("cuda", "simd");
  }

  @Test
  void aNamedBackendThatIsUnavailableIsAnError() {
    Outcome.of("backends", "--check", "--backend", "cuda:99")
        .assertRefused(3, "cuda backend is unavailable");
  }

  @Test
  void anErrorInTheNinthDigitIsCaught() throws IOException {
    Outcome outcome =
        checkOf(
            "gemm",
            (sound, method, arguments) -> {
              arguments[0] = (double) arguments[0] * (1 + 1e-9);
              return method.invoke(sound, arguments);
            },
            false);
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out())
        .containsPattern("dense products +WRONG 1e-09")
        .containsPattern("vector updates +ok")
        .containsPattern("all passed +no");
  }

  @Test
  void aKernelThatThrowsIsReportedWithItsMessage() throws IOException {
    JsonObject report =
        checkOf(
                "luPanel",
                (sound, method, arguments) -> {
                  throw new BackendException("the device is on fire", null);
                },
                true)
            .json(1);
    assertThat(report.get("passed").getAsBoolean()).isFalse();
    assertThat(report.toString())
        .contains(
            "{\"name\":\"dense lu\",\"passed\":false,\"difference\":null,\"failure\":\"the device is on fire\"}");
  }

  /** A kernel that joins one of the families must get a check too. */
  @Test
  void anyKernelThatDoesNothingIsCaught() {
    CheckTable table = new CheckTable(KernelChecks.all());
    for (Class<?> family : FAMILIES) {
      for (Method kernel : family.getMethods()) {
        List<CommandReport> column =
            table.add("faulty", sabotaged(kernel.getName(), (sound, method, arguments) -> null));
        assertThat(column).isNotEmpty();
        assertThat(table.finish(new CommandReport()).exitCode()).as(kernel.getName()).isEqualTo(1);
      }
    }
  }
}
