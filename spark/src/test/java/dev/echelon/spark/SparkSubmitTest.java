package dev.echelon.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Gives the job's jar to the class that the spark-submit script starts. */
@Tag("packaged")
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Hadoop cannot write there without winutils")
class SparkSubmitTest {
  @TempDir Path folder;

  @Test
  void theJarHasEveryBackendAndNoSpark() throws IOException {
    try (JarFile jar = new JarFile(Installation.jobJar().toFile())) {
      assertThat(jar.stream().map(JarEntry::getName))
          .contains("META-INF/THIRD-PARTY.md")
          .contains("jcuda/driver/JCudaDriver.class")
          .noneMatch(name -> name.startsWith("org/apache/") || name.startsWith("scala/"));
      assertThat(
              jar.getInputStream(
                  jar.getEntry("META-INF/services/dev.echelon.kernels.spi.BackendProvider")))
          .asString(UTF_8)
          .contains("SimdProvider", "CudaProvider");
    }
  }

  @Test
  @Tag("slow")
  void solvesFromParquetToParquet() throws Exception {
    String input = folder.resolve("values").toString();
    String output = folder.resolve("solutions").toString();
    Systems.dataset(LocalSpark.session(), 50, id -> Systems.row(id, Systems.PATTERN, 1, false))
        .write()
        .parquet(input);
    MatrixFiles.write(folder.resolve("pattern.mtx"), Systems.PATTERN);

    assertThat(submit(input, output, "--pattern", "pattern.mtx", "--backend", "reference"))
        .isZero();

    assertThat(Files.readAllLines(folder.resolve("out")))
        .containsExactly("systems: 50", "  solved: 50");
    Systems.assertAllSolved(
        LocalSpark.session().read().parquet(output).collectAsList(), 50, id -> 7);
  }

  @Test
  @Tag("slow")
  void aWrongArgumentGivesExitCode2() throws Exception {
    assertThat(submit("in", "out", "--method", "qr")).isEqualTo(2);
    assertThat(folder.resolve("err")).content().contains("echelon: unknown batch method 'qr'");
  }

  private int submit(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ", -1)));
    // So short a job never repays the optimizing compiler.
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", Installation.sparkClassPath()));
    command.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local[2]"));
    LocalSpark.SETTINGS.forEach(
        (key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
    command.add(Installation.jobJar().toString());
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the job ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    if (process.exitValue() != 0 && process.exitValue() != 2) {
      throw new AssertionError(Files.readString(folder.resolve("err")));
    }
    return process.exitValue();
  }
}
