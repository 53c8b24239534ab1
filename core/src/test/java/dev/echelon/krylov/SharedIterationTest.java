package dev.echelon.krylov;

import static dev.echelon.testing.Samples.vector;

import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.precond.Ilu;
import dev.echelon.precond.Preconditioner;
import dev.echelon.sparse.SparseLu;
import dev.echelon.testing.Crowd;
import dev.echelon.testing.OnEveryBackend;
import org.junit.jupiter.api.Tag;

/** Threads that share a method, a matrix, a preconditioner that is set up, and a backend. */
@Tag("slow")
class SharedIterationTest {
  private static final SparseMatrix DEFINITE = Gallery.poisson2d(4);
  private static final Matrix GENERAL = Gallery.convectionDiffusion(4, 3, 1);

  @OnEveryBackend
  void everyMethodGivesTheBitsOfOneThread(Backend backend) {
    LinearOperator inverse = Ilu.zeroFill().setUp(DEFINITE);
    for (IterativeSolver method : Methods.ALL) {
      assertSharable(method.preconditioner(inverse), DEFINITE, backend);
    }
  }

  @OnEveryBackend
  void soDoesEveryPreconditioner(Backend backend) {
    for (Preconditioner preconditioner : Methods.PRECONDITIONERS) {
      assertSharable(
          Gmres.restart(5).preconditioner(preconditioner.setUp(DEFINITE)), DEFINITE, backend);
    }
  }

  @OnEveryBackend
  void soDoTheFactorsOfANearbyMatrix(Backend backend) {
    try (Factorization factors = SparseLu.analyze(DEFINITE).factor(DEFINITE, backend)) {
      assertSharable(BiCg.standard().preconditioner(factors), GENERAL, backend);
    }
  }

  @OnEveryBackend(except = "cuda")
  void soDoesALargeProblem(Backend backend) {
    Matrix a = Gallery.poisson3d(26);
    assertSharable(Cg.standard().preconditioner(Ilu.zeroFill().setUp(a)), a, backend);
  }

  /** A few steps show a race as well as many, and an emulated device is slow. */
  private static void assertSharable(IterativeSolver method, Matrix a, Backend backend) {
    IterativeSolver brief = method.maxIterations(3);
    Crowd.assertSameBits(
        thread ->
            brief
                .solve(a, vector(a.rows(), thread), backend)
                .bestIterate()
                .orElseThrow()
                .toColumnMajor());
  }
}
