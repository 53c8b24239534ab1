package dev.echelon.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendUnavailableException;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Block;
import dev.echelon.simd.loops.TileLoops;
import dev.echelon.simd.warmup.Warm;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What depends on how the JVM was started, or on its being cold. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FreshJvmTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  @ParameterizedTest
  @CsvSource({
    "-Xshare:auto, start Java with --add-modules jdk.incubator.vector",
    MODULE + " -XX:TieredStopAtLevel=1, the C2 compiler is off",
    MODULE + " -Xint, the C2 compiler is off",
    MODULE + " -XX:-UseFMA, no fused multiply-add",
  })
  void anUnfitJvmIsToldWhyAndAutoWarnsOnce(String options, String reason) throws Exception {
    List<String> lines = FreshJvm.run(Choose.class, options.split(" ", -1)).lines().toList();
    assertThat(lines)
        .filteredOn(line -> line.startsWith("refused:"))
        .singleElement()
        .asString()
        .contains(reason);
    assertThat(lines)
        .filteredOn(line -> line.contains("slower backend"))
        .singleElement()
        .asString()
        .contains(reason);
    assertThat(lines).filteredOn("auto: reference"::equals).hasSize(2);
  }

  @Test
  void smallWorkLoadsNoVectorsAndStartsNoThreads() throws Exception {
    assertThat(FreshJvm.run(Multiply.class, MODULE, "-verbose:class"))
        .contains("dev.echelon.simd.loops.TileLoops ", "product 20.0")
        .doesNotContain(
            "jdk.incubator.vector.DoubleVector ",
            "thread echelon",
            "Rehearsal ",
            "java.lang.management");
  }

  @Test
  void heavyWorkOpensItsGateAndAnOpenBackendLetsTheJvmEnd() throws Exception {
    assertThat(FreshJvm.run(Multiply.class, MODULE, "-Dheavy=true")).contains("product 400.0");
  }

  @Test
  void parametersAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Backends.open("simd:2"))
        .withMessageContaining("no parameters");
  }

  static final class Choose {
    public static void main(String[] args) {
      try {
        Backends.open("simd").close();
      } catch (BackendUnavailableException e) {
        System.out.println("refused: " + e.reason());
      }
      for (int i = 0; i < 2; i++) {
        try (Backend backend = Backends.open()) {
          System.out.println("auto: " + backend.name());
        }
      }
    }
  }

  static final class Multiply {
    public static void main(String[] args) throws InterruptedException {
      boolean heavy = Boolean.getBoolean("heavy");
      int n = heavy ? 400 : 20;
      Backend backend = Backends.open("simd");
      Block a = Block.of(backend.memory().allocate(n * n), n, n);
      Block c = Block.of(backend.memory().allocate(n * n), n, n);
      backend.vectors().fill(1, a);
      backend.dense().gemm(1, a, a, 0, c);
      for (int waited = 0; heavy && !Warm.isOpen(TileLoops.TILE); waited++) {
        if (waited == 5000) {
          throw new AssertionError("the gate stayed shut");
        }
        Thread.sleep(10);
      }
      Thread.getAllStackTraces().keySet().forEach(t -> System.out.println("thread " + t.getName()));
      System.out.println("product " + backend.memory().read(c.entry(n - 1, 0))[0]);
    }
  }
}
