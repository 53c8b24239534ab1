package dev.echelon.simd.warmup;

import java.lang.System.Logger.Level;

/**
 * Plays rounds of one vector loop's exercise until a round allocates nothing, which shows that C2
 * has compiled the loop.
 */
final class Rehearsal {
  /** Rounds that make enough calls for C2 to take notice; later ones mostly wait for it. */
  static final int BUSY_ROUNDS = 100;

  /** After this many rounds, a loop that still boxes a little is let in if it beats its twin. */
  static final int PATIENT_ROUNDS = 1_000;

  /** After this many rounds, the loop is given up, unless the compiler has been busy. */
  static final int MOST_ROUNDS = 3_000;

  private final String name;
  private final Level concern;
  private final Meter meter;
  private final Runnable vectorRound;
  private final Runnable scalarRound;
  private final Runnable onSuccess;
  private int rounds;
  private long scalarNanos = Long.MAX_VALUE;

  // The meter's readings at the end of the patient rounds.
  private long nanosBefore;
  private long compilerNanosBefore;

  /** A loop that is given up is logged at the level {@code concern}. */
  Rehearsal(
      String name,
      Level concern,
      Meter meter,
      Runnable vectorRound,
      Runnable scalarRound,
      Runnable onSuccess) {
    this.name = name;
    this.concern = concern;
    this.meter = meter;
    this.vectorRound = vectorRound;
    this.scalarRound = scalarRound;
    this.onSuccess = onSuccess;
  }

  String name() {
    return name;
  }

  /** Plays a round, and tells whether the rehearsal is over. */
  boolean advance() {
    long before = meter.allocatedBytes();
    long nanos = time(vectorRound);
    boolean compiled = before >= 0 && meter.allocatedBytes() == before;
    if (compiled || (rounds >= PATIENT_ROUNDS && nanos < scalarNanos)) {
      onSuccess.run();
      return true;
    }
    if (isWaiting()) {
      scalarNanos = Math.min(scalarNanos, time(scalarRound));
    }
    if (keepsTrying()) {
      return false;
    }
    System.getLogger("dev.echelon")
        .log(concern, "this JVM does not compile the vector loop {0}; it stays scalar", name);
    return true;
  }

  /** Counts a round. While the compiler is busy, the loop may only be waiting in its queue. */
  private boolean keepsTrying() {
    if (++rounds == MOST_ROUNDS
        && 2 * (meter.compilerNanoseconds() - compilerNanosBefore)
            > meter.nanoseconds() - nanosBefore) {
      rounds = PATIENT_ROUNDS;
    }
    if (rounds == PATIENT_ROUNDS) {
      nanosBefore = meter.nanoseconds();
      compilerNanosBefore = meter.compilerNanoseconds();
    }
    return rounds < MOST_ROUNDS;
  }

  /** Whether more calls would hardly bring the compilation nearer. */
  boolean isWaiting() {
    return rounds >= BUSY_ROUNDS;
  }

  private long time(Runnable round) {
    long start = meter.nanoseconds();
    round.run();
    return meter.nanoseconds() - start;
  }
}
