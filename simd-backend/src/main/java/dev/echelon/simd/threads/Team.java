package dev.echelon.simd.threads;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent tasks on the calling thread and on daemon workers, which start at first need.
 *
 * <p>Threads claim tasks one at a time, and the caller waits for tasks, never for workers: one that
 * is slow to wake delays nothing. The team serves one call at a time. Any other call, whether from
 * another thread or from inside a task, runs on its own thread alone. So a task may call any
 * kernel, and gets its serial form.
 */
public final class Team {
  /** How long a thread watches for news before it sleeps: a few times the cost of waking it. */
  private static final long SPIN_NANOS = 200_000;

  /** The least work worth a thread, in entries streamed through a vector loop. */
  private static final long GRAIN = 16_384;

  /** Work on the items from one index up to another, with results that ignore the cuts. */
  public interface RangeTask {
    void run(int from, int to);
  }

  private final int size;
  private final AtomicReference<@Nullable Job> current = new AtomicReference<>();
  private volatile Worker[] workers = {};
  private volatile boolean closed;

  public Team(int size) {
    this.size = size;
  }

  /** The most threads at work, with the caller. */
  public int size() {
    return size;
  }

  /** How many threads are free for, and repaid by, work worth so many streamed entries. */
  public int threadsFor(long work) {
    return work < 2 * GRAIN || current.get() != null ? 1 : (int) Math.min(size, work / GRAIN);
  }

  /** Cuts 0..count into a range for each thread that the work repays. */
  public void forRanges(int count, long work, RangeTask task) {
    forRanges(count, work, 1, task);
  }

  /** Cuts 0..count into several ranges per thread, which evens out items of unequal cost. */
  public void forRanges(int count, long work, int rangesPerThread, RangeTask task) {
    int threads = threadsFor(work);
    if (threads == 1 || count <= 1) {
      task.run(0, count);
    } else {
      int parts = (int) Math.min(count, (long) threads * rangesPerThread);
      forEach(parts, threads, p -> task.run(cut(count, p, parts), cut(count, p + 1, parts)));
    }
  }

  /** Where the given one of some nearly equal parts of 0..count starts. */
  public static int cut(int count, int part, int parts) {
    return (int) ((long) count * part / parts);
  }

  /**
   * Runs tasks 0..count, starting them in order, and wakes up to {@code threads} − 1 workers for
   * them. If one throws, those not yet started are dropped, and the caller gets the exception once
   * the others have ended. An interrupt stops nothing, and stays set.
   */
  public void forEach(int count, int threads, IntConsumer task) {
    int helpers = Math.min(Math.min(size, threads), count) - 1;
    if (helpers <= 0 || !share(new Job(count, task), helpers)) {
      for (int index = 0; index < count; index++) {
        task.accept(index);
      }
    }
  }

  private boolean share(Job job, int helpers) {
    Worker[] hired = workers.length < helpers ? hire(helpers) : workers;
    if (closed || !current.compareAndSet(null, job)) {
      return false;
    }
    try {
      for (int w = 0; w < helpers; w++) {
        hired[w].wake();
      }
      job.work();
      job.await();
    } finally {
      current.set(null);
    }
    job.rethrow();
    return true;
  }

  private synchronized Worker[] hire(int count) {
    while (!closed && workers.length < count) {
      Worker[] more = Arrays.copyOf(workers, workers.length + 1);
      more[workers.length] = new Worker(more.length);
      more[workers.length].start();
      workers = more;
    }
    return workers;
  }

  /** Lets the workers end. Calls that are under way, or come later, still complete. */
  public synchronized void close() {
    closed = true;
    for (Worker worker : workers) {
      LockSupport.unpark(worker);
    }
  }

  private final class Worker extends Thread {
    private volatile boolean asleep;

    Worker(int number) {
      super(null, null, "echelon-simd-" + number, 0, /* inheritThreadLocals= */ false);
      setDaemon(true);
    }

    void wake() {
      if (asleep) {
        LockSupport.unpark(this);
      }
    }

    @Override
    public void run() {
      long idleSince = System.nanoTime();
      while (!closed) {
        if (help()) {
          idleSince = System.nanoTime();
        } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          sleepUntilCalled();
          idleSince = System.nanoTime();
        }
      }
    }

    private boolean help() {
      Job job = current.get();
      return job != null && job.work();
    }

    /** A caller posts its job and then reads the flag, so one of the two sees the other. */
    private void sleepUntilCalled() {
      asleep = true;
      if (!hasOpenJob()) {
        Thread.interrupted(); // A pending interrupt would turn every park into a spin.
        LockSupport.park(this);
      }
      asleep = false;
    }

    private boolean hasOpenJob() {
      Job job = current.get();
      return job != null && job.isOpen();
    }
  }

  private static final class Job {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private volatile @Nullable Thread sleeper;
    private volatile @Nullable Throwable failure;

    Job(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    boolean isOpen() {
      return claimed.get() < count;
    }

    /** Runs tasks while there are any to claim, and tells whether there were. */
    boolean work() {
      int done = 0;
      for (int index; isOpen() && (index = claimed.getAndIncrement()) < count; done++) {
        try {
          if (failure == null) {
            task.accept(index);
          }
        } catch (Throwable e) {
          failure = e;
        }
      }
      if (done > 0 && finished.addAndGet(done) == count) {
        LockSupport.unpark(sleeper);
      }
      return done > 0;
    }

    void await() {
      long start = System.nanoTime();
      boolean interrupted = false;
      while (finished.get() < count) {
        if (sleeper != null) {
          LockSupport.park(this);
          interrupted |= Thread.interrupted();
        } else if (System.nanoTime() - start < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          sleeper = Thread.currentThread();
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    void rethrow() {
      Throwable thrown = failure;
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown != null) {
        throw thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
      }
    }
  }
}
