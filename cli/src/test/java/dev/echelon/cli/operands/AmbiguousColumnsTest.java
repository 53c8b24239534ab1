package dev.echelon.cli.operands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.cli.Outcome;
import dev.echelon.cli.command.ExitCode;
import dev.echelon.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The matrix settles what its right-hand side means. It is the identity, so that X is B. */
class AmbiguousColumnsTest {
  @TempDir Path folder;

  private Outcome solve(String a, String b) throws IOException {
    return Outcome.of("solve", save("a.csv", a), save("b.csv", b), "-o", folder.resolve("x.npy"));
  }

  private Path save(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace(" / ", "\r\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1;0 / 0;1         | 1,5 / 2,5       | [1.5, 2.5]           | one column with decimal commas
          1,0 0 / 0 1,0     | 1,5 / 2         | [1.5, 2.0]           |
          1;0 / 0;1         | b / 1,5 / 2,05  | [1.5, 2.05]          |
          1;0 / 0;1         | 1,234 / 2       | [1.234, 2.0]         |
          1;0 / 0;1         | 1.5,2 / 3,4     | [1.5, 3.0, 2.0, 4.0] |
          1,0 / 0,1         | 1,5 / 2,5       | [1.0, 2.0, 5.0, 5.0] | read as two columns
          1.0;0 / 0;1       | 1,5 / 2,5       | [1.0, 2.0, 5.0, 5.0] | read as two columns
          1,0 / 0,1         | 0 / 1.5 / 2.0   | [1.5, 2.0]           | left out line 1
          1,0 / 0,1         | 0 / 2.0         | [0.0, 2.0]           |
          1,0 / 0,1         | 0,1.5 / 1,2.5   | [0.0, 1.0, 1.5, 2.5] | only numbers the rows
          1,0 / 0,1         | i,b / 1,1.5 / 2,3 | [1.0, 2.0, 1.5, 3.0] | only numbers the rows
          """)
  void readsTheRightHandSideInTheLightOfTheMatrix(String a, String b, String x, String warning)
      throws IOException {
    Outcome outcome = solve(a, b);

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(Arrays.toString(MatrixFiles.readDense(folder.resolve("x.npy")).toColumnMajor()))
        .isEqualTo(x);
    if (warning == null) {
      assertThat(outcome.err()).isEmpty();
    } else {
      assertThat(outcome.err()).contains(warning).hasLineCount(1);
    }
  }

  @Test
  void aDoubtAboutAFileReachesTheJson() throws IOException {
    Path a = save("a.csv", "1,0 / 0,1");
    Path b = save("b.csv", "1,5 / 2,5");

    assertThat(Outcome.of("solve", a, b, "--json").json(0).getAsJsonArray("warnings"))
        .singleElement()
        .asString()
        .contains("b.csv: read as two columns");
  }

  @Test
  void aVectorThatIsTooLongLosesNoEntry() throws IOException {
    solve("1,0 / 0,1", "0 / 1 / 2").assertRefused(ExitCode.BAD_INPUT, "needs 2 rows");
  }
}
