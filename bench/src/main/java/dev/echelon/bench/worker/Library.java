package dev.echelon.bench.worker;

import dev.echelon.bench.problem.Job;
import dev.echelon.bench.problem.Operands;
import dev.echelon.kernels.Backend;
import java.util.List;

/** The code that a worker times. */
interface Library {
  /** Its name and version. */
  String about();

  /** Sets the work up, which is not timed. */
  Task prepare(Job job, Operands in, String setting, int threads);

  /** The backends of Echelon that it has opened, whose warming up a timing must wait for. */
  default List<Backend> backends() {
    return List.of();
  }

  /** Releases what the tasks so far hold. */
  default void forgetTasks() {}
}
