package dev.echelon.cli.check;

import dev.echelon.Echelon;
import dev.echelon.Solver;
import dev.echelon.kernels.BackendException;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseBuilder;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.solution.Solution;
import java.util.List;
import java.util.Random;

/** A solve by each family of methods. */
final class SolverChecks {
  private SolverChecks() {}

  static List<BackendCheck> all() {
    Random random = new Random(1);
    Matrix general =
        DenseMatrix.of(300, 300, (i, j) -> random.nextDouble(-1, 1) + (j == 7 * i % 300 ? 30 : 0));
    Matrix tall = DenseMatrix.of(150, 70, (i, j) -> random.nextDouble(-1, 1));
    Matrix poisson = Gallery.poisson2d(12);
    Matrix flow = Gallery.convectionDiffusion(12, 10, 5);
    return List.of(
        direct("dense", "lu", general),
        direct("dense", "cholesky", poisson.toDense()),
        direct("dense", "qr", tall),
        direct("sparse", "lu", flow),
        direct("sparse", "cholesky", Gallery.poisson3d(10)),
        direct("sparse", "ldlt", saddlePoint(flow)),
        iterative("cg", "jacobi", poisson),
        iterative("cg", "ic0", poisson),
        iterative("gmres", "ilu0", flow),
        iterative("bicgstab", "ilu0", flow));
  }

  /** [0 B; Bᵀ 0], which needs 2×2 pivots. */
  private static Matrix saddlePoint(Matrix b) {
    int n = b.rows();
    SparseBuilder builder = SparseMatrix.builder(2 * n, 2 * n);
    b.forEachEntry((i, j, value) -> builder.add(i, n + j, value).add(n + j, i, value));
    return builder.build();
  }

  private static BackendCheck direct(String storage, String method, Matrix a) {
    return check(storage + " " + method, Echelon.solver().method(method), a);
  }

  private static BackendCheck iterative(String method, String preconditioner, Matrix a) {
    Solver solver =
        Echelon.solver()
            .method(method)
            .preconditioner(preconditioner)
            .tolerance(BackendCheck.RESIDUAL);
    return check(method + " with " + preconditioner, solver.maxIterations(a.rows()), a);
  }

  private static BackendCheck check(String name, Solver solver, Matrix a) {
    double[] b = new Random(2).doubles(a.rows(), -1, 1).toArray();
    return new BackendCheck(
        name,
        BackendCheck.SOLVE_TOLERANCE,
        backend -> {
          Solution solution = solver.backend(backend).solve(a, b);
          // A guard that steps in on an easy problem has covered up a wrong kernel.
          if (solution.fallback().isPresent()) {
            throw new BackendException(solution.fallback().get(), null);
          }
          return List.of(solution.x());
        });
  }
}
