package dev.echelon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.PlainLogging;
import dev.echelon.cli.command.Subcommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a command left behind. */
public record Outcome(int code, String out, String err) {
  /** Runs a command in this process. */
  public static Outcome of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console = new Console(new PrintWriter(out), new PrintWriter(err), false);
    PlainLogging.sendTo(console);
    int code =
        Main.run(console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Outcome(code, out.toString(), err.toString());
  }

  /** Runs a command that a test has put together. */
  public static Outcome ofCommand(Subcommand command) throws IOException {
    StringWriter out = new StringWriter();
    Console console = new Console(new PrintWriter(out), new PrintWriter(new StringWriter()), false);
    return new Outcome(command.execute(console), out.toString(), "");
  }

  /** Runs a class in a new JVM. Standard error is merged into standard output. */
  public static Outcome inNewJvm(List<String> options, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    String out = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Outcome(java.waitFor(), out, "");
  }

  /** Standard output as one strictly valid object, after the given exit code. */
  public JsonObject json(int expectedCode) {
    assertThat(code).as(err + out).isEqualTo(expectedCode);
    return new GsonBuilder()
        .setStrictness(Strictness.STRICT)
        .create()
        .fromJson(out, JsonObject.class);
  }

  public void assertRefused(int expectedCode, String cause) {
    assertThat(err).startsWith("echelon: ").contains(cause).hasLineCount(1);
    assertThat(code).isEqualTo(expectedCode);
    assertThat(out).isEmpty();
  }
}
