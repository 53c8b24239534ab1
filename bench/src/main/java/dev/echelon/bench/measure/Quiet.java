package dev.echelon.bench.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Waits for a process's threads to stop spinning or compiling, so that no other contender pays. */
final class Quiet {
  private static final long POLL_NANOSECONDS = 1_000_000;
  private static final long PATIENCE_NANOSECONDS = 2_000_000_000;

  /** Longer than any peer's threads spin. It serves where there is no /proc to ask. */
  private static final long BLIND_NANOSECONDS = 100_000_000;

  private Quiet() {}

  static void await(ProcessHandle process) {
    Path threads = Path.of("/proc", Long.toString(process.pid()), "task");
    if (!Files.isDirectory(threads)) {
      LockSupport.parkNanos(BLIND_NANOSECONDS);
      return;
    }
    int asking = process.equals(ProcessHandle.current()) ? 1 : 0;
    long start = System.nanoTime();
    while (running(threads) > asking && System.nanoTime() - start < PATIENCE_NANOSECONDS) {
      LockSupport.parkNanos(POLL_NANOSECONDS);
    }
  }

  private static long running(Path threads) {
    try (Stream<Path> each = Files.list(threads)) {
      return each.filter(Quiet::isRunning).count();
    } catch (IOException | UncheckedIOException processHasEnded) {
      return 0;
    }
  }

  private static boolean isRunning(Path thread) {
    try {
      return Files.readString(thread.resolve("stat")).contains(") R ");
    } catch (IOException threadHasEnded) {
      return false;
    }
  }
}
