package dev.echelon.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * The background thread on which the rehearsals take turns. With a thread each they would crowd out
 * the compiler that they are waiting for. It ends when none is left.
 */
final class WarmUp {
  /** While all the rehearsals wait, the thread rests this many times as long as it works. */
  private static final int REST = 3;

  private static final List<Supplier<List<Rehearsal>>> REQUESTS = new ArrayList<>();
  private static boolean running;

  private WarmUp() {}

  /** Adds rehearsals. They are made in the background, since that loads the vector classes. */
  static synchronized void request(Supplier<List<Rehearsal>> rehearsals) {
    REQUESTS.add(rehearsals);
    if (!running) {
      running = true;
      Thread thread = new Thread(null, WarmUp::run, "echelon-warm-up", 0, false);
      thread.setDaemon(true);
      thread.start();
    }
  }

  static synchronized boolean isIdle() {
    return !running;
  }

  private static void run() {
    List<Rehearsal> active = new ArrayList<>();
    while (true) {
      List<Supplier<List<Rehearsal>>> requests;
      synchronized (WarmUp.class) {
        if (active.isEmpty() && REQUESTS.isEmpty()) {
          running = false;
          return;
        }
        requests = List.copyOf(REQUESTS);
        REQUESTS.clear();
      }
      try {
        requests.forEach(request -> active.addAll(request.get()));
        playOneRoundEach(active);
      } catch (OutOfMemoryError e) {
        // The program's own work has filled the heap. The twins go on with it meanwhile.
        LockSupport.parkNanos(100 * Rehearsal.PAUSE_NANOS);
      }
    }
  }

  private static void playOneRoundEach(List<Rehearsal> active) {
    long start = System.nanoTime();
    active.removeIf(Rehearsal::advance);
    if (active.stream().allMatch(Rehearsal::isWaiting)) {
      LockSupport.parkNanos(Math.max(Rehearsal.PAUSE_NANOS, REST * (System.nanoTime() - start)));
    }
  }
}
