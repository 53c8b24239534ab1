package dev.echelon.dense.internal.blocks;

import dev.echelon.kernels.CompressedRows;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.solution.Solution;
import dev.echelon.triangular.internal.Leaves;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** The test of Feingold and Varga (1962) for block diagonal dominance by columns, in the 1-norm. */
public final class BlockDominance {
  private BlockDominance() {}

  /** The margin of each block column, given a way to invert the diagonal blocks. */
  public static double[] margins(Matrix a, int r, Function<Matrix, Solution> invert) {
    CompressedRows columns = Csr.of(a).storage().transpose();
    int[] breaks = Leaves.breaks(a.rows(), r);
    double[] margins = new double[breaks.length - 1];
    for (int k = 0; k < margins.length; k++) {
      int from = breaks[k];
      int order = breaks[k + 1] - from;
      Matrix pivot = DenseMatrix.of(order, order, (i, j) -> a.get(from + i, from + j));
      Solution inverse = invert.apply(pivot);
      double smallestGain = inverse.isSuccess() ? 1 / inverse.xMatrix().oneNorm() : 0;
      margins[k] = smallestGain - offDiagonalNorms(columns, from, from + order, r);
    }
    return margins;
  }

  /** The sum of the norms of the blocks in a block column, without the diagonal one. */
  private static double offDiagonalNorms(CompressedRows columns, int from, int to, int r) {
    Map<Integer, Double> norms = new LinkedHashMap<>();
    for (int j = from; j < to; j++) {
      int end = columns.rowStarts()[j + 1];
      for (int p = columns.rowStarts()[j]; p < end; ) {
        int block = columns.columns()[p] / r;
        double sum = 0;
        for (; p < end && columns.columns()[p] / r == block; p++) {
          sum += Math.abs(columns.values()[p]);
        }
        norms.merge(block, sum, Math::max);
      }
    }
    norms.remove(from / r);
    return norms.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
