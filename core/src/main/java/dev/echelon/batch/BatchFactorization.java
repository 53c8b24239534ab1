package dev.echelon.batch;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Resource;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.batched.BatchFactors;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.progress.internal.Progress;
import java.util.ArrayList;
import java.util.List;

/**
 * The factors of a batch, held on a backend. Any number of threads may solve with it at once. Close
 * it before its backend.
 */
public final class BatchFactorization implements Resource {
  private record Chunk(Block a, BatchFactors factors) {}

  private final BatchSettings settings;
  private final int count;
  private final int chunkSize;
  private final List<Chunk> chunks = new ArrayList<>();
  private final Scope owned;

  /** A solve deals its chunks out in the same turns, so each meets its factors again. */
  BatchFactorization(BatchSettings settings, double[] a, Backend backend) {
    this.settings = settings;
    count = settings.count(a);
    chunkSize = settings.chunkSize(backend);
    Progress progress = new Progress(settings.listener(), "factor");
    try (Scope all = new Scope(backend);
        Pipeline pipeline = new Pipeline(backend, count > chunkSize)) {
      for (int done = 0; done < count; ) {
        int first = done;
        done += Math.min(chunkSize, count - done);
        int end = done;
        pipeline.submit(
            scope -> {
              chunks.add(factor(a, first, end - first, scope));
              all.own(scope.transfer());
              return () -> progress.reached((double) end / count);
            });
      }
      pipeline.drain();
      owned = all.transfer();
    }
  }

  private Chunk factor(double[] a, int first, int systems, Scope scope) {
    BatchMethod method = settings.method();
    Block copy = scope.allocate(method.entries(), systems);
    scope.backend().memory().write(a, first * method.entries(), copy);
    return new Chunk(copy, scope.own(scope.backend().batched().factor(method, copy)));
  }

  /** The number of systems. */
  public int count() {
    return count;
  }

  /** Solves and checks, with as many right-hand sides to a system as the solver was given. */
  public BatchSolution solve(double[] b) {
    BatchMethod method = settings.method();
    Inputs.requireLength("b", b.length, (long) count * method.order() * settings.rhsCount());
    BatchRun.Kernel kernel =
        (first, rightHandSides, x, report, scope) -> {
          Chunk chunk = chunks.get(first / chunkSize);
          scope.backend().batched().solve(chunk.factors, chunk.a, rightHandSides, x, report);
          return chunk.a;
        };
    try (BatchRun run =
        new BatchRun(method, settings.rhsCount(), chunkSize, count, owned.backend())) {
      return settings.solve(run, kernel, run.given(b), count);
    }
  }

  @Override
  public synchronized void close() {
    owned.close();
  }
}
