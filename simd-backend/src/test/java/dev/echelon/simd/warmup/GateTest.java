package dev.echelon.simd.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Gates before made-up loops, and what the backend says while they are rehearsed. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GateTest {
  private final Backend backend = Backends.open("simd");
  private final Twins scalar = new Twins();
  private final Twins vector = new Twins();
  private final Exercises<Twins> exercises = new Exercises<>(vector, Level.DEBUG, new double[1], 1);
  private final Gate<Twins> gate = new Gate<>(scalar, 100);

  private final class Twins implements ScalarTwins<Twins> {
    @Override
    public Exercises<Twins> exercises() {
      return exercises;
    }
  }

  @BeforeEach
  void awaitWarmth() throws InterruptedException {
    while (!backend.isWarm()) {
      Thread.sleep(1);
    }
  }

  @AfterEach
  void close() {
    backend.close();
  }

  @Test
  void theBackendIsColdFromTheCallThatStartsARehearsalUntilTheGateIsOpen() throws Exception {
    CompletableFuture<Void> compiled = new CompletableFuture<>();
    exercises.add(gate, "slow to compile", (twins, size) -> compiled.join());
    try {
      assertThat(gate.loops(99)).isSameAs(scalar);
      assertThat(backend.isWarm()).as("after too little work for a rehearsal").isTrue();
      assertThat(gate.loops(1)).isSameAs(scalar);
      assertThat(backend.isWarm()).as("during the rehearsal").isFalse();
    } finally {
      compiled.complete(null);
    }
    awaitWarmth();
    assertThat(gate.loops(1)).isSameAs(vector);
  }

  @Test
  void nobodyWaitsForARehearsalThatHasFailed() throws Exception {
    exercises.add(
        gate,
        "broken",
        (twins, size) -> {
          Thread.currentThread().setUncaughtExceptionHandler((thread, expected) -> {});
          throw new NoClassDefFoundError();
        });
    gate.loops(100);
    awaitWarmth();
    assertThat(gate.loops(1)).isSameAs(scalar);
  }

  @Test
  void aGateOpensWithTheLastOfItsOwnLoops() {
    Gate<Twins> other = new Gate<>(scalar, 100);
    exercises.add(gate, "first", (twins, size) -> {});
    exercises.add(other, "another gate's", (twins, size) -> {});
    exercises.add(gate, "second", (twins, size) -> {});
    Meter nothingAllocated =
        new Meter() {
          @Override
          long allocatedBytes() {
            return 0;
          }
        };

    List<Rehearsal> rehearsals = gate.rehearsals(nothingAllocated);

    assertThat(rehearsals).map(Rehearsal::name).containsExactly("Twins.first", "Twins.second");
    assertThat(rehearsals.get(1).advance()).isTrue();
    assertThat(gate.isOpen()).isFalse();
    assertThat(rehearsals.get(0).advance()).isTrue();
    assertThat(gate.isOpen()).isTrue();
    assertThat(other.isOpen()).isFalse();
  }
}
