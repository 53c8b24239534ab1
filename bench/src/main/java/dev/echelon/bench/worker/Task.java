package dev.echelon.bench.worker;

import java.util.function.Supplier;

/**
 * One contender's work on one problem, with its data set up.
 *
 * @param run the timed work, which may be repeated
 * @param answer the result of the latest run
 * @param units what the time of a run is divided by
 */
record Task(Runnable run, Supplier<Answer> answer, int units) {
  /** The vector to check, and the count of factor entries or of iterations, if there is one. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody compares answers.
  record Answer(double[] x, long count) {
    Answer(double[] x) {
      this(x, 0);
    }
  }

  /** Work whose result is looked at afterwards. */
  static Task of(Runnable run, Supplier<double[]> x) {
    return new Task(run, () -> new Answer(x.get()), 1);
  }

  /** Work that ends with its answer. */
  static Task answering(Supplier<Answer> solve) {
    Answer[] latest = new Answer[1];
    return new Task(() -> latest[0] = solve.get(), () -> latest[0], 1);
  }
}
