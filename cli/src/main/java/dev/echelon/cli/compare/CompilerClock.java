package dev.echelon.cli.compare;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** The time that this JVM has spent compiling. */
final class CompilerClock {
  private CompilerClock() {}

  /** Always 0 if the JVM has no compiler, or does not say. */
  static long millis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : 0;
  }
}
