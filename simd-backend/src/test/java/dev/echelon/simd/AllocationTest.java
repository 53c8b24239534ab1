package dev.echelon.simd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.echelon.kernels.Backend;
import dev.echelon.simd.warmup.Warm;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class AllocationTest {
  /** A few views and closures. One boxed loop, or one new workspace, takes far more. */
  private static final long ALLOWED_BYTES = 16_384;

  @Test
  void kernelsBehindOpenGatesAllocateNextToNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Backend backend = Warm.backend(1)) {
      Workload workload = new Workload(backend, 1);
      workload.calls.forEach(
          (name, call) -> {
            workload.reset();
            call.run();
            workload.reset();
            long before = threads.getCurrentThreadAllocatedBytes();
            call.run();
            long allocated = threads.getCurrentThreadAllocatedBytes() - before;
            assertThat(allocated).as(name).isLessThan(ALLOWED_BYTES);
          });
    }
  }
}
