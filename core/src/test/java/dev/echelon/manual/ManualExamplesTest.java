package dev.echelon.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.echelon.io.MatrixFiles;
import dev.echelon.kernels.spi.BackendProvider;
import dev.echelon.matrix.DenseMatrix;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs each block of Java in the manual. The Spark module does so for its page. */
class ManualExamplesTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final Pattern FILE_READ =
      Pattern.compile("MatrixFiles\\.(read\\w*|load)\\(Path\\.of\\(\"([^\"]+)\"");
  private static final String IMPORTS =
      Stream.concat(
              Api.TYPES.stream().map(Class::getPackageName).distinct(),
              Stream.of("java.nio.file", "java.util", "java.util.concurrent", "java.util.function"))
          .map(name -> "import " + name + ".*;")
          .collect(joining());

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void everyExampleCompilesAndRuns() throws Exception {
    List<Example> examples =
        Page.manual().stream()
            .filter(page -> !page.file().endsWith("spark.md"))
            .flatMap(page -> page.examples().stream())
            .toList();

    assertThat(examples).hasSizeGreaterThan(20);
    assertThat(examples).extracting(Example::className).doesNotHaveDuplicates();
    compile(examples);
    run(examples);
  }

  @Test
  void anExampleThatFailsIsReportedWithItsLine() throws Exception {
    List<String> lines =
        List.of("# Title", "```java", "Echelon.solve(a, new double[1]);", "```", "Text");
    List<Example> examples = Page.parse(Path.of("page.md"), lines).examples();
    compile(examples);

    assertThatThrownBy(() -> run(examples)).hasMessageContaining("page_md_3.java:3");
  }

  private void compile(List<Example> examples) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-encoding", "UTF-8", "-proc:none"));
    arguments.addAll(List.of("-cp", CLASS_PATH, "-d", folder.toString()));
    for (Example example : examples) {
      Path source = folder.resolve(example.simpleName() + ".java");
      arguments.add(Files.writeString(source, example.source(IMPORTS)).toString());
    }
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(null, output, output, arguments.toArray(String[]::new));

    assertThat(exit).as("javac said:%n%s", output.toString(UTF_8)).isZero();
  }

  private void run(List<Example> examples) throws Exception {
    registerProviders(examples);
    writeFilesReadBy(examples);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("--add-modules", "jdk.incubator.vector"));
    command.add("-Dechelon.cuda.cache=" + System.getProperty("echelon.cuda.cache", "cache"));
    command.addAll(List.of("-cp", folder + File.pathSeparator + CLASS_PATH));
    command.add(ExampleRunner.class.getName());
    examples.forEach(example -> command.add(example.className()));
    Path log = folder.resolve("output.log");
    Process child =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(child.waitFor(5, TimeUnit.MINUTES)).as("the examples end").isTrue();
    } finally {
      child.destroyForcibly();
    }

    assertThat(new String(Files.readAllBytes(log), UTF_8)).contains(ExampleRunner.FINISHED);
  }

  private void registerProviders(List<Example> examples) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(
        services.resolve(BackendProvider.class.getName()),
        examples.stream()
            .filter(example -> example.code().contains("implements BackendProvider"))
            .map(Example::className)
            .toList());
  }

  /** A reader goes by content, so Matrix Market serves under any name. */
  private void writeFilesReadBy(List<Example> examples) throws IOException {
    for (Example example : examples) {
      for (Matcher read = FILE_READ.matcher(example.code()); read.find(); ) {
        Path draft = folder.resolve("draft.mtx");
        boolean vector = read.group(1).equals("readVector");
        MatrixFiles.write(draft, vector ? DenseMatrix.ofColumn(Given.b) : Given.a);
        Files.move(draft, folder.resolve(read.group(2)), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }
}
