package dev.echelon.ordering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.SparseBuilder;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OrderingTest {
  private static final SparseMatrix ARROW = Samples.arrow(50_000);
  private static final SparseMatrix PATH = Gallery.convectionDiffusion(1_000_000, 0);
  private static final SparseMatrix PAIRS = Samples.paths(100_000, 2, 1);

  private static long factorEntries(SparseMatrix a, Permutation order) {
    return FactorCost.sparse(a, Ordering.given(order)).nonzeros();
  }

  static List<Ordering> symmetricOrderings() {
    return List.of(
        Ordering.auto(),
        Ordering.amd(),
        Ordering.nestedDissection(),
        Ordering.minimumDegree(),
        Ordering.minimumFill(),
        Ordering.rcm(),
        Ordering.oneWayDissection());
  }

  /** A row for each edge of the graph. */
  private static SparseMatrix incidence(SparseMatrix graph) {
    int count = (int) (graph.storedEntries() - graph.rows()) / 2;
    SparseBuilder edges = SparseMatrix.builder(count, graph.cols());
    int[] edge = {0};
    graph.forEachEntry(
        (i, j, value) -> {
          if (i < j) {
            edges.add(edge[0], i, 1).add(edge[0]++, j, -1);
          }
        });
    return edges.build();
  }

  @Test
  void amdIsAsGoodAsExactMinimumDegreeOnAGrid() {
    SparseMatrix a = Gallery.poisson2d(63);

    // Sherman (1975), Table IV.4.1, has 60,669 entries.
    assertThat(factorEntries(a, Ordering.amd().order(a))).isLessThan(60_669 * 115 / 100);
  }

  @Property(tries = 50, seed = "2")
  void amdLeavesNoFillInATree(@ForAll @IntRange(min = 1, max = 200) int n, @ForAll long seed) {
    Random random = new Random(seed);
    SparseBuilder tree = SparseMatrix.builder(n, n);
    for (int v = 1; v < n; v++) {
      tree.add(v, random.nextInt(v), 1);
    }

    assertThat(factorEntries(tree.build(), Ordering.amd().order(tree.build())))
        .isEqualTo(2L * n - 1);
  }

  @Test
  void theColumnOrderingOfAnIncidenceMatrixSuitsItsGraph() {
    SparseMatrix grid = Gallery.poisson2d(40);

    assertThat(factorEntries(grid, Ordering.colamd().order(incidence(grid))))
        .isLessThan(factorEntries(grid, Ordering.amd().order(grid)) * 11 / 10);
  }

  @Test
  void theColumnOrderingPutsADenseColumnLast() {
    assertThat(Ordering.colamd().order(Samples.arrow(100_000)).get(99_999)).isZero();
  }

  @ParameterizedTest
  @MethodSource("symmetricOrderings")
  void aDenseLineCausesNoFill(Ordering ordering) {
    assertThat(FactorCost.sparse(ARROW, ordering).nonzeros()).isEqualTo(2L * ARROW.rows() - 1);
    assertThat(ordering.ofColumns().order(ARROW).size()).isEqualTo(ARROW.rows());
  }

  @ParameterizedTest
  @MethodSource("symmetricOrderings")
  @Tag("slow")
  void aLongPathAndManyComponentsGetLittleFill(Ordering ordering) {
    assertThat(FactorCost.sparse(PATH, ordering).nonzeros()).isLessThan(3L * PATH.rows());
    assertThat(FactorCost.sparse(PAIRS, ordering).nonzeros()).isEqualTo(PAIRS.rows() * 3L / 2);
  }

  @ParameterizedTest
  @MethodSource("symmetricOrderings")
  void anInterruptStopsTheWork(Ordering ordering) {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> ordering.order(PAIRS)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("symmetricOrderings")
  void theColumnsOfAnIncidenceMatrixAreOrderedAsItsGraphIs(Ordering ordering) {
    SparseMatrix grid = Gallery.poisson2d(20);
    SparseMatrix edges = incidence(grid);
    Ordering custom = a -> Permutation.of(ordering.order(a).toArray());

    assertThat(ordering.ofColumns().order(edges)).isEqualTo(ordering.order(grid));
    assertThat(custom.ofColumns().order(edges)).isEqualTo(ordering.order(grid));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ordering.order(edges))
        .withMessageContainingAll(ordering.toString(), "square");
  }

  @Property(tries = 100, seed = "3")
  void everyPatternGetsAPermutation(
      @ForAll @IntRange(max = 300) int n,
      @ForAll @IntRange(max = 6) int perRow,
      @ForAll long seed) {
    SparseMatrix a = Samples.sparse(n, perRow, seed);

    // A Permutation refuses an index that is repeated or out of range.
    assertThat(Ordering.colamd().order(a).size()).isEqualTo(n);
    for (Ordering ordering : symmetricOrderings()) {
      assertThat(ordering.order(a).size()).isEqualTo(n);
    }
  }

  @Test
  void reverseCuthillMcKeeRecoversTheBandOfAShuffledGrid() {
    SparseMatrix a = Grids.shuffled(Gallery.poisson2d(31), 1);

    assertThat(FactorCost.band(a, Ordering.rcm()).columnCounts()[0]).isEqualTo(32);
    // That of the order by diagonals; Sherman (1975), Table VI.3.1.
    assertThat(FactorCost.envelope(a, Ordering.rcm()).nonzeros()).isEqualTo(21_266);
  }

  @Test
  void oneWayDissectionPutsEvenlySpacedLevelsLast() {
    // The levels are the 19 diagonals, so m = 100/19 and δ = 3.79: levels 4, 8, 11 and 15.
    int[] order = Ordering.oneWayDissection().order(Gallery.poisson2d(10)).toArray();

    int[] last =
        Arrays.stream(order, 100 - (4 + 8 + 9 + 5), 100).map(v -> v % 10 + v / 10).toArray();
    assertThat(Arrays.stream(last).distinct().toArray())
        .isIn(new int[] {14, 10, 7, 3}, new int[] {4, 8, 11, 15});
  }

  @Test
  void permutationsInvertAndHaveASign() {
    assertThat(Permutation.of(1, 2, 0).inverse()).isEqualTo(Permutation.of(2, 0, 1));
    assertThat(Permutation.of(1, 2, 0).sign()).isEqualTo(1);
    assertThat(Permutation.of(2, 1, 0).sign()).isEqualTo(-1);
    assertThatIllegalArgumentException().isThrownBy(() -> Permutation.of(0, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ordering.given(Permutation.identity(2)).order(Samples.arrow(3)));
  }
}
