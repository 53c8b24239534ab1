package dev.echelon.kernels.conformance;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.fronts.Assembly;
import dev.echelon.kernels.fronts.Contribution;
import dev.echelon.kernels.fronts.FactoredFront;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A matrix factored as two sibling fronts and their parent. The unknowns are the first child's, the
 * second's, then the parent's; the first child's border is all of the parent but its first row, and
 * the second's is every other row.
 */
final class FrontFamily {
  final Table matrix;
  final List<Front> fronts = new ArrayList<>();
  final int[] eliminated = new int[3];

  private final Workbench bench;
  private final FrontKind kind;
  private final int own;
  private final int[][] borders;
  private final int[] firstDelayed = new int[2];
  private int inherited;
  private boolean inverted;

  /**
   * With {@code weak}, every third unknown of a child has too little in its own front to pivot on.
   */
  FrontFamily(Workbench bench, FrontKind kind, int own, int shared, boolean weak) {
    this(bench, kind, own, shared, randomEntries(bench, kind, own, shared, weak));
  }

  /** Takes those of the entries that the three fronts hold. The others are zero. */
  FrontFamily(Workbench bench, FrontKind kind, int own, int shared, Table.Entries entries) {
    this.bench = bench;
    this.kind = kind;
    this.own = own;
    borders =
        new int[][] {
          IntStream.range(1, shared).toArray(),
          IntStream.range(0, shared).filter(i -> i % 2 == 0).toArray()
        };
    int n = 2 * own + shared;
    matrix =
        Table.of(n, n, (i, j) -> isCoupled(Math.min(i, j), Math.max(i, j)) ? entries.at(i, j) : 0);
  }

  private static Table.Entries randomEntries(
      Workbench bench, FrontKind kind, int own, int shared, boolean weak) {
    int n = 2 * own + shared;
    Table random = bench.random(n, n);
    return (i, j) -> {
      double entry =
          kind.isSymmetric() ? random.get(Math.max(i, j), Math.min(i, j)) : random.get(i, j);
      if (weak && Math.max(i, j) < 2 * own && (i % 3 == 0 || j % 3 == 0)) {
        return 1e-9 * entry;
      }
      if (i == j && kind.isSymmetric()) {
        return kind == FrontKind.CHOLESKY ? n : i % 2 == 0 ? 0 : 3 * entry;
      }
      return entry;
    };
  }

  private boolean isCoupled(int earlier, int later) {
    if (earlier >= 2 * own) {
      return true;
    }
    int child = earlier / own;
    return later < 2 * own
        ? later / own == child
        : Arrays.binarySearch(borders[child], later - 2 * own) >= 0;
  }

  void factor(double threshold) {
    Block values = bench.place(Table.column(matrix.values));
    List<Assembly> siblings = new ArrayList<>();
    for (int c = 0; c < 2; c++) {
      int[] unknowns =
          IntStream.concat(
                  IntStream.range(c * own, (c + 1) * own),
                  Arrays.stream(borders[c]).map(i -> 2 * own + i))
              .toArray();
      siblings.add(
          Assembly.of(newFront(own, borders[c].length), 0, entries(unknowns, own), List.of()));
    }
    bench.backend.fronts().factor(siblings, values, threshold);

    List<Contribution> contributions = new ArrayList<>();
    for (int c = 0; c < 2; c++) {
      firstDelayed[c] = inherited;
      contributions.add(
          Contribution.of(fronts.get(c), steps(c), inherited, bench.indices(borders[c])));
      inherited += contributions.get(c).delayed();
    }
    int[] shared = IntStream.range(2 * own, matrix.rows).toArray();
    Assembly parent =
        Assembly.of(
            newFront(inherited + shared.length, 0),
            inherited,
            entries(shared, shared.length),
            contributions);
    bench.backend.fronts().factor(List.of(parent), values, threshold);
    steps(2);
  }

  FrontResult result(int f) {
    return new FrontResult(bench, fronts.get(f), eliminated[f]);
  }

  /** Replaces the diagonal block of each Cholesky front by its inverse. */
  void invertDiagonalBlocks() {
    for (Front front : fronts) {
      Block l = front.panel().rowRange(0, front.summed());
      Block inverse = bench.place(Table.identity(front.summed()));
      bench.backend.dense().trsm(Side.LEFT, 1, l.lower(), inverse);
      bench.backend.vectors().copy(inverse, l);
    }
    inverted = true;
  }

  private int steps(int f) {
    Front front = fronts.get(f);
    eliminated[f] =
        kind == FrontKind.CHOLESKY
            ? front.summed()
            : bench.backend.memory().read(front.eliminated())[0];
    return eliminated[f];
  }

  private Front newFront(int summed, int border) {
    Front front =
        Front.of(
            kind,
            packed(summed + border, summed),
            packed(kind.isSymmetric() ? 0 : summed, border),
            packed(border, border),
            packed(summed, 2),
            bench.scope.allocateIndices(Front.exchangesFor(summed)));
    fronts.add(front);
    return front;
  }

  private Block packed(int rows, int cols) {
    Block vector = bench.output(rows * cols, 1);
    return Block.of(vector.buffer(), vector.offset(), rows, cols, Math.max(1, rows));
  }

  private Indices entries(int[] unknowns, int summed) {
    IntStream.Builder triples = IntStream.builder();
    for (int j = 0; j < unknowns.length; j++) {
      for (int i = kind.isSymmetric() ? j : 0; i < unknowns.length; i++) {
        if (Math.min(i, j) < summed && matrix.get(unknowns[i], unknowns[j]) != 0) {
          triples.add(i).add(j).add(unknowns[i] + unknowns[j] * matrix.rows);
        }
      }
    }
    return bench.indices(triples.build().toArray());
  }

  Table solve(Table b, boolean transposed) {
    int[] workRows = {0, fronts.get(0).order(), fronts.get(0).order() + fronts.get(1).order()};
    List<FactoredFront> nodes = new ArrayList<>();
    for (int c = 0; c < 2; c++) {
      IntStream delayed = IntStream.range(firstDelayed[c], firstDelayed[c] + own - eliminated[c]);
      IntStream places =
          IntStream.concat(delayed, Arrays.stream(borders[c]).map(i -> inherited + i));
      Indices parentRows = bench.indices(places.map(i -> workRows[2] + i).toArray());
      nodes.add(
          FactoredFront.of(fronts.get(c), eliminated[c], inverted, workRows[c], 2, parentRows));
    }
    nodes.add(
        FactoredFront.of(fronts.get(2), eliminated[2], inverted, workRows[2], -1, bench.indices()));
    Indices rows =
        bench.indices(
            IntStream.range(0, matrix.rows)
                .map(
                    i ->
                        i < 2 * own
                            ? workRows[i / own] + i % own
                            : workRows[2] + inherited + i - 2 * own)
                .toArray());
    try (var plan = bench.backend.fronts().prepare(nodes)) {
      Block work = bench.place(Table.filled(plan.workRows(), b.cols, 0));
      Block x = bench.place(b);
      bench.backend.vectors().scatterRows(rows, x, work);
      bench.backend.fronts().solve(plan, transposed, work);
      bench.backend.vectors().gatherRows(rows, work, x);
      return bench.fetch(x);
    }
  }
}
