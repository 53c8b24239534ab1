package dev.echelon.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.Echelon;
import dev.echelon.cli.Outcome;
import dev.echelon.cli.operands.LinearSystem;
import dev.echelon.cli.solve.SolverOptions;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.progress.ProgressListener;
import dev.echelon.support.LoadedMatrix;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A comparison must wait for the simd backend to warm up before it times it. */
@Tag("slow")
class WarmUpTest {
  @Test
  void theVectorTileIsInUseBeforeTheFirstRound() throws Exception {
    Outcome outcome =
        Outcome.inNewJvm(List.of("--add-modules", "jdk.incubator.vector"), WarmUpTest.class);
    assertThat(outcome.out())
        .contains("seen warming: true", "time: true")
        .doesNotContain("time: false");
  }

  /** Runs in a cold JVM. */
  public static void main(String[] args) {
    Random random = new Random(1);
    DenseMatrix a = DenseMatrix.of(400, 400, (i, j) -> random.nextGaussian());
    DenseMatrix b = DenseMatrix.of(400, 1, (i, j) -> 1);
    ProgressListener watcher =
        (phase, fraction) -> {
          if (phase.equals("time")) {
            System.out.println("time: " + tileIsOpen());
          }
        };
    Backend simd = Backends.open("simd");
    Thread lookout = new Thread(() -> reportWarming(simd));
    lookout.setDaemon(true);
    lookout.start();
    new TimingSchedule(600, 600, 1, watcher)
        .run(
            List.of(new BackendTrial("simd", simd)),
            new LinearSystem("a", LoadedMatrix.of(a, "table"), b, LinearSystem.Origin.FILE),
            Echelon.solver(),
            new SolverOptions());
  }

  private static void reportWarming(Backend backend) {
    while (backend.isWarm()) {
      LockSupport.parkNanos(10_000_000);
    }
    System.out.println("seen warming: true");
  }

  private static Object tileIsOpen() {
    try {
      Object gate = Class.forName("dev.echelon.simd.loops.TileLoops").getField("TILE").get(null);
      Method isOpen = gate.getClass().getDeclaredMethod("isOpen");
      isOpen.setAccessible(true);
      return isOpen.invoke(gate);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
