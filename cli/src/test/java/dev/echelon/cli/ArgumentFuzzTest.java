package dev.echelon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.echelon.cli.command.ExitCode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The parsers that only the command has: streamed batches, and the names of model problems. The
 * properties {@code echelon.fuzzTrials} and {@code echelon.fuzzSeed} make a longer run.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ArgumentFuzzTest {
  private static final int TRIALS = Integer.getInteger("echelon.fuzzTrials", 200);
  private static final long MOST_BYTES = 64 << 20;
  private static final List<Long> SIZES =
      List.of(
          0L, 0L, 1L, 2L, 3L, 9000L, 46341L, 50_000_000L, (1L << 31) - 1, (1L << 32) + 2, 1L << 59);

  private final Random random = new Random(Long.getLong("echelon.fuzzSeed", 1));
  private final Set<Integer> codes = new HashSet<>();

  @TempDir Path folder;

  @Test
  void damagedBatches() throws IOException {
    Path a = folder.resolve("a.npy");
    Path b = folder.resolve("b.npy");
    Path x = folder.resolve("x.npy");
    for (int trial = 0; trial < TRIALS; trial++) {
      long count = size(3);
      long n = size(2);
      Files.write(a, damaged(count, n, n));
      Files.write(b, random.nextBoolean() ? damaged(count, n) : damaged(count, n, size(2)));
      String what = "%s systems of order %s".formatted(count, n);
      int code = attempt(what, "batch", a, b, "-o", x, "--backend", "reference");
      assertThat(Files.deleteIfExists(x)).isEqualTo(code != ExitCode.BAD_INPUT);
      assertThat(folder.toFile().list()).hasSize(2);
    }
    assertThat(codes).contains(ExitCode.SUCCESS, ExitCode.BAD_INPUT);
  }

  private long size(long usual) {
    return random.nextInt(3) == 0 ? pick(SIZES) : usual;
  }

  private byte[] damaged(long... shape) throws IOException {
    byte[] bytes = NpyBytes.claiming(100, random.nextBoolean(), shape);
    int at = random.nextInt(bytes.length);
    switch (random.nextInt(8)) {
      case 0 -> bytes = Arrays.copyOf(bytes, at + random.nextInt(20));
      case 1, 2 -> bytes[at] = (byte) random.nextInt(256);
      default -> {}
    }
    return bytes;
  }

  @Test
  void damagedGalleryNames() {
    List<String> names = List.of("poisson2d", "poisson3d", "convection-diffusion", "", "poisson");
    List<String> sides = List.of("1", "3", "03", "0", "-1", "", "1e3", "٣", "46341", "4294967298");
    List<String> pieces = List.of(":", " ", "%s", "\n", "\0", ",", ".", "é", "x".repeat(500));
    for (int trial = 0; trial < TRIALS; trial++) {
      StringBuilder name = new StringBuilder(pick(names) + ":" + pick(sides));
      if (random.nextBoolean()) {
        name.insert(random.nextInt(name.length() + 1), pick(pieces));
      }
      attempt(name.toString(), "info", "gallery:" + name);
    }
    assertThat(codes).containsExactlyInAnyOrder(ExitCode.SUCCESS, ExitCode.BAD_INPUT);
  }

  private int attempt(String what, Object... arguments) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Outcome outcome = Outcome.of(arguments);
    String context = what + ": " + outcome;
    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .as("%s", context)
        .isLessThan(MOST_BYTES);
    assertThat(outcome.code()).as("%s", context).isBetween(ExitCode.SUCCESS, ExitCode.BAD_INPUT);
    if (outcome.code() == ExitCode.BAD_INPUT) {
      assertThat(outcome.err()).startsWith("echelon: ").hasLineCount(1).doesNotContain("Exception");
    }
    codes.add(outcome.code());
    return outcome.code();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
