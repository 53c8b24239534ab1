package dev.echelon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the packaged jar, in a copy of the checkout whose Maven only unpacks them. */
@Tag("packaged")
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a script for a POSIX shell")
class LauncherTest {
  @TempDir static Path home;
  private static Outcome firstUse;

  @BeforeAll
  static void startTwiceInAFreshCheckout() throws Exception {
    Path checkout = Files.createDirectories(home.resolve("my checkout"));
    Files.copy(
        Path.of("../echelon"), checkout.resolve("echelon"), StandardCopyOption.COPY_ATTRIBUTES);
    Path sources = Files.createDirectories(checkout.resolve("cli/src"));
    Files.createSymbolicLink(sources.resolve("dist"), Path.of("src/dist").toAbsolutePath());
    Files.setLastModifiedTime(
        Files.createFile(checkout.resolve("pom.xml")), FileTime.fromMillis(0));
    Path bin = Files.createDirectories(home.resolve("bin"));
    Files.createSymbolicLink(bin.resolve("echelon"), Path.of("../my checkout/echelon"));
    Path maven =
        Files.writeString(
            bin.resolve("mvn"),
            """
            #!/bin/sh
            echo noise
            [ ! -s pom.xml ] && cp -R "$BUILT/lib" "$BUILT/echelon-cli.jar" cli/target
            """);
    assertThat(maven.toFile().setExecutable(true)).isTrue();
    firstUse = shell("echelon --version >other & echelon solve gallery:poisson2d:9 --json; wait");
  }

  private static Outcome shell(String command) throws IOException, InterruptedException {
    Path err = home.resolve("err");
    var builder = new ProcessBuilder("sh", "-c", command).directory(home.toFile());
    var environment = builder.redirectError(err.toFile()).environment();
    environment.keySet().removeIf(name -> name.matches(".*JAVA.*OPT.*|ECHELON_.*|LC_.*|LANG"));
    environment.put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("BUILT", Path.of("target").toAbsolutePath().toString());
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, Files.readString(err));
  }

  @Test
  void buildsOnceAndSaysSoOnStandardError() {
    assertThat(firstUse.json(0).get("status").getAsString()).isEqualTo("solved");
    assertThat(firstUse.err()).containsOnlyOnce("building");
    assertThat(home.resolve("other")).content().containsPattern("^echelon \\d");
  }

  @Test
  void runsTheVectorApiFromAPipeWithNoWarning() throws Exception {
    Outcome outcome =
        shell(
            "echo 4 | JAVA_OPTS='-XX:+UseSerialGC -Duser.language=de'"
                + " echelon solve - --backend simd --json -o \"$(printf '\\303\\251').txt\""
                + " && rm \"$(printf '\\303\\251').txt\"");
    assertThat(outcome.json(0).get("backend").getAsString()).isEqualTo("simd");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void runningOutOfMemoryIsBadInput() throws Exception {
    shell("JAVA_OPTS=-Xmx32m echelon solve gallery:poisson3d:60 --method lu")
        .assertRefused(2, "not enough memory");
  }

  @Test
  void aWriteThatRunsOutOfRoomLeavesTheEarlierFile() throws Exception {
    Path folder = Files.createDirectory(home.resolve("full"));
    Path file = Files.writeString(folder.resolve("a.mtx"), "earlier");
    shell("ulimit -f 64; echelon generate poisson2d 100 -o full/a.mtx")
        .assertRefused(2, "full/a.mtx: cannot be written");
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("a.mtx");
  }

  @Test
  void aSignalDuringAWriteLeavesNothing() throws Exception {
    Path folder = Files.createDirectory(home.resolve("stopped"));
    Outcome outcome =
        shell(
            """
            echelon generate poisson3d 120 -o stopped/a.mtx.gz &
            while kill -0 $! && [ -z "$(find stopped -type f -size +1)" ]; do sleep 0.05; done
            kill $!; wait $!
            """);
    assertThat(outcome.code()).isEqualTo(143);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFailedRebuildRunsNothingStale() throws Exception {
    Outcome outcome =
        shell(
            """
            mkdir -p broken/cli/target && cp 'my checkout/echelon' broken
            cp -RP 'my checkout/cli/src' broken/cli
            touch -t 200001010000 broken/cli/target/echelon-cli.jar && echo error >broken/pom.xml
            broken/echelon backends
            """);
    assertThat(outcome.err()).contains("building", "the build failed");
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.code()).isEqualTo(2);
  }
}
