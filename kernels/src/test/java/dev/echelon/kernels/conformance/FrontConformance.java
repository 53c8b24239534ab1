package dev.echelon.kernels.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.kernels.fronts.Assembly;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKind;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

interface FrontConformance extends Conformance {
  @ParameterizedTest
  @CsvSource({
    "CHOLESKY,1,1,false",
    "CHOLESKY,7,19,false",
    "CHOLESKY,101,70,false",
    "LDLT,2,3,false",
    "LDLT,7,19,true",
    "LDLT,37,41,false",
    "LDLT,101,90,true",
    "LU,1,2,false",
    "LU,7,19,true",
    "LU,37,41,false",
    "LU,101,90,true"
  })
  default void aTreeOfFrontsSolvesItsSystem(FrontKind kind, int own, int shared, boolean weak) {
    double threshold = 0.25;
    FrontFamily family = new FrontFamily(bench(), kind, own, shared, weak);

    family.factor(threshold);

    assertThat(Arrays.stream(family.eliminated).sum()).isEqualTo(family.matrix.rows);
    if (weak) {
      assertThat(family.eliminated[0]).isBetween(1, 2 * own / 3);
    }
    for (int f = 0; f < 3; f++) {
      Table panel = bench().fetch(family.fronts.get(f).panel());
      Table l = Table.of(panel.rows, family.eliminated[f], (i, j) -> i > j ? panel.get(i, j) : 0);
      assertThat(l.largest()).isLessThanOrEqualTo(1 / threshold);
    }
    for (boolean transposed : BOTH) {
      for (int columns : new int[] {1, 5}) {
        Table a = transposed ? family.matrix.transpose() : family.matrix;
        Table b = bench().random(a.rows, columns);
        Table x = family.solve(b, transposed);
        Table scale = Table.filled(a.rows, columns, a.abs().times(x.abs()).largest());
        assertThat(x.largest()).isFinite();
        Workbench.expectWithin(a.times(x), b, scale, 4 * a.rows);
      }
    }
  }

  private Front factorRoot(FrontKind kind, Table a) {
    Workbench bench = bench();
    int n = a.rows;
    Front front =
        Front.of(
            kind,
            bench.scope.allocate(n, n),
            bench.scope.allocate(kind.isSymmetric() ? 0 : n, 0),
            bench.scope.allocate(0, 0),
            bench.scope.allocate(n, 2),
            bench.scope.allocateIndices(Front.exchangesFor(n)));
    int[] triples = new int[3 * n * n];
    int length = 0;
    for (int k = 0; k < n * n; k++) {
      if (!kind.isSymmetric() || k % n >= k / n) {
        triples[length++] = k % n;
        triples[length++] = k / n;
        triples[length++] = k;
      }
    }
    Assembly assembly =
        Assembly.of(front, 0, bench.indices(Arrays.copyOf(triples, length)), List.of());
    bench.backend.fronts().factor(List.of(assembly), bench.place(Table.column(a.values)), 0.5);
    return front;
  }

  @Test
  default void aFrontReportsItsPivots() {
    Front pair = factorRoot(FrontKind.LDLT, new Table(3, 3, 0, 0, 1e200, 0, -5, 0, 1e200, 0, 1));
    Front indefinite = factorRoot(FrontKind.CHOLESKY, new Table(3, 3, 4, 2, 0, 2, -3, 0, 0, 0, 1));

    bench().expectExactly(pair.pivots(), new Table(3, 2, 0, 1, -5, 1e200, 0, 0));
    assertThat(bench().backend.memory().read(pair.rowExchanges())).containsExactly(0, 2, 2);
    bench().expectExactly(indefinite.pivots().block(0, 2, 0, 1), Table.column(2, -4));
  }

  @Test
  default void aRootStopsOnlyAtZeros() {
    Table rankTwo = new Table(4, 4, 0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 3);
    for (FrontKind kind : List.of(FrontKind.LU, FrontKind.LDLT)) {
      assertThat(bench().backend.memory().read(factorRoot(kind, rankTwo).eliminated()))
          .containsExactly(2);
    }
    bench().backend.fronts().factor(List.of(), bench().output(0, 1), 1);
  }
}
