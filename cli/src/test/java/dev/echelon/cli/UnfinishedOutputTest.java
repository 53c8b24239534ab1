package dev.echelon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.cli.command.ExitCode;
import dev.echelon.io.MatrixFiles;
import dev.echelon.matrix.DenseMatrix;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real processes that are stopped while they write, by a signal or for want of space. */
@EnabledOnOs(
    value = OS.LINUX,
    disabledReason = "it needs POSIX signals, ulimit and the wording of Linux")
@Tag("slow")
@Timeout(300)
class UnfinishedOutputTest {
  private static final int SYSTEMS = 1_500_000;

  @TempDir static Path inputs;
  @TempDir Path outputs;
  private final List<Process> started = new ArrayList<>();

  @BeforeAll
  static void saveInputs() throws IOException {
    MatrixFiles.write(
        inputs.resolve("b.npy"), DenseMatrix.of(100, 8000, (i, j) -> Math.sin(i + j)));
    Files.write(inputs.resolve("as.npy"), NpyBytes.of(false, SYSTEMS, 1, 1));
    Files.write(inputs.resolve("bs.npy"), NpyBytes.of(false, SYSTEMS, 1));
  }

  @AfterEach
  void stopWhatStillRuns() {
    started.forEach(Process::destroyForcibly);
  }

  /** Each output takes a second or more to compress, which leaves time to send the signal. */
  @ParameterizedTest
  @CsvSource({
    "INT,  130, x.csv.gz, solve gallery:poisson2d:10 IN/b.npy -o x.csv.gz",
    "TERM, 143, a.npz,    convert gallery:poisson2d:1000 a.npz",
    "INT,  130, a.mtx.gz, generate poisson3d 100 -o a.mtx.gz",
    "TERM, 143, x.mtx.gz, invert gallery:poisson2d:30 -o x.mtx.gz",
    "INT,  130, x.npy.gz, batch IN/as.npy IN/bs.npy -o x.npy.gz --status s.npy"
  })
  void aSignalLeavesTheEarlierFileAlone(String signal, int code, String earlier, String command)
      throws Exception {
    Files.writeString(outputs.resolve(earlier), "earlier");
    Process process = start("unlimited", command);
    while (!isWriting()) {
      assertThat(process.waitFor(2, TimeUnit.MILLISECONDS)).as("ended too soon").isFalse();
    }
    new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + process.pid()).start().waitFor();

    assertThat(process.waitFor()).isEqualTo(code);
    assertOnlyEarlier(earlier);
  }

  /** Past a limit on the size of files, the system fails a write just as on a full disk. */
  @ParameterizedTest
  @CsvSource({
    "x.npy,    x.npy,    solve gallery:poisson2d:30 -o x.npy",
    "a.npz,    a.npz,    convert gallery:poisson2d:200 a.npz",
    "a.mtx.gz, a.mtx.gz, generate poisson2d 200 -o a.mtx.gz",
    "x.csv,    x.csv,    invert gallery:poisson2d:6 -o x.csv",
    "x.npy,    s.npy,    batch IN/as.npy IN/bs.npy -o x.npy --status s.npy",
    "p.png,    p.png,    solve gallery:poisson2d:9 --method cg --plot p.png"
  })
  void aFullDiskLeavesTheEarlierFileAlone(String failing, String earlier, String command)
      throws Exception {
    Files.writeString(outputs.resolve(earlier), "earlier");
    Process process = start("2", command);
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(printed).contains("echelon: " + failing + ": cannot be written: File too large");
    assertThat(process.waitFor()).isEqualTo(ExitCode.BAD_INPUT);
    assertOnlyEarlier(earlier);
  }

  /** A process inherits an ignored Ctrl-C from a build that runs in the background. */
  private Process start(String blocksPerFile, String command) throws IOException {
    String script =
        "ulimit -f $0; env --default-signal true 2>&- && exec env --default-signal \"$@\"; exec \"$@\"";
    List<String> words = new ArrayList<>(List.of("sh", "-c", script, blocksPerFile));
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-XX:-UsePerfData", "-XX:TieredStopAtLevel=1"));
    words.addAll(List.of("--add-modules", "jdk.incubator.vector"));
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    for (String word : command.split(" ", -1)) {
      words.add(word.replace("IN/", inputs + "/"));
    }
    var builder = new ProcessBuilder(words).directory(outputs.toFile()).redirectErrorStream(true);
    builder.environment().put("ECHELON_BACKEND", "reference");
    builder.environment().put("LC_ALL", "C");
    started.add(builder.start());
    return started.get(started.size() - 1);
  }

  private boolean isWriting() {
    File[] files = outputs.toFile().listFiles();
    return Arrays.stream(files).anyMatch(file -> file.isHidden() && file.length() > 0);
  }

  private void assertOnlyEarlier(String name) {
    assertThat(outputs.toFile().list()).containsExactly(name);
    assertThat(outputs.resolve(name)).hasContent("earlier");
  }
}
