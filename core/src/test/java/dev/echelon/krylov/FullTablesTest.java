package dev.echelon.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Engine;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.longrecurrence.AzOrthominEngine;
import dev.echelon.krylov.internal.longrecurrence.Retention;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.solution.Solution;
import dev.echelon.testing.Checks;
import dev.echelon.testing.OnEveryBackend;
import dev.echelon.testing.Samples;
import dev.echelon.testing.Stencils;
import dev.echelon.testing.Stencils.Problem;
import dev.echelon.testing.TestBackends;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Every row of the papers' tables, of which {@link PublishedCountsTest} takes a sample. */
@Tag("slow")
class FullTablesTest {
  @OnEveryBackend(except = "cuda")
  void elmansTablesOnStability(Backend backend) {
    Arrays.stream(Counts.STABILITY).forEach(row -> Counts.checkStability(row, backend));
  }

  @OnEveryBackend(except = "cuda")
  void elmansTablesOnTheOutflowProblems(Backend backend) {
    for (int grid = 0; grid < 3; grid++) {
      for (int[] row : Counts.OUTFLOW) {
        Counts.checkOutflow(row, grid, backend);
      }
    }
  }

  @OnEveryBackend(except = "cuda")
  void mcrOnIndefiniteHelmholtzProblems(Backend backend) {
    Arrays.stream(Counts.HELMHOLTZ).forEach(row -> Counts.checkHelmholtz(row, backend));
  }

  @OnEveryBackend(except = "cuda")
  void ocTradesDegreeForOrder(Backend backend) {
    Counts.checkOc(6, 1, 55, 80, backend);
    Counts.checkOc(3, 5, 49, 72, backend);
    for (int[] row : new int[][] {{2, 37}, {3, 29}, {4, 24}, {6, 19}, {10, 14}}) {
      int slack = (int) (0.15 * row[1]);
      Counts.checkOc(6, row[0], row[1] - slack, row[1] + slack, backend);
    }
  }

  /** Abe and Zhang, §4. */
  @OnEveryBackend(except = "cuda")
  void azOrthominReachesTheLeastResidual(Backend backend) {
    for (double d : new double[] {0.5, 1.5}) {
      Problem problem = Stencils.abeZhang(100, d, /* periodic= */ true);
      IterativeSolver solver = AzOrthomin.truncated(50).tolerance(0);
      Solution az =
          solver.maxIterations(d < 1 ? 600 : 750).solve(problem.a(), problem.b(), backend);
      Solution plain = Counts.solve(Orthomin.truncated(50).maxIterations(50), problem, backend);
      double[] history = az.residualHistory();
      assertThat(history[50]).isCloseTo(plain.relativeResidual(), withinPercentage(1e-6));
      assertThat(history[history.length - 2] * Norms.euclidean(problem.b()))
          .isCloseTo(1e-6, withinPercentage(1));
    }
  }

  /**
   * The bare recurrence, with no rule to stop or restart it. How long it holds depends on rounding:
   * with the arithmetic of the simd backend it drifts after 1,500 steps or more.
   */
  @Test
  void azOrthominHoldsTheLeastResidualFor3000Steps() {
    for (double d : new double[] {0.5, 1.5}) {
      Problem problem = Stencils.abeZhang(100, d, /* periodic= */ true);
      double size = Norms.euclidean(problem.b());
      try (Scope scope = new Scope(TestBackends.get("reference"))) {
        var system = new PreconditionedSystem(problem.a(), 0, null, null, scope);
        Engine engine = new AzOrthominEngine(system, new Retention(50, false), scope);
        engine.start(scope.upload(Samples.scaled(problem.b(), 1 / size), 10_000, 1));
        for (int step = 1; step < 3000; step++) {
          engine.step(0);
        }
        assertThat(size * engine.step(0)).isCloseTo(1e-6, withinPercentage(1));
        double[] x = Samples.scaled(scope.backend().memory().read(engine.correction()), size);
        assertThat(Norms.euclidean(Checks.residual(problem.a(), x, problem.b()))).isLessThan(2e-5);
      }
    }
  }

  @OnEveryBackend(except = "cuda")
  void azOrthominLevelsOffWithNeumannEnds(Backend backend) {
    Problem problem = Stencils.abeZhang(100, 0.5, /* periodic= */ false);
    IterativeSolver solver = AzOrthomin.truncated(50).tolerance(0).maxIterations(3000);
    Solution solution = solver.solve(problem.a(), problem.b(), backend);
    assertThat(solution.relativeResidual() * Norms.euclidean(problem.b()))
        .isBetween(0.99e-6, 1.05e-6);
  }
}
