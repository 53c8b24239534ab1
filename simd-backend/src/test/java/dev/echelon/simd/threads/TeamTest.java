package dev.echelon.simd.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TeamTest {
  private final Team team = new Team(3);

  @AfterEach
  void close() {
    team.close();
  }

  @Test
  void everyTaskOfConcurrentCallersRunsOnce() {
    AtomicIntegerArray runs = new AtomicIntegerArray(7);
    IntStream.range(0, 20_000)
        .parallel()
        .forEach(call -> team.forEach(7, 3, runs::incrementAndGet));
    assertThat(runs).containsOnly(20_000);
  }

  @Test
  void aCallFromInsideATaskStaysOnItsThread() {
    AtomicInteger atHome = new AtomicInteger();
    onEveryThread(
        () -> {
          Thread outer = Thread.currentThread();
          assertThat(team.threadsFor(Long.MAX_VALUE)).isOne();
          team.forEach(5, 3, inner -> atHome.addAndGet(Thread.currentThread() == outer ? 1 : 0));
        });
    assertThat(atHome).hasValue(15);
  }

  @Test
  void aWorkersExceptionReachesTheCallerAndTheTeamGoesOn() {
    Thread caller = Thread.currentThread();
    RuntimeException failure = new ArithmeticException();
    Runnable failing =
        () -> {
          if (Thread.currentThread() != caller) {
            throw failure;
          }
        };
    assertThatThrownBy(() -> onEveryThread(failing)).isSameAs(failure);
    assertThat(workers()).hasSize(2);
  }

  @Test
  void anInterruptedCallerWaitsForItsTasksAndStaysInterrupted() {
    Thread caller = Thread.currentThread();
    AtomicInteger finished = new AtomicInteger();
    caller.interrupt();
    onEveryThread(
        () -> {
          if (Thread.currentThread() != caller) {
            awaitSleep(caller);
          }
          finished.incrementAndGet();
        });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(finished).hasValue(3);
  }

  @Test
  void idleWorkersAreSleepingDaemonsThatOutliveAnInterrupt() {
    Set<Thread> workers = workers();
    for (Thread worker : workers) {
      assertThat(worker.isDaemon()).isTrue();
      worker.interrupt();
      while (worker.isInterrupted()) {
        Thread.onSpinWait();
      }
      awaitSleep(worker);
    }
    assertThat(workers()).isEqualTo(workers);
  }

  @Test
  void closingEndsTheWorkersAndLeavesTheCaller() throws InterruptedException {
    Set<Thread> workers = workers();
    team.close();
    for (Thread worker : workers) {
      worker.join();
    }
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    team.forEach(9, 3, task -> used.add(Thread.currentThread()));
    assertThat(used).containsExactly(Thread.currentThread());
  }

  @Test
  void smallWorkIsNotCut() {
    AtomicInteger ranges = new AtomicInteger();
    team.forRanges(1000, 1000, (from, to) -> ranges.incrementAndGet());
    assertThat(ranges).hasValue(1);
  }

  /** No task goes on until all three have started, so each has a thread of its own. */
  private void onEveryThread(Runnable action) {
    Phaser started = new Phaser(3);
    team.forEach(
        3,
        3,
        task -> {
          started.arriveAndAwaitAdvance();
          action.run();
        });
  }

  private Set<Thread> workers() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    onEveryThread(() -> threads.add(Thread.currentThread()));
    threads.remove(Thread.currentThread());
    return threads;
  }

  private static void awaitSleep(Thread thread) {
    while (thread.getState() != Thread.State.WAITING) {
      Thread.onSpinWait();
    }
  }
}
