package dev.echelon.batch;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.matrix.internal.Heap;
import dev.echelon.matrix.internal.Inputs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Batched work that is not one {@link BatchSolver}'s: products, and systems of mixed sizes. */
public final class Batches {
  /** A group is copied together in parts of about this many entries. */
  private static final int GATHERED_ENTRIES = 1 << 24;

  private record Shape(int order, int rhsCount) {}

  private Batches() {}

  /** The products AB, where A is (count, m, k), B is (count, k, n) and the result (count, m, n). */
  public static double[] multiply(int m, int k, int n, double[] a, double[] b, Backend backend) {
    if (m < 1 || k < 1 || n < 1) {
      throw new IllegalArgumentException(
          "the sizes of a product must be at least 1, not " + m + ", " + k + " and " + n);
    }
    long entries = (long) m * k + (long) k * n + (long) m * n;
    Heap.requireArray("one product of this batch", entries, Double.BYTES);
    int count = BatchSettings.count("a", a, m * k);
    Inputs.requireLength("b", b.length, (long) count * k * n);
    Heap.requireArray("the products of this batch", (long) count * m * n, Double.BYTES);
    double[] c = new double[count * m * n];
    int chunkSize = Pipeline.chunkSize(entries, backend);
    try (Pipeline pipeline = new Pipeline(backend, count > chunkSize)) {
      for (int done = 0; done < count; ) {
        int first = done;
        int systems = Math.min(chunkSize, count - done);
        pipeline.submit(
            scope -> {
              Block left = Pipeline.send(a, m * k, first, systems, scope);
              Block right = Pipeline.send(b, k * n, first, systems, scope);
              Block product = Pipeline.mirror(c, m * n, first, systems, scope);
              scope.backend().batched().multiply(m, k, n, left, right, product);
              return () -> scope.backend().memory().read(product, c, first * m * n);
            });
        done += systems;
      }
      pipeline.drain();
    }
    return c;
  }

  /**
   * Solves dense systems of any sizes, by grouping those that are alike. System s is the n×n matrix
   * a[s] and the n×r matrix b[s], both row by row. The solution keeps the caller's order.
   *
   * @param solvers the dense solver for each order, such as {@code BatchSolver::lu}
   */
  public static BatchSolution solveMixed(
      IntFunction<BatchSolver> solvers, double[][] a, double[][] b, Backend backend) {
    Inputs.requireLength("b", b.length, a.length);
    Map<Shape, List<Integer>> groups = new LinkedHashMap<>();
    int[] starts = new int[a.length + 1];
    for (int s = 0; s < a.length; s++) {
      groups.computeIfAbsent(shape(a[s], b[s], s), shape -> new ArrayList<>()).add(s);
      Heap.requireArray("the solution of this batch", (long) starts[s] + b[s].length, Double.BYTES);
      starts[s + 1] = starts[s] + b[s].length;
    }
    BatchSolution all = new BatchSolution(a.length, s -> starts[s], /* iterative= */ false);
    groups.forEach(
        (shape, members) -> {
          if (shape.order == 0) {
            members.forEach(empty -> all.conclude(empty, BatchStatus.SOLVED));
            return;
          }
          BatchSolver solver = solvers.apply(shape.order).rightHandSides(shape.rhsCount);
          if (solver.order() != shape.order) {
            throw new IllegalArgumentException(
                "the solver for order " + shape.order + " has order " + solver.order());
          }
          int most = Math.max(1, GATHERED_ENTRIES / shape.order / (shape.order + shape.rhsCount));
          for (int from = 0; from < members.size(); from += most) {
            List<Integer> part = members.subList(from, Math.min(members.size(), from + most));
            scatter(solver.solve(gather(a, part), gather(b, part), backend), part, all);
          }
        });
    return all;
  }

  private static Shape shape(double[] a, double[] b, int system) {
    int n = (int) Math.sqrt(a.length);
    int rhsCount = n == 0 ? 0 : b.length / n;
    if (n * n != a.length || n * rhsCount != b.length || (n > 0 && rhsCount == 0)) {
      throw new IllegalArgumentException(
          "a[%s] has %s entries and b[%s] has %s, where n*n and a multiple of n are needed"
              .formatted(system, a.length, system, b.length));
    }
    return new Shape(n, rhsCount);
  }

  private static double[] gather(double[][] arrays, List<Integer> members) {
    int length = arrays[members.get(0)].length;
    double[] together = new double[members.size() * length];
    for (int k = 0; k < members.size(); k++) {
      System.arraycopy(arrays[members.get(k)], 0, together, k * length, length);
    }
    return together;
  }

  private static void scatter(BatchSolution part, List<Integer> members, BatchSolution all) {
    all.retried += part.retried;
    for (int k = 0; k < members.size(); k++) {
      int system = members.get(k);
      all.errors[system] = part.errors[k];
      System.arraycopy(part.x, part.start(k), all.x, all.start(system), part.start(1));
      all.conclude(system, part.status(k));
    }
  }
}
