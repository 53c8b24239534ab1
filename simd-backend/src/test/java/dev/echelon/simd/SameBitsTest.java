package dev.echelon.simd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Scope;
import dev.echelon.simd.warmup.Warm;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Large calls give right answers, whose bits depend on neither threads, offsets nor the JIT. */
class SameBitsTest {
  private static Map<String, Integer> expected;

  @BeforeAll
  static void runOnOneThread() {
    expected = hashes(1, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void threadsAndOffsetsChangeNoBit(int threads) {
    assertThat(hashes(threads, 2 * threads - 1)).isEqualTo(expected);
  }

  @Test
  void scalarTwinsGiveTheBitsOfTheVectorLoops() {
    try (Backend backend = Warm.backend(1)) {
      Warm.shutGates();
      assertThat(hashes(backend, 0)).isEqualTo(expected);
    } finally {
      Warm.openGates();
    }
  }

  @Test
  void largeCallsAgreeWithTheReferenceBackend() {
    try (Backend simd = Warm.backend(2);
        Backend reference = Backends.open("reference")) {
      Workload ours = new Workload(simd, 1);
      Workload theirs = new Workload(reference, 0);
      for (String call : ours.calls.keySet()) {
        double[] actual = ours.resultOf(call);
        double[] wanted = theirs.resultOf(call);
        double worst = 0;
        for (int k = 0; k < actual.length; k++) {
          worst = Math.max(worst, Math.abs(actual[k] - wanted[k]) / (1 + Math.abs(wanted[k])));
        }
        // The longest sums have 80,000 terms of size 1, and a result of about 100.
        assertThat(worst).as(call).isLessThan(1e-12);
      }
    }
  }

  @Test
  void aGapInABandDoesNotSpreadAnInfinity() {
    CompressedRows a = Workload.stencil(false);
    double[] x = new double[a.cols()];
    for (int j = 0; j < x.length; j++) {
      x[j] = j % 101 == 0 ? Double.POSITIVE_INFINITY : 0;
    }
    double[] expectedProduct = product(Backends.open("reference"), a, x);
    assertThat(product(Warm.backend(2), a, x)).isEqualTo(expectedProduct);
  }

  private static double[] product(Backend backend, CompressedRows a, double[] x) {
    try (backend;
        Scope scope = new Scope(backend)) {
      Block y = scope.allocate(a.rows(), 1);
      backend
          .sparse()
          .multiply(1, scope.own(backend.sparse().prepare(a)), scope.share(x, x.length, 1), 0, y);
      return backend.memory().read(y);
    }
  }

  private static Map<String, Integer> hashes(int threads, int offset) {
    try (Backend backend = Warm.backend(threads)) {
      return hashes(backend, offset);
    }
  }

  private static Map<String, Integer> hashes(Backend backend, int offset) {
    Workload workload = new Workload(backend, offset);
    Map<String, Integer> hashes = new LinkedHashMap<>();
    for (String call : workload.calls.keySet()) {
      hashes.put(call, Arrays.hashCode(workload.resultOf(call)));
    }
    return hashes;
  }
}
