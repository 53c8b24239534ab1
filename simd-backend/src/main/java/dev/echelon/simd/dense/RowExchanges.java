package dev.echelon.simd.dense;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.simd.threads.Team;

/** Row exchanges, done on a few columns at a time, since a row is spread all over memory. */
final class RowExchanges {
  /** The streamed entries that take as long as one exchange, which tends to miss the cache. */
  private static final int COST = 8;

  private RowExchanges() {}

  static void apply(Team team, Indices pivots, Block a, boolean backwards) {
    int[] rows = HostMemory.array(pivots);
    double[] values = HostMemory.array(a);
    int count = pivots.length();
    team.forRanges(
        a.cols(),
        (long) COST * count * a.cols(),
        4,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            exchange(rows, pivots.offset(), count, backwards, values, a.position(0, j));
          }
        });
  }

  private static void exchange(
      int[] rows, int rowsAt, int count, boolean backwards, double[] a, int column) {
    if (backwards) {
      for (int k = count - 1; k >= 0; k--) {
        swap(a, column + k, column + rows[rowsAt + k]);
      }
    } else {
      for (int k = 0; k < count; k++) {
        swap(a, column + k, column + rows[rowsAt + k]);
      }
    }
  }

  static void swap(double[] a, int first, int second) {
    double kept = a[first];
    a[first] = a[second];
    a[second] = kept;
  }
}
