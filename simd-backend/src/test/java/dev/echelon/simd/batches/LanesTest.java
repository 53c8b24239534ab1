package dev.echelon.simd.batches;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.batched.BatchIteration;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchMethod.Kind;
import dev.echelon.kernels.batched.BatchReport;
import dev.echelon.kernels.batched.BatchedKernels;
import dev.echelon.kernels.batched.FactorPattern;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.host.lanes.LaneKernels;
import dev.echelon.simd.FreshJvm;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.warmup.Warm;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LanesTest {
  private static final BatchedKernels SCALAR =
      new LaneKernels() {
        @Override
        protected int width(long entries, boolean dense) {
          return BlockSizes.LANES;
        }

        @Override
        protected void forGroups(int groups, int width, long entries, GroupTask task) {
          task.run(new ScalarLanes(), 0, groups);
        }
      };

  private static List<BatchMethod> methods(int n) {
    int[] starts = IntStream.rangeClosed(0, n).map(i -> i * n).toArray();
    int[] columns = IntStream.range(0, n * n).map(p -> p % n).toArray();
    int[] natural = IntStream.range(0, n).toArray();
    CompressedRows full = CompressedRows.wrap(n, n, starts, columns, new double[n * n]);
    return List.of(
        BatchMethod.dense(Kind.LU, n),
        BatchMethod.dense(Kind.CHOLESKY, n),
        BatchMethod.band(n, 1, 1),
        BatchMethod.band(n, 4, 3),
        BatchMethod.sparse(FactorPattern.of(full, full, natural, natural)),
        BatchMethod.iterative(
            full, BatchIteration.of(BatchIteration.Recurrence.GMRES, 4, 1e-8, 9)));
  }

  private static Block block(double[] values, int count) {
    return Block.of(HostMemory.wrap(values), values.length / count, count);
  }

  /** The solutions and the reports, on matrices that are definite only for Cholesky. */
  private static double[][] solve(BatchedKernels kernels, BatchMethod method, int count) {
    int n = method.order();
    double[] a = new Random(1).doubles((long) method.entries() * count, -1, 1).toArray();
    for (int k = 0; method.kind() == Kind.CHOLESKY && k < n * count; k++) {
      a[k * n + k % n] += n;
    }
    double[] b = new Random(2).doubles((long) n * count).toArray();
    double[] x = new double[b.length];
    double[] report = new double[BatchReport.rows(1) * count];
    kernels.solve(method, block(a, count), block(b, count), block(x, count), block(report, count));
    return new double[][] {x, report};
  }

  @Test
  void vectorsAndThreadsGiveTheBitsOfTheScalarTwin() {
    try (var backend = Warm.backend(3)) {
      for (int n : new int[] {3, 8, 22}) {
        for (BatchMethod method : methods(n)) {
          assertThat(solve(backend.batched(), method, 43)).isDeepEqualTo(solve(SCALAR, method, 43));
        }
      }
    }
  }

  /** What C2 inlines depends on earlier work and on timing, so this has a JVM that waits for it. */
  @Test
  @Tag("slow")
  void aWarmBatchBoxesNoVectors() throws Exception {
    assertThat(FreshJvm.runWaitingForCompiler(LanesTest.class)).contains("nothing was boxed");
  }

  public static void main(String[] args) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (var backend = Warm.backend(1)) {
      int count = 400;
      for (BatchMethod method : Stream.of(8, 14).flatMap(n -> methods(n).stream()).toList()) {
        long arrays =
            (method.entries() + 2L * method.order() + BatchReport.rows(1)) * count * Double.BYTES;
        long fewest = Long.MAX_VALUE;
        for (int run = 0; run < 200 && fewest > arrays + 20_000; run++) {
          long before = threads.getCurrentThreadAllocatedBytes();
          solve(backend.batched(), method, count);
          fewest = Math.min(fewest, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(fewest).as("%s", method.kind()).isBetween(arrays, arrays + 20_000);
      }
    }
    System.out.println("nothing was boxed");
  }
}
