package dev.echelon.kernels.host;

import java.util.function.IntConsumer;

/** The threads of a CPU backend. */
public interface HostThreads {
  /** The calling thread alone. */
  HostThreads SERIAL =
      new HostThreads() {
        @Override
        public int threadsFor(long entries) {
          return 1;
        }

        @Override
        public void forEach(int count, int threads, IntConsumer task) {
          for (int k = 0; k < count; k++) {
            task.accept(k);
          }
        }
      };

  /** How many threads are free for, and repaid by, work worth streaming so many entries. */
  int threadsFor(long entries);

  /** Runs independent tasks, starting them in order. Kernels that they call run serially. */
  void forEach(int count, int threads, IntConsumer task);
}
