package dev.echelon.support;

import dev.echelon.kernels.Backend;
import dev.echelon.progress.internal.Progress;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Tells a timing whether the code is still getting faster, because a backend is warming up or the
 * JVM is compiling. It watches from the moment at which it is made.
 */
public final class WarmUpWatch {
  /** The compilers never quite fall silent, so they may work for this share of the time. */
  private static final double QUIET_SHARE = 0.1;

  private static final long POLL_NANOS = 5_000_000;

  private final List<Backend> backends;
  private final LongSupplier compilerMillis;
  private final long start = System.nanoTime();
  private final long compiledBefore;

  /**
   * Starts to watch.
   *
   * @param compilerMillis the JVM's total compilation time. The caller supplies it, so that the
   *     library does not need the module {@code java.management}.
   */
  public WarmUpWatch(List<Backend> backends, LongSupplier compilerMillis) {
    this.backends = backends;
    this.compilerMillis = compilerMillis;
    compiledBefore = compilerMillis.getAsLong();
  }

  /** Whether every backend is warm, and little has been compiled since the start. */
  public boolean hasSettled() {
    double millis = (double) (System.nanoTime() - start) / 1e6;
    return areWarm()
        && (double) (compilerMillis.getAsLong() - compiledBefore) <= QUIET_SHARE * millis;
  }

  /**
   * Leaves the processors to the backends until they are warm, for at most that many seconds.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted meanwhile
   */
  public void awaitBackends(double seconds) {
    long from = System.nanoTime();
    while (!areWarm() && (double) (System.nanoTime() - from) < 1e9 * seconds) {
      Progress.stopIfInterrupted();
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private boolean areWarm() {
    return backends.stream().allMatch(Backend::isWarm);
  }
}
