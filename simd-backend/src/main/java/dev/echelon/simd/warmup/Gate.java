package dev.echelon.simd.warmup;

import java.util.List;

/**
 * Keeps work away from vector loops until the JIT has compiled them.
 *
 * <p>Until C2 compiles it, vector code boxes every value and runs some thirty times slower than
 * scalar code. So each vector loop has a scalar twin <em>that gives the same bits</em>. The twin
 * does the work at first. Once it has done enough to repay a compilation, each loop behind the gate
 * gets a {@link Rehearsal} in the background, and the last to succeed opens the gate. No result
 * shows when that happened.
 *
 * <p>A gate mirrors the state of the JIT, so it belongs in a static field.
 *
 * @param <T> the class of the scalar loops, which a subclass overrides with vector loops
 */
public final class Gate<T extends ScalarTwins<T>> {
  private final T scalar;

  // Threads race on these two fields. That is harmless: the loops hold no state, either twin is
  // right, and a lost count only delays the rehearsal.
  private T loops;
  private long workLeft;

  private boolean requested;

  /** A shut gate, whose loops are rehearsed once the scalar twins have done that much work. */
  public Gate(T scalar, long workBeforeRehearsal) {
    this.scalar = scalar;
    loops = scalar;
    workLeft = workBeforeRehearsal;
  }

  /** The loops to use for about so many operations. Call only those that are behind this gate. */
  public T loops(long work) {
    if (workLeft > 0) {
      workLeft -= work;
      if (workLeft <= 0) {
        requestWarmUp();
      }
    }
    return loops;
  }

  private synchronized void requestWarmUp() {
    if (!requested) {
      requested = true;
      WarmUp.request(this);
    }
  }

  /** A rehearsal for each loop behind this gate. This loads the vector classes. */
  List<Rehearsal> rehearsals(Meter meter) {
    return scalar.exercises().rehearsals(this, meter);
  }

  T scalar() {
    return scalar;
  }

  /** Sends all further work to the given twins. */
  synchronized void route(T twins) {
    loops = twins;
    requested = true;
  }

  @SuppressWarnings("ReferenceEquality")
  synchronized boolean isOpen() {
    return loops != scalar;
  }
}
