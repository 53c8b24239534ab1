package dev.echelon.batch;

import static dev.echelon.batch.BatchPreconditioner.ILU0;
import static dev.echelon.batch.BatchPreconditioner.JACOBI;
import static dev.echelon.batch.BatchPreconditioner.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.echelon.catalog.Choice;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.testing.OnEveryBackend;
import org.junit.jupiter.api.Test;

class NamedBatchTest {
  private static final SparseMatrix PATTERN = Gallery.poisson2d(3);

  @OnEveryBackend
  void everyNameSolvesDenseSystems(Backend backend) {
    Systems systems = Systems.definite(3, 5);
    for (Choice method : BatchSolver.methods()) {
      BatchSolution solution =
          BatchSolver.named(method.name(), 5, NONE).solve(systems.a(), systems.b(), backend);

      assertThat(solution.failed()).as(method.name()).isZero();
      assertThat(solution.worstBackwardError()).as(method.name()).isLessThan(1e-8);
    }
  }

  @OnEveryBackend
  void aNameGivesTheBitsOfItsFactory(Backend backend) {
    Systems systems = Systems.shifted(3, PATTERN);
    BatchSolver[][] twins = {
      {BatchSolver.named("auto", PATTERN, NONE), BatchSolver.lu(PATTERN)},
      {BatchSolver.named("cg", PATTERN, JACOBI), BatchSolver.cg(PATTERN, JACOBI)},
      {BatchSolver.named("bicgstab", PATTERN, ILU0), BatchSolver.biCgStab(PATTERN, ILU0)},
      {BatchSolver.named(" GMRES:2 ", PATTERN, ILU0), BatchSolver.gmres(PATTERN, ILU0, 2)}
    };
    for (BatchSolver[] pair : twins) {
      assertThat(pair[0].solve(systems.a(), systems.b(), backend).x())
          .containsExactly(pair[1].solve(systems.a(), systems.b(), backend).x());
    }
  }

  @Test
  void aSolverReportsItsNameInFull() {
    assertThat(
            BatchSolver.methods().stream()
                .map(m -> BatchSolver.named(m.name(), 2, NONE).toString()))
        .containsExactly("lu", "lu", "cholesky", "cg", "bicgstab", "gmres:30");
    assertThat(BatchSolver.lu(PATTERN)).hasToString("lu");
    assertThat(BatchSolver.tridiagonal(4)).hasToString("band");
    assertThat(BatchSolver.upperTriangular(4)).hasToString("substitution");
  }

  @Test
  void aWrongChoiceIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BatchSolver.named("cholesy", 2, NONE))
        .withMessage("unknown batch method 'cholesy'; did you mean cholesky?");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BatchSolver.named("gmres:0", 2, NONE))
        .withMessageContaining("restart length");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BatchSolver.named("lu", 2, JACOBI))
        .withMessageContaining("a preconditioner needs the method cg");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BatchSolver.named("cholesky", PATTERN, NONE))
        .withMessageContaining("with a pattern, use lu or cg");
  }
}
