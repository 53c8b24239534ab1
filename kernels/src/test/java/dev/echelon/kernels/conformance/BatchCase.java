package dev.echelon.kernels.conformance;

import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.batched.BatchIteration;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchMethod.Kind;
import dev.echelon.kernels.batched.FactorPattern;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** A batched method by name, with matrices that suit it. */
final class BatchCase {
  static final double TOLERANCE = 1e-11;

  final BatchMethod method;
  final int n;

  /** The name is a dense kind, band:BELOW:ABOVE, sparse, or RECURRENCE:PRECONDITIONER. */
  BatchCase(String name, int n) {
    this(name, n, 200);
  }

  BatchCase(String name, int n, int maxSteps) {
    this.n = n;
    String[] parts = name.toUpperCase(Locale.ROOT).split(":", -1);
    CompressedRows grid = pattern(n, (i, j) -> Math.abs(i - j) <= 1 || Math.abs(i - j) == 4);
    int[] natural = IntStream.range(0, n).toArray();
    int[] reversed = IntStream.range(0, n).map(i -> n - 1 - i).toArray();
    if (parts[0].equals("BAND")) {
      method = BatchMethod.band(n, Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
    } else if (parts[0].equals("SPARSE")) {
      CompressedRows filled = pattern(n, (i, j) -> Math.abs(i - j) <= 4);
      method = BatchMethod.sparse(FactorPattern.of(grid, filled, reversed, reversed));
    } else if (parts.length == 1) {
      method = BatchMethod.dense(Kind.valueOf(parts[0]), n);
    } else {
      var iteration =
          BatchIteration.of(BatchIteration.Recurrence.valueOf(parts[0]), 6, TOLERANCE, maxSteps);
      CompressedRows kept = parts[1].equals("ILU") ? grid : pattern(n, Integer::equals);
      method =
          parts[1].equals("NONE")
              ? BatchMethod.iterative(grid, iteration)
              : BatchMethod.iterative(FactorPattern.of(grid, kept, natural, natural), iteration);
    }
  }

  static CompressedRows pattern(int n, BiPredicate<Integer, Integer> holds) {
    int[] starts = new int[n + 1];
    int[] columns = new int[n * n];
    for (int i = 0; i < n; i++) {
      starts[i + 1] = starts[i];
      for (int j = 0; j < n; j++) {
        if (holds.test(i, j)) {
          columns[starts[i + 1]++] = j;
        }
      }
    }
    return CompressedRows.wrap(n, n, starts, columns, new double[n * n]);
  }

  /** Where entry (i, j) is held, or a negative number. */
  private int position(int i, int j) {
    if (method.pattern().isPresent()) {
      CompressedRows pattern = method.pattern().get();
      int[] starts = pattern.rowStarts();
      return Arrays.binarySearch(pattern.columns(), starts[i], starts[i + 1], j);
    }
    return j >= method.firstColumn(i) && j < method.endColumn(i) ? method.position(i, j) : -1;
  }

  /** Matrices that need pivoting if the method pivots, with NaN in the places that it ignores. */
  Table matrices(int count, Random random) {
    boolean pivots = method.kind() == Kind.LU || method.kind() == Kind.BAND;
    boolean symmetric =
        method.kind() == Kind.CHOLESKY
            || method.iteration().stream()
                .anyMatch(iteration -> iteration.recurrence() == BatchIteration.Recurrence.CG);
    Table all = Table.filled(method.entries(), count, Double.NaN);
    for (int s = 0; s < count; s++) {
      Table a = Table.random(n, n, random);
      double diagonal = method.kind() == Kind.SPARSE ? 6 + s : n + 1;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          double value = symmetric ? a.get(Math.max(i, j), Math.min(i, j)) : a.get(i, j);
          double shifted =
              !pivots ? value + diagonal : n > 1 && method.below() > 0 ? value / 1e6 : value;
          if (position(i, j) >= 0) {
            all.values[position(i, j) + s * all.rows] =
                i == j && (!pivots || i == 0) ? shifted : value;
          }
        }
      }
    }
    return all;
  }

  /** System s written out in full. */
  Table matrix(Table all, int s) {
    return Table.of(n, n, (i, j) -> position(i, j) < 0 ? 0 : all.get(position(i, j), s));
  }

  /** The rows×cols matrix that lies row by row in column s. */
  static Table rowByRow(Table all, int s, int rows, int cols) {
    return Table.of(rows, cols, (i, j) -> all.get(i * cols + j, s));
  }
}
