package dev.echelon.sparse.internal.lu;

import dev.echelon.direct.internal.Factors;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.internal.Limits;
import dev.echelon.ordering.internal.Orders;
import dev.echelon.progress.internal.Progress;
import dev.echelon.triangular.TriangularSchedule;

/** Blocks for {@link GilbertPeierls}, with the entries that couple them. */
final class LeftLookingRun extends BlockRun {
  /** An entry is held by columns, then by rows, and then in the backend's layout. */
  private static final int BYTES_PER_ENTRY = 3 * (Integer.BYTES + Double.BYTES);

  private static final int BYTES_PER_COLUMN = 160;

  /** The prediction can be far too high, so the factors start at most this much larger than A. */
  private static final int FIRST_FILL = 4;

  private final int[] blockStarts;
  private final TriangularSchedule schedule;
  private final long nonzeros;
  private final double flops;

  LeftLookingRun(OrderedBlocks blocks, int from, int to, TriangularSchedule schedule) {
    super(blocks, blocks.columnsOf(from, to));
    blockStarts = new int[to - from + 1];
    long entries = 0;
    double operations = 0;
    for (int b = from; b < to; b++) {
      blockStarts[b - from + 1] = blocks.starts[b + 1] - blocks.starts[from];
      entries += blocks.nonzeros[b];
      operations += blocks.flops[b];
    }
    this.schedule = schedule;
    nonzeros = entries;
    flops = operations;
  }

  @Override
  double flops() {
    return flops;
  }

  @Override
  double bytes() {
    return (double) BYTES_PER_ENTRY * (double) nonzeros + (double) BYTES_PER_COLUMN * rows.length;
  }

  @Override
  Factors factor(Slices a, double threshold, Scope scope, Progress progress) {
    GilbertPeierls lu = eliminate(a, threshold, progress);
    if (schedule == TriangularSchedule.LEVELS || blockStarts.length > 2) {
      return new TriangleFactors(new Substitutions(lu), schedule, scope);
    }
    CompressedRows upper = lu.u.toRows(Orders.identity(lu.n));
    return new TriangleFactors(lu.l.toRows(lu.stepOfRow), upper, lu.stepOfRow, schedule, scope);
  }

  GilbertPeierls eliminate(Slices a, double threshold, Progress progress) {
    CompressedRows byColumns = a.transposedNonzeros(rows, columns);
    long expected = Math.min(nonzeros / 2, (long) FIRST_FILL * byColumns.entries());
    GilbertPeierls lu =
        new GilbertPeierls(
            byColumns, blockStarts, (int) Math.min(expected, Limits.MAX_ARRAY_LENGTH));
    return namingColumnsOfA(
        () -> {
          lu.run(threshold, progress);
          return lu;
        });
  }
}
