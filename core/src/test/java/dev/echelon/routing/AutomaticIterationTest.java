package dev.echelon.routing;

import static dev.echelon.testing.Checks.assertConverged;
import static dev.echelon.testing.Samples.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.solution.Solution;
import dev.echelon.testing.Samples;
import org.junit.jupiter.api.Test;

class AutomaticIterationTest {
  private static final double[] B = vector(36, 1);

  @Test
  void theAutomaticIterationGetsPastAFailure() {
    Matrix scrambled = Samples.sparse(36, 3, 1);
    try (Job job = new Job(new Request(), scrambled, DenseMatrix.ofColumn(B))) {
      Solution solution = new AutomaticIteration(job).solve();
      assertConverged(solution, scrambled, B, 1e-8);
      assertThat(solution.warnings()).singleElement().asString().contains("gmres:30 with ilu0");
    }
  }
}
