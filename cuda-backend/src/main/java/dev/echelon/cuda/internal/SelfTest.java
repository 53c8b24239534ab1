package dev.echelon.cuda.internal;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.SparseKernels;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.VectorKernels;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A small computation through our kernels, cuBLAS and cuSPARSE, which a GPU must get right before
 * {@code auto} trusts it.
 */
final class SelfTest {
  private static final int ORDER = 48;

  /** Long enough for a reduction over several blocks. */
  private static final int LENGTH = 5000;

  /** Far above the rounding errors of these well-conditioned problems, and far below a fault. */
  private static final double TOLERANCE = 1e-11;

  private SelfTest() {}

  /** The first step on which the backend disagrees with {@code reference}, if any. */
  static Optional<String> firstMismatch(Backend backend) {
    Map<String, Function<Scope, Block>> steps = new LinkedHashMap<>();
    steps.put("vector kernels", SelfTest::vectors);
    steps.put("dense kernels", SelfTest::dense);
    steps.put("sparse kernels", SelfTest::sparse);
    try (Backend reference = Backends.open("reference")) {
      return steps.entrySet().stream()
          .filter(step -> !agree(run(step.getValue(), backend), run(step.getValue(), reference)))
          .map(Map.Entry::getKey)
          .findFirst();
    }
  }

  private static double[] run(Function<Scope, Block> step, Backend backend) {
    try (Scope scope = new Scope(backend)) {
      return backend.memory().take(step.apply(scope));
    }
  }

  private static boolean agree(double[] actual, double[] expected) {
    double scale = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    return IntStream.range(0, expected.length)
        .allMatch(i -> Math.abs(actual[i] - expected[i]) <= TOLERANCE * scale);
  }

  private static Block random(Scope scope, int rows, int cols) {
    return scope.upload(new Random(cols).doubles((long) rows * cols, -1, 1).toArray(), rows, cols);
  }

  private static Block vectors(Scope scope) {
    VectorKernels vectors = scope.backend().vectors();
    Block v = random(scope, LENGTH, 2);
    Block results = scope.allocate(2, 2);
    vectors.axpy(0.5, v.column(0), v.column(1));
    vectors.multiDot(v, v.column(1), results.column(0));
    vectors.norms(Norm.TWO, v, results.column(1));
    return results;
  }

  private static Block dense(Scope scope) {
    DenseKernels dense = scope.backend().dense();
    Block a = random(scope, ORDER, ORDER);
    Block b = random(scope, ORDER, 2);
    Indices pivots = scope.allocateIndices(ORDER);
    dense.luPanel(a, pivots);
    dense.swapRows(pivots, b);
    dense.trsm(Side.LEFT, 1, a.unitLower(), b);
    return b;
  }

  /** With the lower bidiagonal matrix that has 2 on its diagonal and −1 below. */
  private static Block sparse(Scope scope) {
    SparseKernels sparse = scope.backend().sparse();
    int entries = 2 * ORDER - 1;
    CompressedRows a =
        CompressedRows.wrap(
            ORDER,
            ORDER,
            IntStream.rangeClosed(0, ORDER).map(i -> Math.max(0, 2 * i - 1)).toArray(),
            IntStream.range(0, entries).map(k -> k / 2).toArray(),
            IntStream.range(0, entries).mapToDouble(k -> k % 2 == 0 ? 2 : -1).toArray());
    Block x = random(scope, ORDER, 3);
    sparse.multiply(1, scope.own(sparse.prepare(a)), x.column(0), 0, x.column(1));
    sparse.solve(
        scope.own(sparse.prepareTriangular(a, Triangle.LOWER, Diagonal.STORED)),
        x.column(0),
        x.column(2));
    return x;
  }
}
