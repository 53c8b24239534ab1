package dev.echelon.simd.warmup;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * The background thread on which the rehearsals take turns. With a thread each they would crowd out
 * the compiler that they are waiting for. It ends when none is left.
 */
public final class WarmUp {
  /** The least wait between rounds that only look whether C2 is done. */
  private static final long PAUSE_NANOS = 2_000_000;

  /** While all the rehearsals wait, the thread rests this many times as long as it works. */
  private static final int REST = 3;

  private static final List<Gate<?>> REQUESTS = new ArrayList<>();
  private static boolean running;

  private WarmUp() {}

  /** Has a gate's loops rehearsed. The vector classes, too, are loaded in the background. */
  static synchronized void request(Gate<?> gate) {
    REQUESTS.add(gate);
    if (!running) {
      Thread thread = new Thread(null, WarmUp::run, "echelon-warm-up", 0, false);
      thread.setDaemon(true);
      thread.start();
      running = true;
    }
  }

  /** Whether no loop is being rehearsed, so that no gate will open without more work. */
  public static synchronized boolean isIdle() {
    return !running;
  }

  private static void run() {
    try {
      rehearseAll();
    } catch (RuntimeException | Error e) {
      // The twins go on with the work, and nobody must wait for a thread that has died.
      synchronized (WarmUp.class) {
        running = false;
      }
      throw e;
    }
  }

  private static void rehearseAll() {
    List<Rehearsal> active = new ArrayList<>();
    while (true) {
      List<Gate<?>> requests;
      synchronized (WarmUp.class) {
        if (active.isEmpty() && REQUESTS.isEmpty()) {
          running = false;
          return;
        }
        requests = List.copyOf(REQUESTS);
        REQUESTS.clear();
      }
      try {
        for (Gate<?> gate : requests) {
          active.addAll(gate.rehearsals(new Meter()));
        }
        playOneRoundEach(active);
      } catch (OutOfMemoryError e) {
        // The program's own work has filled the heap. The twins go on with it meanwhile.
        LockSupport.parkNanos(100 * PAUSE_NANOS);
      }
    }
  }

  /** Drops the rehearsals that are over, and rests if the others only wait for the compiler. */
  static void playOneRoundEach(List<Rehearsal> active) {
    long start = System.nanoTime();
    active.removeIf(Rehearsal::advance);
    if (active.stream().allMatch(Rehearsal::isWaiting)) {
      LockSupport.parkNanos(Math.max(PAUSE_NANOS, REST * (System.nanoTime() - start)));
    }
  }
}
