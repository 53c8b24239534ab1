package dev.echelon.simd.warmup;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** The running totals by which a {@link Rehearsal} judges a round. Tests make up their own. */
class Meter {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** What the calling thread has allocated, or a negative number if counting is switched off. */
  long allocatedBytes() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }

  long nanoseconds() {
    return System.nanoTime();
  }

  /** The time that the JIT has spent on any method, or 0 if the JVM does not tell. */
  long compilerNanoseconds() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime() * 1_000_000
        : 0;
  }
}
