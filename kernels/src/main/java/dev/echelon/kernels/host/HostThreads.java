package dev.echelon.kernels.host;

import java.util.function.IntConsumer;

/** The threads of a CPU backend. */
public interface HostThreads {
  /** How many threads are free for, and repaid by, work worth streaming so many entries. */
  int threadsFor(long entries);

  /** Runs independent tasks, starting them in order. Kernels that they call run serially. */
  void forEach(int count, int threads, IntConsumer task);
}
