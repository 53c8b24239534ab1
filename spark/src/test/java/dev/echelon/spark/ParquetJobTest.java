package dev.echelon.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Hadoop cannot write there without winutils")
class ParquetJobTest {
  @TempDir static Path inputs;
  @TempDir Path outputs;

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  @BeforeAll
  static void writeInput() throws IOException {
    Systems.dataset(LocalSpark.session(), 10, id -> Systems.dense(id, 2, true))
        .toDF("id", "m", "rhs")
        .coalesce(1)
        .write()
        .parquet(inputs.resolve("systems").toString());
    Files.createDirectory(inputs.resolve("empty"));
  }

  private int run(String input, String options) throws IOException {
    String[] args =
        Stream.concat(
                Stream.of(inputs.resolve(input).toString(), outputs.resolve("x").toString()),
                Stream.of(("--matrix-column m --rhs-column rhs " + options).split(" ")))
            .toArray(String[]::new);
    PrintStream both = new PrintStream(printed, true, UTF_8);
    return ParquetJob.run(args, both, both);
  }

  @Test
  void writesEveryRowAndCountsTheStatuses() throws IOException {
    String options = "--method cg --precond jacobi --tol 1e-13 --max-iter 50 --rhs-count 2";
    assertThat(run("systems", options + " --max-system-bytes 600")).isZero();

    assertThat(printed.toString(UTF_8).lines())
        .containsExactly("systems: 10", "  solved: 8", "  too-large: 2");
    List<Row> solved =
        LocalSpark.session()
            .read()
            .parquet(outputs.resolve("x").toString())
            .where("x IS NOT NULL")
            .collectAsList();
    assertThat(solved)
        .hasSize(8)
        .allSatisfy(row -> Systems.assertSolved(row, 2 * Systems.mixedOrder(row.getInt(0))));
  }

  @ParameterizedTest
  @CsvSource({
    "systems, --metod lu, --metod",
    "systems, --tol 1e-3, a direct method takes no tolerance",
    "systems, --pattern absent.mtx, absent.mtx",
    "systems, --id-column key, one column named 'key'",
    "absent, --method lu, does not exist",
    "empty, --method lu, Unable to infer schema"
  })
  void badInputIsNamedAndNothingIsWritten(String input, String options, String message)
      throws IOException {
    assertThat(run(input, options)).isEqualTo(2);
    assertThat(printed.toString(UTF_8)).startsWith("echelon: ").contains(message);
    assertThat(outputs).isEmptyDirectory();
  }

  @Test
  void anEarlierOutputIsKept() throws IOException {
    Path earlier = Files.writeString(outputs.resolve("x"), "earlier");
    assertThat(run("systems", "--rhs-count 2")).isEqualTo(2);
    assertThat(printed.toString(UTF_8)).contains("exists already");
    assertThat(earlier).hasContent("earlier");
  }

  @Test
  void aFailedJobLeavesNoRows() {
    assertThatThrownBy(() -> run("systems", "--rhs-count 2 --backend cuda:99"))
        .hasStackTraceContaining("the cuda backend is unavailable");
    assertThat(outputs).isEmptyDirectory();
  }
}
