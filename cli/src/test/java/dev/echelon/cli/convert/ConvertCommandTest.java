package dev.echelon.cli.convert;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.echelon.cli.Outcome;
import dev.echelon.io.MatrixFiles;
import dev.echelon.matrix.Gallery;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
  @TempDir Path folder;

  @Test
  void generatesAndConverts() throws IOException {
    Path first = folder.resolve("a \"quoted\".mtx.gz");
    Path second = folder.resolve("a.npz");
    JsonObject made =
        Outcome.of("generate", "convection-diffusion", 4, "-o", first, "--json").json(0);
    assertThat(made.get("output").getAsString()).isEqualTo(first.toString());
    assertThat(Outcome.of("convert", first, second, "--json").json(0).get("nnz").getAsInt())
        .isEqualTo(64);
    assertThat(MatrixFiles.read(second)).isEqualTo(Gallery.convectionDiffusion(4, 20, 20));
  }
}
