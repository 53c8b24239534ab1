package dev.echelon.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.echelon.cli.Main;
import dev.echelon.cli.Outcome;
import dev.echelon.io.internal.NpyHeader;
import dev.echelon.io.internal.NpyReader;
import dev.echelon.io.internal.NpyWriter;
import dev.echelon.io.internal.Source;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.progress.ProgressListener;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchCommandTest {
  @TempDir Path folder;
  private Path a;
  private Path b;
  private Path x;

  @BeforeEach
  void twoSystems() throws IOException {
    a = save("a.npy", false, new double[] {1, 2, 3, 4, 0, 1, 2, 0}, 2, 2, 2);
    b = save("b.npy", false, new double[] {5, 11, 3, 8}, 2, 2);
    x = folder.resolve("x.npy");
  }

  /** Repeats the values until the shape is full. */
  private Path save(String name, boolean fortran, double[] values, long... shape)
      throws IOException {
    var header = new NpyHeader(NpyHeader.DOUBLE, fortran, Arrays.stream(shape).boxed().toList());
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      NpyWriter writer = new NpyWriter(out, header);
      for (long done = 0; done < header.count(); done += values.length) {
        writer.write(values, 0, values.length);
      }
    }
    return folder.resolve(name);
  }

  private static double[] load(Path file, Long... shape) throws IOException {
    try (Source source = Source.open(file, ProgressListener.NONE)) {
      NpyReader reader = new NpyReader(source, source.stream());
      assertThat(reader.header().shape()).containsExactly(shape);
      double[] values = new double[(int) reader.header().count()];
      reader.read(values, 0, values.length);
      reader.requireEnd();
      return values;
    }
  }

  @Test
  void solvesAndReports() throws IOException {
    JsonObject json = Outcome.of("batch", a, b, "-o", x, "--backend", "simd", "--json").json(0);
    assertThat(load(x, 2L, 2L)).containsExactly(new double[] {1, 2, 4, 3}, within(1e-14));
    assertThat(json.toString()).contains("\"count\":2,\"solved\":2,\"failed\":0", "\"simd\"");
    assertThat(json.get("worstBackwardError").getAsDouble()).isLessThan(1e-15);
    assertThat(json.getAsJsonObject("seconds").get("total").getAsDouble()).isPositive();
  }

  @Test
  void failedSystemsGetNanAndAStatus() throws IOException {
    save("a.npy", false, new double[] {2, 0, Double.NaN}, 3, 1, 1);
    save("b.npy", false, new double[] {1}, 3, 1);
    Path status = folder.resolve("status.npy.gz");
    Outcome outcome = Outcome.of("batch", a, b, "-o", x, "--status", status);
    assertThat(outcome.code()).isOne();
    assertThat(outcome.out()).contains("2 (1 singular, 1 not-finite)");
    assertThat(load(x, 3L, 1L)).isEqualTo(new double[] {0.5, Double.NaN, Double.NaN});
    assertThat(load(status, 3L)).containsExactly(0, 1, 6);
  }

  @Test
  void readsFortranOrderAndSeveralRightHandSides() throws IOException {
    save("a.npy", true, new double[] {1, 0, 3, 2, 2, 1, 4, 0}, 2, 2, 2);
    save("b.npy", true, new double[] {5, 3, 11, 8, 1, 1, 3, 0, 0, 0, 0, 0}, 2, 2, 3);
    Outcome.of("batch", a, b, "-o", x, "--json").json(0);
    assertThat(load(x, 2L, 2L, 3L))
        .containsExactly(new double[] {1, 1, 0, 2, 0, 0, 4, 0, 0, 3, 1, 0}, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"auto,none", "cg,jacobi", "bicgstab,ilu0", "gmres:5,none"})
  void solvesOnASharedPattern(String method, String preconditioner) throws IOException {
    SparseMatrix poisson = Gallery.poisson2d(3);
    double[] answer = DoubleStream.iterate(1, value -> value + 1).limit(9).toArray();
    save("a.npy", false, poisson.values(), 3, poisson.storedEntries());
    save("b.npy", false, poisson.multiply(answer), 3, 9);
    String pattern = "--pattern=gallery:poisson2d:3";
    Outcome.of(
            "batch",
            a,
            b,
            "-o",
            x,
            pattern,
            "--method",
            method,
            "--precond",
            preconditioner,
            "--json")
        .json(0);
    assertThat(load(x, 3L, 9L)).endsWith(answer, within(1e-6));
  }

  @Test
  void badInputLeavesTheOutputAsItWas() throws IOException {
    Files.writeString(x, "earlier");
    byte[] whole = Files.readAllBytes(a);
    Path cut = Files.write(folder.resolve("cut.npy"), Arrays.copyOf(whole, whole.length - 9));
    Path longer = Files.write(folder.resolve("long.npy"), Arrays.copyOf(whole, whole.length + 8));
    Path three = save("three.npy", false, new double[] {1}, 3, 2);
    Path status = folder.resolve("status.npy");

    Outcome.of("batch", cut, b, "-o", x, "--status", status).assertRefused(2, "ends after 6 of");
    Outcome.of("batch", longer, b, "-o", x).assertRefused(2, "more data");
    Outcome.of("batch", a, three, "-o", x).assertRefused(2, "shape (3, 2), but needs (2, 2)");
    Outcome.of("batch", b, b, "-o", x).assertRefused(2, "needs (k, n, n)");
    Outcome.of("batch", b, b, "-o", x, "--pattern", "gallery:poisson2d:2")
        .assertRefused(2, "needs (k, 12)");
    Outcome.of("batch", a, b, "-o", x, "--method", "colesky").assertRefused(2, "mean cholesky?");
    Outcome.of("batch", a, b, "-o", x, "--precond", "jacobi").assertRefused(2, "--precond needs");
    Outcome.of("batch", a, b, "-o", x, "--status", x).assertRefused(2, "both answers and statuses");
    Outcome.of("batch", a, b, "-o", b).assertRefused(2, "is an input");
    Outcome.of("batch", a, b, "-o", folder.resolve("x.csv")).assertRefused(2, "end in .npy");

    assertThat(x).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(6);
  }

  @Test
  void aFileLargerThanTheHeapIsStreamed() throws Exception {
    double[] twiceIdentity = new double[64 * 100];
    Arrays.setAll(twiceIdentity, k -> k % 64 % 9 == 0 ? 2 : 0);
    save("a.npy", false, twiceIdentity, 150_000, 8, 8);
    save("b.npy", false, DoubleStream.generate(() -> 6).limit(8000).toArray(), 150_000, 8);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx24m",
                "-cp",
                classes,
                Main.class.getName(),
                "batch",
                "" + a,
                "" + b,
                "-o",
                "" + x,
                "--backend=reference")
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(Arrays.stream(load(x, 150_000L, 8L)).distinct()).containsExactly(3.0);
  }
}
