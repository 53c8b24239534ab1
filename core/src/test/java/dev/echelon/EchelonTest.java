package dev.echelon;

import static dev.echelon.testing.Checks.assertBackwardStable;
import static dev.echelon.testing.Checks.assertConverged;
import static dev.echelon.testing.Checks.assertMinimiser;
import static dev.echelon.testing.Samples.matrix;
import static dev.echelon.testing.Samples.ones;
import static dev.echelon.testing.Samples.rowSums;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.testing.OnEveryBackend;
import dev.echelon.testing.Samples;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class EchelonTest {
  @OnEveryBackend
  void autoChoosesByShapeAndDefiniteness(Backend backend) {
    Solver solver = Echelon.solver().backend(backend);

    assertThat(solver.solve(matrix("2 1; 1 2"), ones(2)).method()).isEqualTo("cholesky");
    assertThat(solver.solve(matrix("1 2; 3 4"), ones(2)).method()).isEqualTo("lu");
    assertThat(solver.solve(matrix("1 0; 3 4"), ones(2)).method()).isEqualTo("substitution");
    assertThat(solver.solve(matrix("1; 2"), ones(2)).method()).isEqualTo("qr");
    assertThat(solver.solve(Samples.paths(20, 5, 1), ones(20)).method()).isEqualTo("cholesky");
    assertThat(solver.solve(Samples.paths(20, 5, -0.5), ones(20)).method()).isEqualTo("ldlt");
    assertBackwardStable(solver.solve(matrix("1 2; 2 1"), ones(2)), matrix("1 2; 2 1"), ones(2));
  }

  @OnEveryBackend
  void everyMethodTakesEitherStorage(Backend backend) {
    Matrix sparse = Gallery.poisson2d(6);
    for (String method :
        List.of(
            "auto", "lu", "cholesky", "ldlt", "qr", "static-lu", "cg", "gmres:20", "bicgstab")) {
      for (Matrix a : List.of(sparse, sparse.toDense())) {
        Solution solution = Echelon.solver().backend(backend).method(method).solve(a, ones(36));
        assertConverged(solution, a, ones(36), 1e-8);
        assertThat(solution.backend()).isEqualTo(backend.name());
        assertThat(solution.warnings()).isEmpty();
        assertThat(solution.time(Phase.TOTAL))
            .isGreaterThanOrEqualTo(solution.time(Phase.SOLVE).plus(solution.time(Phase.FACTOR)));
      }
    }
  }

  @OnEveryBackend
  void aSingularSystemFailsOrWarnsUnlessLeastSquaresIsWanted(Backend backend) {
    Solver solver = Echelon.solver().backend(backend);
    Matrix a = matrix("1 2 3; 4 5 6; 7 8 9");
    double[] b = {1, 0, 0};
    for (Solver variant : List.of(solver, solver.method("qr"), solver.ordering("amd"))) {
      Solution solution = variant.solve(a, b);
      assertThat(solution.message() + solution.warnings()).contains("singular");
    }
    assertMinimiser(solver.leastSquares(true).solve(a, b), a, b);
    Matrix paths = Samples.paths(40, 8, 0);
    Solution sparse = solver.leastSquares(true).ordering("rcm").solve(paths, Samples.vector(40, 1));
    assertMinimiser(sparse, paths, Samples.vector(40, 1));
    assertThat(sparse.warnings()).singleElement().asString().contains("rank 35, not 40");
    assertThat(solver.solve(SparseMatrix.builder(9, 9).build(), new double[9]).status())
        .isEqualTo(Status.SINGULAR);
  }

  @OnEveryBackend
  void qrTakesOverWhenGrowthRuinsPartialPivoting(Backend backend) {
    int n = 200;
    Matrix a =
        DenseMatrix.of(
            n, n, (i, j) -> i == j ? 1 : j == n - 1 ? 1 + Math.sin(i) / 2 : i > j ? -0.97 : 0);
    double[] b = Samples.vector(n, 1);

    Solution solution = Echelon.solver().backend(backend).method("lu").solve(a, b);

    assertBackwardStable(solution, a, b);
    assertThat(solution.method()).isEqualTo("qr");
    assertThat(solution.fallback()).hasValue("lu was inaccurate, so qr took over");
  }

  @Test
  void aPreconditionerAsksAutoForAnIteration() {
    Solver solver = Echelon.solver().preconditioner("ilu0");

    assertThat(solver.solve(Gallery.poisson2d(5), ones(25)).method()).isEqualTo("cg");
    assertThat(solver.solve(Gallery.convectionDiffusion(5, 3, 3), ones(25)).method())
        .isEqualTo("gmres:30");
  }

  @Test
  void aFactorThatCannotFitIsRefusedOrElseAvoided() {
    Matrix a = Samples.arrow(200_000);
    Solver tipFirst = Echelon.solver().ordering("natural");

    assertThatThrownBy(() -> tipFirst.method("cholesky").solve(a, rowSums(a)))
        .isInstanceOf(InsufficientMemoryException.class)
        .hasMessageContainingAll("320.0 GB", "try more memory");
    Solution automatic = tipFirst.solve(a, rowSums(a));
    assertConverged(automatic, a, rowSums(a), 1e-8);
    assertThat(automatic.warnings())
        .anyMatch(warning -> warning.contains("an iteration took over"));
  }

  @OnEveryBackend
  void anAnswerTooLargeToReproduceItsRightHandSideIsNotQuiet(Backend backend) {
    Solution solution =
        Echelon.solver()
            .backend(backend)
            .solve(Samples.paths(200, 200, 2e-14), Samples.vector(200, 3));

    assertThat(solution.conditionEstimate().orElseThrow()).isLessThan(1e15);
    assertThat(solution.warnings()).singleElement().asString().contains("singular or nearly so");
  }

  @Test
  void leastSquaresIteratesWhenOneDenseRowWouldFillR() {
    int n = 100_000;
    var builder = SparseMatrix.builder(n + 1, n);
    for (int j = 0; j < n; j++) {
      builder.add(j, j, 1).add(n, j, 0.01);
    }

    Solution solution = Echelon.solve(builder.build(), ones(n + 1));

    assertThat(solution.status()).isEqualTo(Status.LEAST_SQUARES);
    assertThat(solution.x()[0]).isCloseTo(1.01 / 11, within(1e-8));
    assertThat(solution.warnings()).anyMatch(warning -> warning.contains("an iteration took over"));
  }

  @OnEveryBackend
  void anEliminationNeverPassesOffAHugeAnswerAsAMinimiser(Backend backend) {
    Solver solver = Echelon.solver().backend(backend).leastSquares(true);
    double[] b = {1, 0, 0};
    for (Matrix a :
        List.of(matrix("0.1 0.2 0.3; 0.2 0.5 0.8; 0.3 0.8 1.3"), Samples.paths(3, 3, 0))) {
      double[] shortest = solver.solve(a, b).x();
      for (String method : List.of("lu", "cholesky", "ldlt", "static-lu", "band")) {
        Solution solution = solver.method(method).solve(a, b);
        assertThat(solution.x()).containsExactly(shortest, within(1e-12));
        assertThat(solution.fallback().orElseThrow()).endsWith("qr took over");
      }
    }
    assertThat(solver.method("lu").solve(matrix("2 1; 1 3"), ones(2)).method()).isEqualTo("lu");
  }

  @Test
  void unusedOptionsAreNotIgnoredQuietly() {
    Solver solver = Echelon.solver().tolerance(1e-3).preconditioner("jacobi").ordering("amd");

    assertThat(solver.method("lu").solve(Samples.arrow(9), ones(9)).warnings()).hasSize(2);
    assertThat(
            solver.method("cg").preconditioner("none").solve(Samples.arrow(9), ones(9)).warnings())
        .singleElement()
        .asString()
        .startsWith("the ordering");
  }

  @Test
  void aWrongNameGetsTheNearestRightOne() {
    Solver solver = Echelon.solver();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.method("choleski"))
        .withMessageContaining("did you mean cholesky?");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.preconditioner("multigrid"))
        .withMessageContaining("choose from none");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.method("gmres:x"))
        .withMessageContaining("whole number");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.method("lu:3"))
        .withMessageContaining("no parameters");
    assertThatIllegalArgumentException().isThrownBy(() -> solver.tolerance(-1));
  }

  @Test
  void longPathsDenseLinesAndManyComponentsSolve() {
    for (Matrix a :
        List.of(
            Samples.paths(1_000_000, 1_000_000, 1),
            Samples.arrow(200_000),
            Samples.paths(50_000, 2, 1))) {
      assertBackwardStable(Echelon.solve(a, rowSums(a)), a, rowSums(a));
    }
  }

  @Test
  @Tag("slow")
  void oneTwoAndThreeThreadsGiveTheSameBits() {
    assertSameBits(Echelon.solver().method("lu"), Samples.dense(700, 700, 1));
    assertSameBits(Echelon.solver().method("cholesky"), Gallery.poisson2d(27).toDense());
    assertSameBits(Echelon.solver().method("qr"), Samples.dense(900, 400, 1));
    assertSameBits(Echelon.solver(), Gallery.convectionDiffusion(120, 30, 10));
    assertSameBits(Echelon.solver().method("cg").preconditioner("ic0"), Gallery.poisson3d(45));
    for (String method : List.of("gmres:20", "bicgstab")) {
      assertSameBits(
          Echelon.solver().method(method).preconditioner("ilu0"),
          Gallery.convectionDiffusion(45, 30, 10, 5));
    }
  }

  private static void assertSameBits(Solver solver, Matrix a) {
    double[] b = Samples.vector(a.rows(), 2);
    BackendOptions simd = BackendOptions.defaults().name("simd");
    double[] serial = solver.backend(simd.threads(1)).solve(a, b).x();

    assertThat(solver.backend(simd.threads(2)).solve(a, b).x()).isEqualTo(serial);
    assertThat(solver.backend(simd.threads(3)).solve(a, b).x()).isEqualTo(serial);
  }
}
