package dev.echelon.cli.check;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.support.Promises;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A computation that every backend must bring to the result of {@code reference}.
 *
 * @param tolerance the largest difference allowed in a block of results, relative to its largest
 *     entry: far above the rounding errors of these well-conditioned problems
 */
record BackendCheck(String name, double tolerance, Function<Backend, List<double[]>> results) {
  /** For one call of a kernel, or a few. */
  static final double KERNEL_TOLERANCE = 1e-11;

  /** The checks ask an iteration for the accuracy of a direct method. */
  static final double RESIDUAL = Promises.largestDirectError();

  /** For a whole solve: that residual, times a bound on these problems' condition numbers. */
  static final double SOLVE_TOLERANCE = 1000 * RESIDUAL;

  /** The check of the blocks that some kernels write. */
  static BackendCheck ofKernels(String name, Function<CheckOperands, List<Block>> outputs) {
    return new BackendCheck(
        name,
        KERNEL_TOLERANCE,
        backend -> {
          try (Scope scope = new Scope(backend)) {
            return outputs.apply(new CheckOperands(scope)).stream()
                .map(backend.memory()::read)
                .toList();
          }
        });
  }

  /**
   * How a backend did.
   *
   * @param failure what it threw, if it did not finish
   */
  record Verdict(boolean passed, double difference, @Nullable String failure) {}

  Verdict judge(Backend backend, List<double[]> expected) {
    List<double[]> actual;
    try {
      actual = results.apply(backend);
    } catch (RuntimeException e) {
      return new Verdict(false, Double.NaN, e.getMessage() == null ? e.toString() : e.getMessage());
    }
    double worst = 0;
    for (int block = 0; block < expected.size(); block++) {
      worst = Math.max(worst, difference(actual.get(block), expected.get(block)));
    }
    return new Verdict(worst <= tolerance, worst, null);
  }

  /** {@code Math.max} keeps a NaN, which then fails the comparison. */
  private static double difference(double[] actual, double[] expected) {
    double gap = 0;
    double size = Double.MIN_NORMAL;
    for (int k = 0; k < expected.length; k++) {
      gap = Math.max(gap, Math.abs(actual[k] - expected[k]));
      size = Math.max(size, Math.abs(expected[k]));
    }
    return gap / size;
  }
}
