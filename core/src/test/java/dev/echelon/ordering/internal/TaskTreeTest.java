package dev.echelon.ordering.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class TaskTreeTest {
  private final Thread caller = Thread.currentThread();
  private final Set<Thread> workers = ConcurrentHashMap.newKeySet();

  /** Runs a tree without end on three threads, with the given step in each task of a helper. */
  private void runForever(Runnable stepOfHelper) {
    TaskTree.<Integer>run(
        0,
        3,
        () -> {
          workers.add(Thread.currentThread());
          return task -> {
            if (!Thread.currentThread().equals(caller)) {
              stepOfHelper.run();
            }
            return task < 4 ? List.of(task + 1, task + 1) : List.of(task);
          };
        });
  }

  @Test
  void anInterruptOfTheCallerStopsTheHelpers() {
    try {
      assertThatThrownBy(() -> runForever(caller::interrupt))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(workers).hasSize(3).filteredOn(Thread::isAlive).containsExactly(caller);
    assertThat(workers).allMatch(thread -> thread.equals(caller) || thread.isDaemon());
  }

  @Test
  void aHelpersFailureReachesTheCaller() {
    OutOfMemoryError failure = new OutOfMemoryError();

    assertThatThrownBy(
            () ->
                runForever(
                    () -> {
                      throw failure;
                    }))
        .isSameAs(failure);
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void anInterruptedCallerStartsNoWorker() {
    AtomicInteger workers = new AtomicInteger();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(
              () ->
                  TaskTree.<Integer>run(
                      0,
                      2,
                      () -> {
                        workers.incrementAndGet();
                        return task -> List.of();
                      }))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(workers).hasValue(0);
  }
}
