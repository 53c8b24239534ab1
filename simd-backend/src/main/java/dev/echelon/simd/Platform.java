package dev.echelon.simd;

import dev.echelon.simd.loops.BlockSizes;
import org.jspecify.annotations.Nullable;

/** Finds out whether this JVM can run the backend, without the slow start of JMX. */
final class Platform {
  private static volatile boolean suitable;

  private Platform() {}

  /** What stands in the way and what to do about it, or null if nothing does. */
  static @Nullable String obstacle() {
    if (suitable) {
      return null;
    }
    if (!linkVectorModule()) {
      return "the Vector API is not loaded; start Java with --add-modules jdk.incubator.vector";
    }
    if (!hasOptimizingCompiler()) {
      return "the C2 compiler is off; use a HotSpot server JVM without -Xint or"
          + " -XX:TieredStopAtLevel";
    }
    if (!hasHardwareFma()) {
      return "there is no fused multiply-add instruction; remove -XX:-UseFMA, or choose the"
          + " reference backend on this processor";
    }
    if (BlockSizes.LANES < 2) {
      return "the JVM has no vectors of 128 bits or more; raise -XX:MaxVectorSize, or choose the"
          + " reference backend on this processor";
    }
    suitable = true;
    return null;
  }

  /** A module that was loaded after start-up is in no boot layer, and nobody reads it yet. */
  private static boolean linkVectorModule() {
    try {
      Class<?> shape =
          Class.forName("jdk.incubator.vector.VectorShape", false, Platform.class.getClassLoader());
      Platform.class.getModule().addReads(shape.getModule());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** HotSpot calls itself an emulated client when it stops at the C1 compiler. */
  private static boolean hasOptimizingCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    return System.getProperty("java.vm.name", "").contains("Server VM")
        && !mode.contains("interpreted mode")
        && !mode.contains("emulated-client");
  }

  /**
   * Without the instruction, {@link Math#fma} computes in BigDecimal, which on these operands is
   * hundreds of times slower than even the interpreter. One quick trial therefore settles it.
   */
  private static boolean hasHardwareFma() {
    for (int trial = 0; trial < 40; trial++) {
      long start = System.nanoTime();
      double x = 1e-300;
      for (int i = 0; i < 16; i++) {
        x = Math.fma(x, 1e-300, 1e-300);
      }
      if (System.nanoTime() - start < 20_000 && x > 0) {
        return true;
      }
    }
    return false;
  }
}
