package dev.echelon.batch;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Memory;
import dev.echelon.kernels.Resource;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The driver: cuts systems into chunks, sends them down a pipeline, and judges what comes back. */
final class BatchRun implements Resource {
  /** Solves one chunk on the scope's backend. */
  interface Kernel {
    /** Returns the chunk's matrices there. */
    Block solve(int first, Block b, Block x, Block report, Scope scope);
  }

  /** Puts the right-hand sides of some systems on the scope's backend. */
  interface RightHandSides {
    Block send(int first, int count, Scope scope);
  }

  private final BatchMethod method;
  private final int rhsCount;
  private final int chunkSize;
  private final Pipeline pipeline;
  private final ChunkVerdicts verdicts;

  /** Serves every chunk, since each report is judged as soon as it is read. */
  private double[] reports = {};

  BatchRun(BatchMethod method, int rhsCount, int chunkSize, long count, Backend backend) {
    this.method = method;
    this.rhsCount = rhsCount;
    this.chunkSize = chunkSize;
    pipeline = new Pipeline(backend, count > chunkSize);
    verdicts = new ChunkVerdicts(method, rhsCount);
  }

  /** Factors and solves in one pass. */
  Kernel factoring(double[] a) {
    return (first, b, x, report, scope) -> {
      Block matrices = Pipeline.send(a, method.entries(), first, b.cols(), scope);
      scope.backend().batched().solve(method, matrices, b, x, report);
      return matrices;
    };
  }

  RightHandSides given(double[] b) {
    return (first, count, scope) ->
        Pipeline.send(b, method.order() * rhsCount, first, count, scope);
  }

  /** The identity for every system. */
  RightHandSides identities() {
    int n = method.order();
    return (first, count, scope) -> {
      double[] ones = new double[n * n * count];
      Arrays.setAll(ones, k -> k % (n * n) % (n + 1) == 0 ? 1 : 0);
      return scope.share(ones, n * n, count);
    };
  }

  BatchSolution newSolution(int count) {
    return BatchSolution.uniform(count, method.order() * rhsCount, method.iteration().isPresent());
  }

  /** Starts on the systems of a solution, and tells in order how many of them are finished. */
  void submit(
      Kernel kernel, RightHandSides rightHandSides, BatchSolution solution, IntConsumer finished) {
    int first = 0;
    do {
      int count = Math.min(chunkSize, solution.count() - first);
      int from = first;
      pipeline.submit(
          scope -> {
            Block b = rightHandSides.send(from, count, scope);
            Runnable collect = start(kernel, b, solution, from, scope);
            return () -> {
              collect.run();
              finished.accept(from + count);
            };
          });
      first += count;
    } while (first < solution.count());
  }

  private Runnable start(Kernel kernel, Block b, BatchSolution solution, int first, Scope scope) {
    if (b.cols() == 0) {
      return () -> {};
    }
    int rows = BatchReport.rows(rhsCount);
    if (reports.length < rows * b.cols()) {
      reports = new double[rows * b.cols()];
    }
    double[] figures = reports;
    Block report = Pipeline.mirror(figures, rows, 0, b.cols(), scope);
    Block x = Pipeline.mirror(solution.x, b.rows(), first, b.cols(), scope);
    Block a = kernel.solve(first, b, x, report, scope);
    return () -> {
      Memory memory = scope.backend().memory();
      memory.read(report, figures, 0);
      memory.read(x, solution.x, first * b.rows());
      verdicts.judge(figures, a, b, scope.backend(), solution, first);
    };
  }

  void finish() {
    pipeline.drain();
  }

  @Override
  public void close() {
    pipeline.close();
  }
}
