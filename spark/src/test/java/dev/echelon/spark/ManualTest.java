package dev.echelon.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ManualTest {
  private static final Path PAGE = Path.of("..", "docs", "spark.md");

  @Test
  @Tag("slow")
  void theExampleCompilesAndRuns(@TempDir Path folder) throws Exception {
    List<String> blocks =
        Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(PAGE))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks).hasSize(1);
    Path source = folder.resolve("Example.java");
    Files.writeString(
        source,
        """
        import dev.echelon.spark.*;
        import org.apache.spark.sql.*;
        public class Example {
          public static Dataset<Row> run(SparkSession spark) { %s return solutions; }
        }
        """
            .formatted(blocks.get(0)));

    String[] arguments = {"-proc:none", "-cp", System.getProperty("java.class.path"), "" + source};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();

    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Object solutions =
          loader
              .loadClass("Example")
              .getMethod("run", SparkSession.class)
              .invoke(null, LocalSpark.session());
      List<Row> rows = ((Dataset<?>) solutions).toDF().collectAsList();
      assertThat(rows).extracting(row -> row.getString(2)).containsExactly("solved", "malformed");
      assertThat(rows.get(0).<Double>getList(1))
          .hasSize(2)
          .allSatisfy(x -> assertThat(x).isCloseTo(1, within(1e-15)));
    }
  }

  @Test
  void everyOptionOfTheJobIsListed() throws Exception {
    assertThat(Files.readString(PAGE))
        .contains(
            new CommandLine(new JobOptions())
                .getCommandSpec().options().stream()
                    .filter(option -> !option.usageHelp())
                    .map(option -> "`" + option.longestName() + "`")
                    .toList());
  }
}
