package dev.echelon.ordering.internal;

import dev.echelon.progress.internal.Progress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task, the tasks that it gives rise to, and so on, on the calling thread and some helpers.
 * The helpers have ended by the time it returns or throws.
 */
final class TaskTree<T> {
  private final Deque<T> waiting = new ArrayDeque<>();
  private int unfinished = 1;
  private @Nullable Throwable failure;

  private TaskTree(T root) {
    waiting.push(root);
  }

  /** Each thread gets its own worker, which does a task and returns those that follow from it. */
  static <T> void run(T root, int threads, Supplier<Function<T, List<T>>> workers) {
    // Otherwise a helper could do all the work before this thread came to see its interrupt.
    Progress.stopIfInterrupted();
    TaskTree<T> tree = new TaskTree<>(root);
    List<Thread> helpers = new ArrayList<>();
    try {
      for (int k = 1; k < threads; k++) {
        Thread helper = new Thread(() -> tree.work(workers), "echelon-ordering-" + k);
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      tree.work(workers);
    } finally {
      stop(helpers);
    }
    tree.rethrowFailure();
  }

  private void work(Supplier<Function<T, List<T>>> workers) {
    try {
      Function<T, List<T>> worker = workers.get();
      for (T task = take(); task != null; task = take()) {
        Progress.stopIfInterrupted();
        finish(worker.apply(task));
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  /** The newest task, whose data is still in cache; null when there will be no more. */
  private synchronized @Nullable T take() {
    while (waiting.isEmpty() && unfinished > 0 && failure == null) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
    }
    return failure == null ? waiting.poll() : null;
  }

  private synchronized void finish(List<T> successors) {
    for (T task : successors) {
      waiting.push(task);
    }
    unfinished += successors.size() - 1;
    notifyAll();
  }

  private synchronized void fail(Throwable cause) {
    if (failure == null && unfinished > 0) {
      failure = cause;
    }
    notifyAll();
  }

  private synchronized void rethrowFailure() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private static void stop(List<Thread> helpers) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      helper.interrupt();
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
