package dev.echelon.kernels.conformance;

import static dev.echelon.kernels.conformance.Workbench.UNIT_ROUNDOFF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.echelon.kernels.fronts.FrontKind;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The frontal kernels against the oracle's. Backends may choose different pivots, so the matrices
 * leave no doubt about which rows can be eliminated, and that fixes the Schur complement.
 */
interface FrontOracleConformance extends Conformance {
  double THRESHOLD = 0.25;

  @ParameterizedTest
  @CsvSource({
    "CHOLESKY,5,9,false",
    "CHOLESKY,101,20,false",
    "LDLT,9,7,false",
    "LDLT,9,19,true",
    "LDLT,99,80,true",
    "LU,9,7,false",
    "LU,9,19,true",
    "LU,99,80,true"
  })
  default void frontsAreFactoredAsTheOraclesAre(FrontKind kind, int own, int shared, boolean weak) {
    Table.Entries entries = clearPivots(kind, own, shared, weak);
    FrontFamily actual = new FrontFamily(bench(), kind, own, shared, entries);
    FrontFamily expected = new FrontFamily(bench().oracle(), kind, own, shared, entries);
    int n = actual.matrix.rows;

    actual.factor(THRESHOLD);
    expected.factor(THRESHOLD);

    assertThat(actual.eliminated).isEqualTo(expected.eliminated);
    int[] weakRows = IntStream.range(0, own).filter(i -> weak && i % 3 == 0).toArray();
    double rounding = 4 * n * UNIT_ROUNDOFF;
    for (int child = 0; child < 2; child++) {
      FrontResult got = actual.result(child);
      FrontResult wanted = expected.result(child);
      assertThat(got.delayedRows()).isEqualTo(wanted.delayedRows()).isEqualTo(weakRows);
      assertThat(got.delayedColumns()).isEqualTo(wanted.delayedColumns());
      Workbench.expectNear(got.productOfFactors(), wanted.productOfFactors(), rounding);
      Workbench.expectNear(got.contribution(), wanted.contribution(), rounding);
    }

    // The root's rows come in the order in which the children delayed them, which may differ.
    double sensitivity = rounding * bench().condition(actual.matrix);
    for (int f = 0; f < 3; f++) {
      FrontResult got = actual.result(f);
      FrontResult wanted = expected.result(f);
      assertThat(got.logDeterminant()).isCloseTo(wanted.logDeterminant(), within(n * sensitivity));
      if (kind == FrontKind.LDLT) {
        assertThat(got.negativePivots()).isEqualTo(wanted.negativePivots());
      } else if (kind == FrontKind.CHOLESKY) {
        Workbench.expectNear(got.lower(), wanted.lower(), rounding);
      }
    }
    for (boolean transposed : BOTH) {
      Table b = bench().random(n, transposed ? 1 : 5);
      Workbench.expectNear(actual.solve(b, transposed), expected.solve(b, transposed), sensitivity);
    }
  }

  @ParameterizedTest
  @CsvSource({"5,9,1", "101,20,4"})
  default void invertedDiagonalBlocksSolveAsTheOraclesPlainOnesDo(
      int own, int shared, int columns) {
    Table.Entries entries = clearPivots(FrontKind.CHOLESKY, own, shared, /* weak= */ false);
    var inverted = new FrontFamily(bench(), FrontKind.CHOLESKY, own, shared, entries);
    var plain = new FrontFamily(bench().oracle(), FrontKind.CHOLESKY, own, shared, entries);
    Table b = bench().random(plain.matrix.rows, columns);
    inverted.factor(THRESHOLD);
    plain.factor(THRESHOLD);

    inverted.invertDiagonalBlocks();

    Workbench.expectNear(
        inverted.solve(b, false), plain.solve(b, false), 4 * b.rows * UNIT_ROUNDOFF);
  }

  /**
   * Each row and column of a child has one dominant entry, or if it is weak (every third), nothing
   * to pivot on in its own front. Unless the kind is Cholesky, half of the dominant entries lie off
   * the diagonal, which calls for exchanges and for 2×2 pivots.
   */
  private Table.Entries clearPivots(FrontKind kind, int own, int shared, boolean weak) {
    int n = 2 * own + shared;
    Table random = bench().random(n, n);
    return (i, j) -> {
      int first = Math.min(i, j);
      int last = Math.max(i, j);
      double entry = kind.isSymmetric() ? random.get(last, first) : random.get(i, j);
      if (kind == FrontKind.CHOLESKY) {
        return i == j ? n : entry;
      }
      if (last >= 2 * own) {
        return entry;
      }
      if (weak && (i % 3 == 0 || j % 3 == 0)) {
        return 1e-9 * entry;
      }
      int mate = first % 6 == 1 ? first + 1 : first % 6 == 2 ? first - 1 : first;
      return last == mate ? Math.copySign(n, entry) : entry;
    };
  }
}
