package dev.echelon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void backendsGiveADeviceOrAReason() {
    List<JsonElement> all =
        Outcome.of("backends", "--json").json(0).getAsJsonArray("backends").asList();
    assertThat(all)
        .map(JsonElement::getAsJsonObject)
        .allMatch(one -> one.has(one.get("available").getAsBoolean() ? "device" : "reason"))
        .map(one -> one.get("name").getAsString())
        .containsExactly("cuda", "simd", "reference");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          slove a                                   | did you mean solve?
          info a --jsno                             | did you mean --json?
          info                                      | see 'echelon info --help'
          --json solve a                            | --json must follow a command: solve,
          info a b                                  | see 'echelon info --help'
          info no-such-file --json                  | no-such-file: no such file
          info .                                    | is a directory
          info @pom.xml                             | @pom.xml: no such file
          info pom.xml                              | pom.xml: line
          info gallery:poison3d:4                   | did you mean poisson3d?
          info gallery:poisson3d                    | side of its grid
          info gallery:poisson3d:100000             | not enough memory
          info gallery:poisson3d:4 --repeat 0       | at least 1
          generate poisson2d 0 -o target/a.mtx      | side of its grid
          generate poisson2d 3                      | --output
          convert gallery:poisson2d:1000 target/a.npy | needs 8.0 TB
          convert no-such-file a.xlsx               | must end in .mtx
          convert no-such-file nowhere/a.mtx        | its directory does not exist
          """)
  void badUsageGetsOneLine(String command, String cause) {
    Outcome.of((Object[]) command.split(" ", -1)).assertRefused(2, cause);
  }

  @Test
  void helpIsAskedForAndNeverForced() {
    Outcome.of().assertRefused(2, "name a command: solve");
    assertThat(Outcome.of("--help").out()).contains("solve", "convert", "backends");
    assertThat(Outcome.of("solve", "--help").out()).contains("--precond", "--json");
    assertThat(Outcome.of("help", "solve").out()).contains("--precond", "--json");
    assertThat(Outcome.of("help").out()).contains("solve", "convert", "backends");
  }

  @Test
  void aLibraryWarningIsOnePlainLine() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "1,5\n2,25\n3,75\n");
    Outcome outcome = Outcome.of("info", file, "--json", "--repeat", 2);
    assertThat(outcome.json(0).get("cols").getAsInt()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("echelon: warning: " + file).hasLineCount(1);
  }
}
