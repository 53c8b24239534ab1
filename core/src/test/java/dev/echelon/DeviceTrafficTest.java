package dev.echelon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.cuda.emulator.Emulator;
import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseBuilder;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.ordering.Ordering;
import dev.echelon.ordering.Permutation;
import dev.echelon.sparse.SparseCholesky;
import dev.echelon.testing.TestBackends;
import dev.echelon.update.MarkowitzLu;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the drivers ask of a GPU, by the emulator's counters. */
class DeviceTrafficTest {
  private Backend cuda;

  @BeforeEach
  void needsTheEmulator() {
    cuda = TestBackends.get("cuda");
    Emulator.assumePresent();
  }

  private Emulator.Cost costOfCg(int iterations) {
    Matrix a = Gallery.poisson2d(50);
    double[] b = new Random(1).doubles(a.rows()).toArray();
    Solver cg =
        Echelon.solver()
            .method("cg")
            .preconditioner("jacobi")
            .maxIterations(iterations)
            .backend(cuda);
    return Emulator.costOf(() -> assertThat(cg.solve(a, b).iterations()).hasValue(iterations));
  }

  @Test
  void aCgIterationWithJacobiIsAFewCallsAndOneWait() {
    costOfCg(1); // Loads the kernels and fills the pool.
    Emulator.Cost twenty = costOfCg(30).minus(costOfCg(10));
    assertThat(twenty.calls()).isBetween(20L, 20L * 6);
    assertThat(twenty.synchronisations()).isEqualTo(20);
    assertThat(twenty.bytesUp() + twenty.bytesDown()).isLessThanOrEqualTo(20 * 64);
    assertThat(twenty.allocations()).isZero();
  }

  @Test
  void aDenseLuUploadsItsMatrixOnceAndNeverFetchesIt() {
    int n = 300;
    Random random = new Random(1);
    Matrix a = DenseMatrix.of(n, n, (i, j) -> random.nextGaussian());
    double[] b = random.doubles(n).toArray();
    Solver lu = Echelon.solver().method("lu").backend(cuda);
    Emulator.Cost cost = Emulator.costOf(() -> assertThat(lu.solve(a, b).isSuccess()).isTrue());
    long matrix = (long) n * n * Double.BYTES;
    long someVectors = 30L * n * Double.BYTES;
    assertThat(cost.bytesUp()).isBetween(matrix, matrix + someVectors);
    assertThat(cost.bytesDown()).isLessThan(someVectors);
  }

  private long waitsToSubstituteOnTheHost(int columns) {
    Matrix a = Gallery.poisson2d(8);
    try (Factorization lu = MarkowitzLu.standard().factor(a, cuda);
        Scope scope = new Scope(cuda)) {
      Block b = scope.zeros(a.rows(), columns);
      Block x = scope.allocate(a.rows(), columns);
      Runnable substitute = () -> lu.bind(cuda).apply(b, x);
      substitute.run(); // Fills the pool.
      return Emulator.costOf(substitute).synchronisations();
    }
  }

  @Test
  void factorsOnTheHostFetchAllTheirRightHandSidesAtOnce() {
    assertThat(waitsToSubstituteOnTheHost(20))
        .isEqualTo(waitsToSubstituteOnTheHost(1))
        .isPositive();
  }

  /** Disjoint copies of a grid have the same tree height and fronts, and many more supernodes. */
  private long callsToFactor(int copies) {
    SparseMatrix grid = Gallery.poisson2d(24);
    int n = grid.rows();
    SparseBuilder builder = SparseMatrix.builder(copies * n, copies * n);
    int[] one = Ordering.amd().order(grid).toArray();
    int[] order = new int[copies * n];
    for (int first = 0; first < order.length; first += n) {
      int shift = first;
      grid.forEachEntry((i, j, value) -> builder.add(shift + i, shift + j, value));
      for (int k = 0; k < n; k++) {
        order[shift + k] = shift + one[k];
      }
    }
    SparseMatrix a = builder.build();
    SparseCholesky analysis =
        SparseCholesky.analyze(a, Ordering.given(Permutation.of(order))).supernodal();
    return Emulator.costOf(() -> analysis.factor(a, cuda).close()).calls();
  }

  @Test
  void aSparseCholeskyLaunchesByTheLevelAndNotByTheSupernode() {
    assertThat(callsToFactor(8)).isEqualTo(callsToFactor(1)).isBetween(3L, 40L);
  }

  @Test
  void autoLeavesTheEmulatedDeviceAlone() {
    try (Backend chosen = Backends.open("auto")) {
      assertThat(chosen.name()).isNotEqualTo("cuda");
    }
  }
}
