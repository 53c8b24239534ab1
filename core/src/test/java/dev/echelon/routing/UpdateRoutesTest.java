package dev.echelon.routing;

import static dev.echelon.testing.Checks.assertBackwardStable;
import static dev.echelon.testing.Checks.assertMinimiser;
import static dev.echelon.testing.Samples.matrix;
import static dev.echelon.testing.Samples.ones;
import static dev.echelon.testing.Samples.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.Echelon;
import dev.echelon.Solver;
import dev.echelon.io.MatrixFiles;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.Matrix;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.testing.OnEveryBackend;
import dev.echelon.testing.RealMatrices;
import dev.echelon.testing.Samples;
import dev.echelon.testing.TestBackends;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpdateRoutesTest {
  @OnEveryBackend
  void solvesByName(Backend backend) {
    Matrix a = Samples.sparse(30, 3, 1);
    for (String name : List.of("markowitz-lu", "implicit-lu")) {
      Solver solver = Echelon.solver().method(name).backend(backend);
      Solution solution = solver.solve(a, ones(30));
      assertBackwardStable(solution, a, ones(30));
      assertThat(solution.method()).isEqualTo(name);
      assertThat(solver.solve(matrix("1 2; 2 4"), ones(2)).status()).isEqualTo(Status.SINGULAR);
    }
  }

  @OnEveryBackend
  void leastSquaresWithEqualColumnsGoesToQr(Backend backend) {
    Matrix a = matrix("1 1 2; 2 2 1; 3 3 5; 4 4 0");
    Solution solution = Echelon.solver().method("markowitz-lu").backend(backend).solve(a, ones(4));

    assertMinimiser(solution, a, ones(4));
    assertThat(solution.rank()).hasValue(2);
    assertThat(solution.fallback()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"west0479.mtx.gz", "well1033.mtx.gz", "lp_e226.mtx.gz"})
  void markowitzSolvesRealMatricesOfEveryShape(String file) throws IOException {
    Matrix a = MatrixFiles.readSparse(RealMatrices.path(file));
    double[] b = vector(a.rows(), 1);
    Solution solution =
        Echelon.solver().method("markowitz-lu").backend(TestBackends.get("simd")).solve(a, b);

    assertThat(solution.fallback()).isEmpty();
    if (a.rows() == a.cols()) {
      assertBackwardStable(solution, a, b);
    } else {
      assertMinimiser(solution, a, b);
    }
  }
}
