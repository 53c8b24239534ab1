package dev.echelon.batch;

import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.DenseMatrix.EntryFunction;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Test systems, both as matrices and laid out as a batch. */
record Systems(List<Matrix> matrices, Function<Matrix, double[]> layout, int rhsCount) {
  static Systems dense(int count, int n, EntryFunction entries) {
    return new Systems(
        IntStream.range(0, count).<Matrix>mapToObj(s -> DenseMatrix.of(n, n, entries)).toList(),
        Systems::rowByRow,
        1);
  }

  static Systems dense(Matrix... matrices) {
    return new Systems(List.of(matrices), Systems::rowByRow, 1);
  }

  static Systems random(int count, int n) {
    Random random = new Random(n);
    return dense(count, n, (i, j) -> random.nextGaussian());
  }

  static Systems definite(int count, int n) {
    Random random = new Random(n);
    return dense(count, n, (i, j) -> i == j ? n + random.nextDouble() : Math.cos(i + j));
  }

  static Systems banded(int count, int n, int below, int above) {
    Random random = new Random(n);
    EntryFunction entries = (i, j) -> i - j > below || j - i > above ? 0 : random.nextGaussian();
    int width = below + 1 + above;
    return new Systems(
        dense(count, n, entries).matrices,
        a ->
            IntStream.range(0, n * width)
                .mapToDouble(
                    k -> {
                      int j = k / width + k % width - below;
                      return j < 0 || j >= n ? Double.NaN : a.get(k / width, j);
                    })
                .toArray(),
        1);
  }

  /** The pattern's values, with a diagonal that is heavier from system to system. */
  static Systems shifted(int count, SparseMatrix pattern) {
    return sparse(
        IntStream.range(0, count)
            .mapToObj(
                s -> {
                  double[] values = pattern.values();
                  Arrays.setAll(values, p -> values[p] > 3 ? values[p] + s * s : values[p]);
                  return pattern.withValues(values);
                })
            .toArray(Matrix[]::new));
  }

  static Systems sparse(Matrix... matrices) {
    return new Systems(List.of(matrices), a -> a.toSparse().values(), 1);
  }

  static double[] rowByRow(Matrix a) {
    return a.toDense().transpose().toColumnMajor();
  }

  Systems withRhsCount(int count) {
    return new Systems(matrices, layout, count);
  }

  double[] a() {
    return matrices.stream().map(layout).flatMapToDouble(Arrays::stream).toArray();
  }

  double[] b() {
    return new Random(7).doubles((long) matrices.size() * length(), -1, 1).toArray();
  }

  /** One system's part of B or X. */
  DenseMatrix part(double[] all, int system) {
    double[] values = Arrays.copyOfRange(all, system * length(), (system + 1) * length());
    return DenseMatrix.ofRowMajor(length() / rhsCount, rhsCount, values);
  }

  private int length() {
    return matrices.get(0).rows() * rhsCount;
  }
}
