package dev.echelon.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class StreamsTest extends FileFixture {
  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs mkfifo")
  void readsGzipMembersFromAPipe() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    var reading = new FutureTask<>(() -> MatrixFiles.read(pipe));
    new Thread(reading).start();
    try (var out = Files.newOutputStream(pipe)) {
      out.write(gzip("1 2\n".getBytes(ISO_8859_1)));
      out.write(gzip("3 4\n".getBytes(ISO_8859_1)));
    }
    assertHolds(reading.get(), "1 2; 3 4");
  }

  @Test
  void refusesDamagedGzip() throws IOException {
    byte[] whole = gzip(HARWELL_BOEING.getBytes(ISO_8859_1));
    assertRefused(Arrays.copyOf(whole, whole.length - 3), 0, "cut short");
    whole[whole.length - 6] ^= 1;
    assertRefused(whole, 0, "damaged");
  }

  @Test
  void namesForeignFiles() {
    assertRefused("MATLAB 5.0 MAT-file", 0, "MATLAB");
    assertRefused("BZh91AY&SY", 0, "bzip2");
    assertRefused("\0".repeat(257) + "ustar\0", 0, "tar archive");
    assertRefused("\1\2\3\0\0\0", 0, "neither text nor");
  }

  @Test
  void reportsProgressUpToTheEnd() throws IOException {
    List<Double> fractions = new ArrayList<>();
    Path file = file("1.5\n".repeat(100_000).getBytes(ISO_8859_1));
    MatrixFiles.load(file, (phase, fraction) -> fractions.add(fraction));
    assertThat(fractions).hasSizeGreaterThan(3).isSorted().endsWith(1.0);
  }
}
