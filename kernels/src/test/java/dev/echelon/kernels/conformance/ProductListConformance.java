package dev.echelon.kernels.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.BlockProduct;
import dev.echelon.kernels.ProductLists;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Summation;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.TriangularProduct;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The contract of {@link ProductLists}. */
interface ProductListConformance extends Conformance {
  private ProductLists lists() {
    return bench().backend.productLists();
  }

  @Test
  default void aListOfProductsMayMixSizesAndTransposes() {
    int[][] shapes = {{1, 1, 1}, {0, 3, 2}, {70, 1, 37}, {5, 4, 0}, {33, 35, 9}, {3, 2, 67}};
    for (Summation summation : Summation.values()) {
      for (double beta : new double[] {0, -0.5}) {
        List<BlockProduct> products = new ArrayList<>();
        List<Runnable> checks = new ArrayList<>();
        for (int[] shape : shapes) {
          Table a = bench().random(shape[0], shape[2]);
          Table b = bench().random(shape[2], shape[1]);
          Table c = bench().random(shape[0], shape[1]);
          Block out = beta == 0 ? bench().output(c.rows, c.cols) : bench().place(c);
          products.add(
              BlockProduct.of(
                  bench().place(a, bench().random.nextBoolean()),
                  bench().place(b, bench().random.nextBoolean()),
                  out));
          Table expected = a.times(b).times(1.5).plus(c.times(beta));
          Table scale = a.abs().times(b.abs()).times(1.5).plus(c.abs());
          checks.add(() -> bench().expectRounded(out, expected, scale, a.cols));
        }
        lists().gemm(1.5, products, beta, summation);
        lists().gemm(1.5, List.of(), beta, summation);
        checks.forEach(Runnable::run);
      }
    }
  }

  /** Every kind of triangle on both sides, each with a block of its own. */
  private void forAllTriangles(Consumer<List<TriangularProduct>> kernel, TriangleCheck check) {
    List<TriangularProduct> items = new ArrayList<>();
    List<Runnable> checks = new ArrayList<>();
    for (int[] shape : new int[][] {{0, 2}, {1, 1}, {3, 0}, {5, 34}, {37, 2}}) {
      for (TriangleCase t : TriangleCase.all(bench(), shape[0])) {
        for (Side side : Side.values()) {
          boolean left = side == Side.LEFT;
          Table b = bench().random(shape[0], shape[1]);
          Block block = bench().place(left ? b : b.transpose());
          items.add(TriangularProduct.of(side, t.view(), block));
          checks.add(
              () -> {
                Table result = bench().fetch(block);
                check.run(
                    left ? t.full() : t.full().transpose(), b, left ? result : result.transpose());
              });
        }
      }
    }
    kernel.accept(items);
    checks.forEach(Runnable::run);
  }

  /** Judges an item, turned so that its triangle stands on the left. */
  interface TriangleCheck {
    void run(Table t, Table before, Table after);
  }

  @Test
  default void aListOfTriangularProductsMayMixAllKinds() {
    for (Summation summation : Summation.values()) {
      forAllTriangles(
          items -> lists().trmm(-2, items, summation),
          (t, b, result) ->
              Workbench.expectWithin(
                  result, t.times(b).times(-2), t.abs().times(b.abs()), 4 * (t.rows + 2)));
    }
  }

  @Test
  default void aListOfSolvesIsBackwardStable() {
    forAllTriangles(
        items -> lists().trsm(-2, items),
        (t, b, x) ->
            Workbench.expectWithin(
                t.times(x), b.times(-2), t.abs().times(x.abs()), 2 * (t.rows + 2)));
  }

  @Test
  default void aListWithAlphaZeroReadsNoFactor() {
    Block junk = bench().output(3, 3);
    for (int length = 1; length <= 2; length++) {
      List<BlockProduct> products = new ArrayList<>();
      List<TriangularProduct> multiplied = new ArrayList<>();
      List<TriangularProduct> solved = new ArrayList<>();
      for (int k = 0; k < length; k++) {
        products.add(BlockProduct.of(junk, junk, bench().place(Table.identity(3))));
        multiplied.add(TriangularProduct.of(Side.LEFT, junk.lower(), bench().output(3, 2)));
        solved.add(TriangularProduct.of(Side.LEFT, junk.upper(), bench().output(3, 2)));
      }
      for (Summation summation : Summation.values()) {
        lists().gemm(0, products, 2, summation);
        lists().trmm(0, multiplied, summation);
        bench().expectExactly(multiplied.get(0).b(), Table.filled(3, 2, 0));
      }
      lists().trsm(0, solved);
      bench().expectExactly(products.get(0).c(), Table.identity(3).times(8));
      bench().expectExactly(solved.get(0).b(), Table.filled(3, 2, 0));
    }
  }

