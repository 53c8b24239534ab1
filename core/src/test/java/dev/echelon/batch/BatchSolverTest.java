package dev.echelon.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.echelon.accuracy.BackwardError;
import dev.echelon.dense.DenseLu;
import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.testing.Checks;
import dev.echelon.testing.OnEveryBackend;
import dev.echelon.testing.TestBackends;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

class BatchSolverTest {
  private static final SparseMatrix POISSON = Gallery.poisson2d(5);
  private static final SparseMatrix CONVECTION = Gallery.convectionDiffusion(5, 7, 3);

  /** In chunks of 9, which no count or vector width divides. */
  private static BatchSolution assertAgreesWithSingleSolves(
      BatchSolver solver, Systems systems, Backend backend) {
    double[] a = systems.a();
    double[] b = systems.b();
    BatchSolution solution =
        solver.rightHandSides(systems.rhsCount()).chunkSize(9).solve(a, b, backend);
    assertThat(a).isEqualTo(systems.a());
    assertThat(b).isEqualTo(systems.b());
    assertThat(solution.retried()).isZero();
    assertThat(solution.worstBackwardError()).isLessThan(2e-15);
    for (int s = 0; s < solution.count(); s++) {
      Matrix matrix = systems.matrices().get(s);
      try (Factorization lu =
          DenseLu.partialPivoting().factor(matrix, TestBackends.get("reference"))) {
        for (int j = 0; j < systems.rhsCount(); j++) {
          double[] rhs = systems.part(b, s).column(j);
          double[] x = systems.part(solution.x(), s).column(j);
          double[] single = lu.solve(rhs).x();
          assertThat(BackwardError.normwise(matrix, x, rhs)).isLessThan(2e-15);
          assertThat(x)
              .containsExactly(
                  single, within(1e-15 * lu.conditionEstimate() * Norms.euclidean(single)));
        }
      }
    }
    return solution;
  }

  @OnEveryBackend
  void denseSystemsAgreeWithSingleSolves(Backend backend) {
    for (int n : new int[] {1, 2, 3, 4, 5, 8, 9, 17}) {
      assertAgreesWithSingleSolves(BatchSolver.lu(n), Systems.random(11, n), backend);
    }
    assertAgreesWithSingleSolves(BatchSolver.lu(6), Systems.random(19, 6).withRhsCount(3), backend);
    assertAgreesWithSingleSolves(BatchSolver.cholesky(7), Systems.definite(19, 7), backend);
  }

  @OnEveryBackend(except = "cuda")
  void largeSystemsAgreeWithSingleSolves(Backend backend) {
    for (int n : new int[] {67, 163}) {
      assertAgreesWithSingleSolves(BatchSolver.lu(n), Systems.random(3, n), backend);
      assertAgreesWithSingleSolves(BatchSolver.cholesky(n), Systems.definite(2, n), backend);
    }
  }

  /** On a device, their factors no longer fit in shared memory. */
  @OnEveryBackend
  void oneSystemOfOrder77AgreesWithASingleSolve(Backend backend) {
    assertAgreesWithSingleSolves(BatchSolver.lu(77), Systems.random(1, 77), backend);
  }

  @OnEveryBackend
  void structuredSystemsAgreeWithSingleSolves(Backend backend) {
    assertAgreesWithSingleSolves(
        BatchSolver.tridiagonal(23), Systems.banded(19, 23, 1, 1), backend);
    assertAgreesWithSingleSolves(
        BatchSolver.banded(14, 3, 2), Systems.banded(11, 14, 3, 2).withRhsCount(2), backend);
    assertAgreesWithSingleSolves(
        BatchSolver.lowerTriangular(6), Systems.dense(11, 6, (i, j) -> i < j ? 0 : 2 + j), backend);
    assertAgreesWithSingleSolves(
        BatchSolver.upperTriangular(6), Systems.dense(11, 6, (i, j) -> i > j ? 0 : 2 + i), backend);
    assertAgreesWithSingleSolves(
        BatchSolver.lu(CONVECTION), Systems.shifted(11, CONVECTION).withRhsCount(2), backend);
  }

