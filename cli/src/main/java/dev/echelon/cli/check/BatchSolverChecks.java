package dev.echelon.cli.check;

import dev.echelon.batch.BatchFactorization;
import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.batch.BatchSolution;
import dev.echelon.batch.BatchSolver;
import dev.echelon.kernels.BackendException;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A batch by each method, at sizes that give a system a thread, a warp and a block of a GPU. */
final class BatchSolverChecks {
  private BatchSolverChecks() {}

  static List<BackendCheck> all() {
    SparseMatrix grid = Gallery.poisson2d(5);
    double[] tridiagonal = new double[3 * 20];
    Arrays.setAll(tridiagonal, k -> k % 3 == 1 ? 3 : -1);
    return List.of(
        check("lu of order 4", BatchSolver.lu(4), dominant(4), 37),
        check("lu of order 19", BatchSolver.lu(19), dominant(19), 9),
        check("cholesky", BatchSolver.cholesky(40), dominant(40), 3),
        check("tridiagonal", BatchSolver.tridiagonal(20), tridiagonal, 37),
        check("sparse lu", BatchSolver.lu(grid), grid.values(), 9),
        check(
            "cg",
            BatchSolver.cg(grid, BatchPreconditioner.JACOBI).tolerance(BackendCheck.RESIDUAL),
            grid.values(),
            5),
        check(
            "bicgstab",
            BatchSolver.biCgStab(grid, BatchPreconditioner.ILU0).tolerance(BackendCheck.RESIDUAL),
            grid.values(),
            5),
        check(
            "gmres",
            BatchSolver.gmres(grid, BatchPreconditioner.NONE, 20).tolerance(BackendCheck.RESIDUAL),
            grid.values(),
            5));
  }

  private static double[] dominant(int n) {
    return DenseMatrix.of(n, n, (i, j) -> i == j ? n : Math.cos(i * j + 1.0)).toColumnMajor();
  }

  private static double[] random(int length) {
    return new Random(length).doubles(length, -1, 1).toArray();
  }

  /** System s is s + 1 times the model. It is solved in one pass, and again from stored factors. */
  private static BackendCheck check(String name, BatchSolver solver, double[] model, int count) {
    double[] a = new double[count * model.length];
    Arrays.setAll(a, k -> model[k % model.length] * Math.floor(1 + (double) k / model.length));
    double[] b = random(count * solver.order());
    return new BackendCheck(
        "batched " + name,
        BackendCheck.SOLVE_TOLERANCE,
        backend -> {
          try (BatchFactorization stored = solver.factor(a, backend)) {
            return List.of(answer(solver.solve(a, b, backend)), answer(stored.solve(b)));
          }
        });
  }

  /** A second try on an easy system has covered up a wrong kernel. */
  private static double[] answer(BatchSolution solution) {
    if (solution.retried() > 0) {
      throw new BackendException(solution.retried() + " systems had to be solved again", null);
    }
    return solution.x();
  }
}
