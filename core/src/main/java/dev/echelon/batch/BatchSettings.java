package dev.echelon.batch;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;
import dev.echelon.matrix.internal.Heap;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;

/**
 * All that a {@link BatchSolver} holds.
 *
 * @param chunkSize the most systems in a chunk, or 0 to choose by their size
 */
record BatchSettings(BatchMethod method, int rhsCount, int chunkSize, ProgressListener listener) {
  BatchSettings {
    Heap.requireArray(
        "one system's right-hand sides", (method.order() + 3L) * rhsCount, Double.BYTES);
  }

  BatchSettings with(BatchMethod other) {
    return new BatchSettings(other, rhsCount, chunkSize, listener);
  }

  BatchSettings withRhsCount(int count) {
    return new BatchSettings(method, count, chunkSize, listener);
  }

  int chunkSize(Backend backend) {
    long entries = method.entries() + 2L * method.order() * rhsCount + BatchReport.rows(rhsCount);
    int fitting = Pipeline.chunkSize(entries, backend);
    return chunkSize == 0 ? fitting : Math.min(chunkSize, fitting);
  }

  /** The number of matrices in A. */
  int count(double[] a) {
    return count("a", a, method.entries());
  }

  /** The number of systems, on which A and B must agree. */
  int count(double[] a, double[] b) {
    int count = count("b", b, method.order() * rhsCount);
    if (a.length != (long) count * method.entries()) {
      throw new IllegalArgumentException(
          "a holds %s matrices, but b holds right-hand sides for %s, at %s to a system"
              .formatted(count(a), count, rhsCount));
    }
    return count;
  }

  static int count(String name, double[] values, int each) {
    if (values.length > 0 && (each == 0 || values.length % each != 0)) {
      throw new IllegalArgumentException(
          "%s has %s entries, which is not a whole number of systems of %s each"
              .formatted(name, values.length, each));
    }
    return values.length == 0 ? 0 : values.length / each;
  }

  BatchRun open(long count, Backend backend) {
    return new BatchRun(method, rhsCount, chunkSize(backend), count, backend);
  }

  /** Takes a run over all its systems, and reports the progress. */
  BatchSolution solve(BatchRun run, BatchRun.Kernel kernel, BatchRun.RightHandSides b, int count) {
    Progress progress = new Progress(listener, "solve");
    BatchSolution solution = run.newSolution(count);
    run.submit(
        kernel, b, solution, done -> progress.reached(count == 0 ? 1 : (double) done / count));
    run.finish();
    return solution;
  }
}