  @OnEveryBackend
  void theSharedAnalysisFindsPivotsOffTheDiagonal(Backend backend) {
    SparseMatrix cycle =
        DenseMatrix.of(9, 9, (i, j) -> j == (i + 1) % 9 ? 4 : j == (i + 4) % 9 ? 1 : 0).toSparse();
    assertAgreesWithSingleSolves(BatchSolver.lu(cycle), Systems.shifted(3, cycle), backend);
    double[] ones = CONVECTION.values();
    Arrays.fill(ones, 1);
    assertAgreesWithSingleSolves(
        BatchSolver.lu(CONVECTION.withValues(ones)), Systems.shifted(3, CONVECTION), backend);
  }

  @OnEveryBackend
  void eachSystemOfAnIterationStopsByItself(Backend backend) {
    for (BatchPreconditioner preconditioner : BatchPreconditioner.values()) {
      assertConverges(BatchSolver.cg(POISSON, preconditioner), POISSON, backend);
      assertConverges(BatchSolver.biCgStab(CONVECTION, preconditioner), CONVECTION, backend);
      assertConverges(BatchSolver.gmres(CONVECTION, preconditioner, 7), CONVECTION, backend);
    }
  }

  private static void assertConverges(BatchSolver solver, SparseMatrix pattern, Backend backend) {
    Systems systems = Systems.shifted(5, pattern);
    BatchSolution solution = solver.tolerance(1e-10).solve(systems.a(), systems.b(), backend);
    for (int s = 0; s < 5; s++) {
      double[] b = systems.part(systems.b(), s).column(0);
      assertThat(Norms.euclidean(Checks.residual(systems.matrices().get(s), solution.x(s), b)))
          .isLessThanOrEqualTo(1.0001e-10 * Norms.euclidean(b));
    }
    assertThat(solution.iterations(4)).isPositive().isLessThan(solution.iterations(0));
  }

  @OnEveryBackend
  void storedFactorsSolveOftenAndOwnTheirMatrices(Backend backend) {
    Systems systems = Systems.random(19, 5).withRhsCount(2);
    BatchSolver solver = BatchSolver.lu(5).rightHandSides(2).chunkSize(7);
    double[] a = systems.a();
    Arrays.fill(a, 25, 50, 0);
    double[] expected = solver.solve(a, systems.b(), backend).xOrNan();
    try (BatchFactorization factors = solver.factor(a, backend)) {
      Arrays.fill(a, 1);
      IntStream.range(0, 4)
          .parallel()
          .mapToObj(run -> factors.solve(systems.b()))
          .forEach(
              solution -> {
                assertThat(solution.xOrNan()).isEqualTo(expected);
                assertThat(solution.status(1)).isEqualTo(BatchStatus.SINGULAR);
              });
      assertThatIllegalArgumentException().isThrownBy(() -> factors.solve(new double[10]));
    }
  }

  @OnEveryBackend
  void matricesTimesTheirInversesAreIdentities(Backend backend) {
    double[] a = Systems.random(19, 5).a();
    double[] inverses = BatchSolver.lu(5).chunkSize(7).invert(a, backend).x();
    assertThat(Batches.multiply(5, 5, 5, a, inverses, backend))
        .containsExactly(Systems.dense(19, 5, (i, j) -> i == j ? 1 : 0).a(), within(1e-12));
    assertThat(Batches.multiply(1, 2, 2, new double[] {1, 2}, new double[] {3, 4, 5, 6}, backend))
        .containsExactly(13, 16);
  }

