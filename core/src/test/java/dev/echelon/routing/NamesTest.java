package dev.echelon.routing;

import static dev.echelon.testing.Checks.assertConverged;
import static dev.echelon.testing.Samples.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.Echelon;
import dev.echelon.Solver;
import dev.echelon.catalog.Choice;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseBuilder;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.solution.Solution;
import dev.echelon.testing.OnEveryBackend;

/** Whatever a registry lists is tried here, so a new entry needs no line of its own. */
class NamesTest {
  private static final Matrix POISSON = Gallery.poisson2d(6);
  private static final double[] B = vector(36, 1);

  @OnEveryBackend
  void everyMethodSolvesUnderItsOwnName(Backend backend) {
    // A positive diagonal is the one matrix that is both definite and triangular.
    SparseBuilder diagonal = SparseMatrix.builder(36, 36);
    for (int i = 0; i < 36; i++) {
      diagonal.add(i, i, 2 + i % 5);
    }
    Matrix a = diagonal.build();
    for (Choice method : Echelon.methods()) {
      Solution solution = Echelon.solver().backend(backend).method(method.name()).solve(a, B);

      assertConverged(solution, a, B, 1e-8);
      if (!method.name().equals("auto")) {
        assertThat(solution.method()).matches(method.name() + "(:.*)?");
      }
    }
  }

  @OnEveryBackend
  void everyPreconditionerServesUnderItsOwnName(Backend backend) {
    Solver gmres = Echelon.solver().backend(backend).method("gmres");
    for (Choice preconditioner : Echelon.preconditioners()) {
      Solution solution = gmres.preconditioner(preconditioner.name()).solve(POISSON, B);

      assertConverged(solution, POISSON, B, 1e-8);
      assertThat(solution.preconditioner().orElseThrow()).matches(preconditioner.name() + "(:.*)?");
    }
  }

  @OnEveryBackend
  void everyOrderingIsUsed(Backend backend) {
    for (Choice ordering : Echelon.orderings()) {
      Solution solution =
          Echelon.solver().backend(backend).ordering(ordering.name()).solve(POISSON, B);

      assertThat(solution.backwardError()).as(ordering.name()).isLessThan(1e-15);
      assertThat(solution.warnings()).as(ordering.name()).isEmpty();
    }
  }
}
