package dev.echelon.routing;

import static dev.echelon.testing.Checks.assertBackwardStable;
import static dev.echelon.testing.Samples.matrix;
import static dev.echelon.testing.Samples.rowSums;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.echelon.Echelon;
import dev.echelon.io.MatrixFiles;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.Matrix;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.testing.OnEveryBackend;
import dev.echelon.testing.RealMatrices;
import dev.echelon.testing.Samples;
import dev.echelon.testing.TestBackends;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class StructuredRoutesTest {
  private static Solution solve(String method, Matrix a, Backend backend) {
    return Echelon.solver().method(method).backend(backend).solve(a, rowSums(a));
  }

  @OnEveryBackend
  void bandTakesAnySquareMatrix(Backend backend) {
    for (Matrix a : List.of(Gallery.poisson2d(6), matrix("1 2; 2 1"), Samples.sparse(30, 2, 1))) {
      Solution solution = solve("band", a, backend);
      assertBackwardStable(solution, a, rowSums(a));
      assertThat(solution.method()).isEqualTo("band");
    }
    assertThat(solve("band", matrix("1 1; 1 1"), backend).status()).isEqualTo(Status.SINGULAR);
  }

  @OnEveryBackend
  void minimalStorageSaysWhenItCannotApply(Backend backend) {
    assertThat(solve("minimal-storage", matrix("1 2; 2 1"), backend).message())
        .contains("not positive definite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve("minimal-storage", matrix("1 2 3; 4 5 6"), backend))
        .withMessage("minimal-storage needs a square matrix, not 2x3");
  }

  @Test
  void bothSolveRealFiles() throws IOException {
    Backend backend = TestBackends.get("simd");
    for (String pair :
        List.of("band west0479", "band nos7", "minimal-storage nos7", "minimal-storage 1138_bus")) {
      String[] words = pair.split(" ", -1);
      Matrix a = MatrixFiles.readSparse(RealMatrices.path(words[1] + ".mtx.gz"));
      Solution solution = solve(words[0], a, backend);
      assertBackwardStable(solution, a, rowSums(a));
      assertThat(solution.method()).isEqualTo(words[0]);
    }
  }
}
