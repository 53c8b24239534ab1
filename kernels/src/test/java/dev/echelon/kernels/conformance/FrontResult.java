package dev.echelon.kernels.conformance;

import dev.echelon.kernels.Indices;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKind;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A factored front on the host, in terms that do not depend on the order of its pivots, which the
 * contract leaves open. Rows and columns are numbered as they were before any exchange.
 */
final class FrontResult {
  private final FrontKind kind;
  private final int summed;
  private final int steps;
  private final Table square;
  private final Table pivots;

  /** Where the exchanges have taken each row, and each column. */
  private final int[] rowPlaces;

  private final int[] columnPlaces;

  FrontResult(Workbench bench, Front front, int steps) {
    this.kind = front.kind();
    this.summed = front.summed();
    this.steps = steps;
    Table panel = bench.fetch(front.panel());
    Table upper = bench.fetch(front.upper());
    Table update = bench.fetch(front.update());
    Table.Entries stored =
        (i, j) ->
            j < summed
                ? panel.get(i, j)
                : i < summed ? upper.get(i, j - summed) : update.get(i - summed, j - summed);
    square =
        Table.of(
            front.order(),
            front.order(),
            (i, j) -> kind.isSymmetric() && i < j ? stored.at(j, i) : stored.at(i, j));
    pivots = bench.fetch(front.pivots());
    rowPlaces = places(bench, front.rowExchanges());
    columnPlaces = places(bench, front.columnExchanges());
  }

  private int[] places(Workbench bench, Indices exchanges) {
    int[] places = IntStream.range(0, square.rows).toArray();
    if (kind != FrontKind.CHOLESKY) {
      int[] others = bench.backend.memory().read(exchanges);
      for (int k = 0; k < steps; k++) {
        for (int i = 0; i < places.length; i++) {
          places[i] = places[i] == k ? others[k] : places[i] == others[k] ? k : places[i];
        }
      }
    }
    return places;
  }

  int[] delayedRows() {
    return IntStream.range(0, summed).filter(i -> rowPlaces[i] >= steps).toArray();
  }

  int[] delayedColumns() {
    return IntStream.range(0, summed).filter(j -> columnPlaces[j] >= steps).toArray();
  }

  /** The Schur complement, with zeros in the rows and columns that were eliminated. */
  Table contribution() {
    return unpermuted(
        Table.of(
            square.rows, square.cols, (i, j) -> Math.min(i, j) < steps ? 0 : square.get(i, j)));
  }

  /** L, in the order of the pivots. */
  Table lower() {
    Table.Entries diagonal = (i, j) -> kind == FrontKind.CHOLESKY ? pivots.get(i, 0) : 1;
    return Table.of(
        square.rows, steps, (i, j) -> i < j ? 0 : i == j ? diagonal.at(i, j) : square.get(i, j));
  }

  /** LLᵀ, LDLᵀ or LU: what the steps have taken out of the front. */
  Table productOfFactors() {
    Table right =
        switch (kind) {
          case CHOLESKY -> lower().transpose();
          case LDLT -> blockDiagonal().times(lower().transpose());
          case LU -> Table.of(steps, square.cols, (i, j) -> i > j ? 0 : square.get(i, j));
        };
    return unpermuted(lower().times(right));
  }

  private Table blockDiagonal() {
    return Table.of(
        steps,
        steps,
        (i, j) -> Math.abs(i - j) > 1 ? 0 : pivots.get(Math.min(i, j), Math.abs(i - j)));
  }

  /** The logarithm of the magnitude of the pivots' product. */
  double logDeterminant() {
    return Arrays.stream(scalarPivots()).map(pivot -> Math.log(Math.abs(pivot))).sum();
  }

  /** In LDLᵀ, the number of D's negative eigenvalues. */
  long negativePivots() {
    return Arrays.stream(scalarPivots()).filter(pivot -> pivot < 0).count();
  }

  /** The pivots, where a 2×2 block gives its eigenvalues. */
  private double[] scalarPivots() {
    double[] values = Arrays.copyOf(pivots.values, steps);
    for (int k = 0; k < steps; k++) {
      if (pivots.get(k, 1) != 0) {
        double mean = (values[k] + values[k + 1]) / 2;
        double radius = Math.hypot(values[k] - mean, pivots.get(k, 1));
        values[k] = mean - radius;
        values[k + 1] = mean + radius;
      }
    }
    return values;
  }

  private Table unpermuted(Table table) {
    return Table.of(table.rows, table.cols, (i, j) -> table.get(rowPlaces[i], columnPlaces[j]));
  }
}
