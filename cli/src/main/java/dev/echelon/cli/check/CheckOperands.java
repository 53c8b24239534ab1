package dev.echelon.cli.check;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.SparseKernels;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.SparseBuilder;
import dev.echelon.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.Random;

/** Seeded operands for one kernel check, at odd offsets and padded strides. */
final class CheckOperands {
  final VectorKernels vectors;
  final DenseKernels dense;
  final SparseKernels sparse;
  final Scope scope;
  private final Random random = new Random(1);

  CheckOperands(Scope scope) {
    this.scope = scope;
    vectors = scope.backend().vectors();
    dense = scope.backend().dense();
    sparse = scope.backend().sparse();
  }

  /** Entries between −1 and 1. */
  Block random(int rows, int cols) {
    return place(DenseMatrix.of(rows, cols, (i, j) -> random.nextDouble(-1, 1)));
  }

  /** A square with a dominant positive diagonal, so that both triangles are well conditioned. */
  Block dominant(int n) {
    return place(
        DenseMatrix.of(
            n, n, (i, j) -> i == j ? random.nextDouble(2, 3) : random.nextDouble(-1, 1) / n));
  }

  /** An output full of NaN, none of which may survive. */
  Block output(int rows, int cols) {
    return place(nans(rows * cols), rows, cols);
  }

  /** As {@link #output}, for a kernel that takes no padding. */
  Block contiguousOutput(int rows, int cols) {
    return scope.upload(nans(rows * cols), rows, cols);
  }

  private static double[] nans(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  Block place(DenseMatrix a) {
    return place(a.toColumnMajor(), a.rows(), a.cols());
  }

  private Block place(double[] values, int rows, int cols) {
    Block block = scope.allocate(rows + 3, cols).rowRange(1, rows + 1);
    scope.backend().memory().write(values, 0, block);
    return block;
  }

  /**
   * A dominant diagonal, and a few scattered entries on each side of it. The last rows also form a
   * chain, so the triangles have both wide and thin levels.
   */
  CompressedRows scattered(int n) {
    SparseBuilder builder = SparseMatrix.builder(n, n);
    for (int i = 0; i < n; i++) {
      builder.add(i, i, 4);
      for (int entry = random.nextInt(4); entry > 0; entry--) {
        builder.add(i, random.nextInt(n), random.nextDouble(-0.5, 0.5));
      }
      if (i > n - 100) {
        builder.add(i, i - 1, 0.5).add(i - 1, i, -0.5);
      }
    }
    return compressed(builder.build());
  }

  static CompressedRows compressed(SparseMatrix a) {
    return CompressedRows.wrap(a.rows(), a.cols(), a.rowStarts(), a.columnIndices(), a.values());
  }
}
