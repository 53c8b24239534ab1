package dev.echelon.cli.compare;

import java.util.Timer;
import java.util.TimerTask;

/**
 * Interrupts the thread that made it, unless it is closed in time. Closing clears the interrupt.
 */
final class Deadline implements AutoCloseable {
  private final Thread worker = Thread.currentThread();
  private final Timer timer = new Timer("echelon-deadline", true);
  private boolean closed;
  private boolean passed;

  Deadline(double seconds) {
    TimerTask alarm =
        new TimerTask() {
          @Override
          public void run() {
            pass();
          }
        };
    timer.schedule(alarm, (long) Math.min(1000 * seconds, 1e15));
  }

  private synchronized void pass() {
    if (!closed) {
      passed = true;
      worker.interrupt();
    }
  }

  synchronized boolean hasPassed() {
    return passed;
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    if (passed) {
      Thread.interrupted();
    }
  }
}
