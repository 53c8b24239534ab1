package dev.echelon.cli.info;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.echelon.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoCommandTest {
  @TempDir Path folder;

  @Test
  void infoDescribesAMatrix() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "2,0,-2\n0,0,0\n0,1,4\n");
    JsonObject info = Outcome.of("info", file, "--json", "--repeat", 2).json(0);
    assertThat(info.remove("seconds").getAsJsonObject().get("read").getAsDouble()).isPositive();
    assertThat(info)
        .isEqualTo(
            JsonParser.parseString(
                """
                {rows: 3, cols: 3, nnz: 9, format: table, symmetric: false, positiveDiagonal: false,
                 diagonallyDominant: true, zerosOnDiagonal: 1, zeroRows: 1, zeroCols: 0,
                 lowerBandwidth: 1, upperBandwidth: 2, frobeniusNorm: 5, oneNorm: 6,
                 infinityNorm: 5, sum: 5, rightHandSides: 0}
                """));
    assertThat(Outcome.of("info", "gallery:poisson2d:3").out())
        .contains("9x9, sparse, 33 entries")
        .containsPattern("symmetric +yes");
  }

  @Test
  void infoPredictsTheCostOfASparseFactorization() {
    // A 2x2 grid is a cycle, whose factor has columns of 3, 3, 2 and 1 entries.
    assertThat(Outcome.of("info", "gallery:poisson2d:2", "--json").json(0).get("prediction"))
        .isEqualTo(
            JsonParser.parseString(
                "{ordering: amd, treeHeight: 4, longestColumn: 3, factorNonzeros: 9, flops: 19}"));
    assertThat(Outcome.of("info", "gallery:convection-diffusion:2").out())
        .contains("14 entries in L + U (0.0 MB), 2.30e+01 flops");
  }

  @Test
  void aSlowPredictionWaitsToBeAskedFor() {
    assertThat(Outcome.of("info", "gallery:poisson2d:800").out()).contains("add --predict");
    Path picture = folder.resolve("a.png");
    assertThat(Outcome.of("info", "gallery:poisson2d:2", "--spy", picture).out())
        .contains("add --predict");
    assertThat(Outcome.of("info", "gallery:poisson2d:2", "--spy", picture, "--predict").out())
        .contains("9 entries in L");
  }

  @Test
  void aFigureThatOverflowsIsNull() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "1.7e308 1.7e308\n");
    assertThat(Outcome.of("info", file, "--json").json(0).get("sum").isJsonNull()).isTrue();
  }
}