  @OnEveryBackend(except = "cuda")
  void largeProductsAreRight(Backend backend) {
    double[] a = Systems.dense(2, 101, (i, j) -> i + 1).a();
    double[] b = Systems.dense(2, 101, (i, j) -> j).a();
    assertThat(Batches.multiply(101, 101, 101, a, b, backend))
        .containsExactly(Systems.dense(2, 101, (i, j) -> 101.0 * (i + 1) * j).a(), within(0.0));
  }

  @OnEveryBackend
  void mixedSizesComeBackInTheCallersOrder(Backend backend) {
    Random random = new Random(1);
    int[] orders = {3, 1, 5, 3, 0, 5, 3, 2};
    double[][] a = new double[orders.length][];
    double[][] b = new double[orders.length][];
    Arrays.setAll(
        a, s -> s == 7 ? new double[4] : random.doubles((long) orders[s] * orders[s]).toArray());
    Arrays.setAll(b, s -> random.doubles(orders[s] * (s == 3 ? 2L : 1L)).toArray());

    BatchSolution all = Batches.solveMixed(BatchSolver::lu, a, b, backend);

    assertThat(all.failed()).isOne();
    assertThat(all.status(7)).isEqualTo(BatchStatus.SINGULAR);
    for (int s = 0; s < 7; s++) {
      BatchSolver alone = BatchSolver.lu(orders[s]).rightHandSides(s == 3 ? 2 : 1);
      assertThat(all.x(s)).isEqualTo(alone.solve(a[s], b[s], backend).x());
    }
  }

  @OnEveryBackend
  void aStreamMayRefillItsArrays(Backend backend) {
    Systems systems = Systems.random(15, 4);
    double[] expected = BatchSolver.lu(4).solve(systems.a(), systems.b(), backend).x();
    double[] a = new double[5 * 16];
    double[] b = new double[5 * 4];
    var chunks =
        IntStream.of(0, 1, -1, 2)
            .mapToObj(
                chunk -> {
                  if (chunk < 0) {
                    return Batch.of(new double[0], new double[0]);
                  }
                  System.arraycopy(systems.a(), chunk * a.length, a, 0, a.length);
                  System.arraycopy(systems.b(), chunk * b.length, b, 0, b.length);
                  return Batch.of(a, b);
                });
    List<BatchSolution> solutions = new ArrayList<>();

    BatchSolver.lu(4).chunkSize(3).solve(chunks.iterator(), solutions::add, backend);

    assertThat(solutions).extracting(BatchSolution::count).containsExactly(5, 5, 0, 5);
    assertThat(solutions.stream().flatMapToDouble(each -> Arrays.stream(each.x())).toArray())
        .isEqualTo(expected);
  }

  @OnEveryBackend
  void progressIsReportedAndAnInterruptStopsTheWork(Backend backend) {
    Systems systems = Systems.random(10, 2);
    List<Double> reports = new ArrayList<>();
    BatchSolver solver = BatchSolver.lu(2).chunkSize(2);
    solver.progress((phase, done) -> reports.add(done)).solve(systems.a(), systems.b(), backend);
    assertThat(reports).containsExactly(0.2, 0.4, 0.6, 0.8, 1.0);

    BatchSolver stopping = solver.progress((phase, done) -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> stopping.solve(systems.a(), systems.b(), backend))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @OnEveryBackend
  void shapesThatDisagreeAreRefused(Backend backend) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BatchSolver.lu(2).solve(new double[8], new double[6], backend))
        .withMessage("a holds 2 matrices, but b holds right-hand sides for 3, at 1 to a system");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BatchSolver.lu(2).solve(new double[7], new double[4], backend))
        .withMessageContaining("a has 7 entries");
    assertThatIllegalArgumentException().isThrownBy(() -> BatchSolver.lu(50_000));
    assertThatIllegalArgumentException().isThrownBy(() -> BatchSolver.lu(2).tolerance(1e-3));
    assertThat(BatchSolver.lu(3).solve(new double[0], new double[0], backend).x()).isEmpty();
  }
}
