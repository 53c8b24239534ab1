package dev.echelon.simd.warmup;

import static dev.echelon.simd.warmup.Rehearsal.BUSY_ROUNDS;
import static dev.echelon.simd.warmup.Rehearsal.MOST_ROUNDS;
import static dev.echelon.simd.warmup.Rehearsal.PATIENT_ROUNDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Rehearsals of made-up loops, which say how much each round allocates and how long it takes. */
class RehearsalTest {
  private static final long SCALAR_NANOS = 1_000;

  private final Logger logger = Logger.getLogger("dev.echelon");
  private final List<String> logged = new ArrayList<>();
  private boolean countsAllocations = true;
  private long bytes;
  private long nanos;
  private long compilerBusyUntil;
  private int vectorRounds;
  private int scalarRounds;
  private int successes;

  @BeforeEach
  void listen() {
    logger.setFilter(
        record -> {
          logged.add(record.getLevel() + " " + record.getParameters()[0]);
          return false;
        });
  }

  @AfterEach
  void stopListening() {
    logger.setFilter(null);
  }

  /** Plays to the end. Each function takes the number of the round, from 1. */
  private void rehearse(
      IntToLongFunction vectorBytes, IntToLongFunction vectorNanos, IntToLongFunction scalarNanos) {
    Meter meter =
        new Meter() {
          @Override
          long allocatedBytes() {
            return countsAllocations ? bytes : -1;
          }

          @Override
          long nanoseconds() {
            return nanos;
          }

          @Override
          long compilerNanoseconds() {
            return Math.min(nanos, compilerBusyUntil);
          }
        };
    Rehearsal rehearsal =
        new Rehearsal(
            "made up",
            Level.INFO,
            meter,
            () -> {
              bytes += vectorBytes.applyAsLong(++vectorRounds);
              nanos += vectorNanos.applyAsLong(vectorRounds);
            },
            () -> nanos += scalarNanos.applyAsLong(++scalarRounds),
            () -> successes++);
    while (!rehearsal.advance()) {
      assertThat(vectorRounds).isLessThan(10 * MOST_ROUNDS);
      assertThat(successes).isZero();
    }
  }

  @Test
  void aLoopIsLetInAtTheFirstRoundThatAllocatesNothingHoweverSlow() {
    rehearse(round -> round < 7 ? 64 : 0, round -> 9 * SCALAR_NANOS, round -> SCALAR_NANOS);
    assertThat(successes).isOne();
    assertThat(vectorRounds).isEqualTo(7);
    assertThat(scalarRounds).isZero();
    assertThat(logged).isEmpty();
  }

  @Test
  void aLoopThatBoxesButBeatsItsTwinIsLetInOnlyAfterThePatientRounds() {
    rehearse(round -> 64, round -> SCALAR_NANOS - 1, round -> SCALAR_NANOS);
    assertThat(successes).isOne();
    assertThat(vectorRounds).isEqualTo(PATIENT_ROUNDS + 1);
    assertThat(scalarRounds).isEqualTo(PATIENT_ROUNDS - BUSY_ROUNDS);
    assertThat(logged).isEmpty();
  }

  @Test
  void aLoopThatBoxesIsLetInWhenItLaterBecomesFaster() {
    rehearse(round -> 64, round -> round < 2_000 ? 2 * SCALAR_NANOS : 1, round -> SCALAR_NANOS);
    assertThat(successes).isOne();
    assertThat(vectorRounds).isEqualTo(2_000);
  }

  @Test
  void aLoopThatBoxesAndOnlyEqualsItsTwinsBestRoundIsGivenUpAndLogged() {
    rehearse(round -> 64, round -> SCALAR_NANOS, round -> (round == 5 ? 1 : 9) * SCALAR_NANOS);
    assertThat(successes).isZero();
    assertThat(vectorRounds).isEqualTo(MOST_ROUNDS);
    assertThat(logged).containsExactly("INFO made up");
  }

  @Test
  void aLoopIsGivenUpOnlyAfterRoundsInWhichTheCompilerWasMostlyIdle() {
    // A round, with its twin's, takes three times SCALAR_NANOS.
    compilerBusyUntil = MOST_ROUNDS * 3 * SCALAR_NANOS;
    rehearse(round -> 64, round -> 2 * SCALAR_NANOS, round -> SCALAR_NANOS);
    assertThat(successes).isZero();
    assertThat(vectorRounds).isEqualTo(2 * MOST_ROUNDS - PATIENT_ROUNDS);
    assertThat(logged).containsExactly("INFO made up");
  }

  @Test
  void whereAllocationsAreNotCountedSpeedAloneDecides() {
    countsAllocations = false;
    rehearse(round -> 0, round -> SCALAR_NANOS - 1, round -> SCALAR_NANOS);
    assertThat(successes).isOne();
    assertThat(vectorRounds).isEqualTo(PATIENT_ROUNDS + 1);
  }
}