  private double innerProduct(Table a, Table b, double alpha, double c, Summation summation) {
    Block out = bench().place(Table.column(c));
    var product = BlockProduct.of(bench().place(a).transposed(), bench().place(b), out);
    lists().gemm(alpha, List.of(product), 1, summation);
    return bench().fetch(out).get(0, 0);
  }

  @Test
  default void pairwiseSummationLosesOnlyALogarithm() {
    // Added to 1 in turn, each of the small terms would be lost.
    int n = 1025;
    Table a = Table.filled(n, 1, Workbench.UNIT_ROUNDOFF).with(0, 0, 1);
    assertThat(innerProduct(a, Table.filled(n, 1, 1), 1, 0, Summation.PAIRWISE))
        .isCloseTo(1 + 1024 * Workbench.UNIT_ROUNDOFF, within(12 * Workbench.UNIT_ROUNDOFF));
  }

  @Test
  default void doubleLengthSummationSurvivesCancellation() {
    // (1 + ε)(1 − ε) − 1 = −ε², of which working precision keeps nothing.
    double epsilon = 0x1p-40;
    Table a = Table.column(1 + epsilon, 8, -8);
    Table b = Table.column(1 - epsilon, 1, 1);
    assertThat(innerProduct(a, b, 3, -3, Summation.DOUBLE_LENGTH)).isEqualTo(-3 * 0x1p-80);

    Triangular t = bench().place(new Table(2, 2, 1, 1 + epsilon, Double.NaN, -1)).lower();
    Block x = bench().place(Table.column(1 - epsilon, 1));
    lists().trmm(1, List.of(TriangularProduct.of(Side.LEFT, t, x)), Summation.DOUBLE_LENGTH);
    bench().expectExactly(x, Table.column(1 - epsilon, -0x1p-80));
  }

  /** αAB + C in exact arithmetic, rounded once. */
  private static Table exactly(double alpha, Table a, Table b, Table c) {
    return Table.of(
        c.rows,
        c.cols,
        (i, j) -> {
          BigDecimal sum = BigDecimal.ZERO;
          for (int k = 0; k < a.cols; k++) {
            sum = sum.add(new BigDecimal(a.get(i, k)).multiply(new BigDecimal(b.get(k, j))));
          }
          return sum.multiply(new BigDecimal(alpha)).add(new BigDecimal(c.get(i, j))).doubleValue();
        });
  }

  @Test
  default void pairwiseSumsAreWithinTheirBoundOfTheExactOnes() {
    // Positive terms, whose errors would pile up if they were added in turn.
    Table a = bench().random(3, 4001).abs();
    Table b = bench().random(4001, 4).abs();
    Block out = bench().output(3, 4);
    var product = BlockProduct.of(bench().place(a), bench().place(b), out);

    lists().gemm(1, List.of(product), 0, Summation.PAIRWISE);

    Table exact = exactly(1, a, b, Table.filled(3, 4, 0));
    Workbench.expectWithin(bench().fetch(out), exact, exact, 14);
  }

  @Test
  default void doubleLengthSumsAreWithinTheirBoundOfTheExactOnes() {
    int n = 37;
    double alpha = 0.7;
    Table a = bench().random(n, n);
    Table lower = Table.of(n, n, (i, j) -> i < j ? 0 : a.get(i, j));
    Table b = bench().random(n, 3);
    // All that is left of αAB + C is the rounding error of C.
    Table c = a.times(b).times(-alpha);
    Block sum = bench().place(c);
    Block multiplied = bench().place(b);
    var product = BlockProduct.of(bench().place(a), bench().place(b), sum);
    var triangular = TriangularProduct.of(Side.LEFT, bench().place(a).lower(), multiplied);

    lists().gemm(alpha, List.of(product), 1, Summation.DOUBLE_LENGTH);
    lists().trmm(alpha, List.of(triangular), Summation.DOUBLE_LENGTH);

    Table secondOrder = a.abs().times(b.abs()).times(n * n * Workbench.UNIT_ROUNDOFF);
    Table exactSum = exactly(alpha, a, b, c);
    Table exactProduct = exactly(alpha, lower, b, Table.filled(n, 3, 0));
    Workbench.expectWithin(bench().fetch(sum), exactSum, exactSum.abs().plus(secondOrder), 2);
    Workbench.expectWithin(
        bench().fetch(multiplied), exactProduct, exactProduct.abs().plus(secondOrder), 2);
  }

  @Test
  default void anItemWhoseShapesDisagreeIsRefused() {
    Block square = bench().output(3, 3);
    Block tall = bench().output(3, 2);
    assertThatIllegalArgumentException().isThrownBy(() -> BlockProduct.of(tall, square, square));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TriangularProduct.of(Side.RIGHT, square.lower(), tall));
  }
}
