package dev.echelon.simd.batches;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.simd.FreshJvm;
import dev.echelon.simd.loops.VectorBodies;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Asks C2 itself whether it still has the rule on which {@link VectorBodies} relies. */
class InliningTest {
  @Test
  void aKernelTakesInAnEntryButNotItsBody() throws Exception {
    String log =
        FreshJvm.runWaitingForCompiler(
            InliningTest.class,
            "-XX:-TieredCompilation",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:CompileCommand=PrintInlining," + InliningTest.class.getName() + "::kernel");

    assertThat(decisions(log, "VectorLanes::dot")).isNotEmpty().allMatch(d -> d.contains("(hot)"));
    assertThat(decisions(log, "LaneBodies::dot"))
        .isNotEmpty()
        .allMatch(decision -> decision.contains("exception method"));
  }

  private static List<String> decisions(String log, String method) {
    return log.lines().filter(line -> line.contains(method + " ")).toList();
  }

  public static void main(String[] args) {
    ScalarLanes lanes = new VectorLanes().over(new double[ScalarLanes.index(2)]);
    for (int call = 0; call < 20_000; call++) {
      kernel(lanes);
    }
  }

  private static void kernel(ScalarLanes lanes) {
    lanes.dot(1, 0, 0, 1);
  }
}
