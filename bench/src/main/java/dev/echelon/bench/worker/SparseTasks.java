package dev.echelon.bench.worker;

import dev.echelon.Solver;
import dev.echelon.bench.problem.Job;
import dev.echelon.bench.problem.Operands;
import dev.echelon.bench.worker.Task.Answer;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.SparseKernels;
import dev.echelon.kernels.SparsePlan;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.TriangularPlan;
import dev.echelon.krylov.Cg;
import dev.echelon.krylov.IterativeSolver;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.ordering.Ordering;
import dev.echelon.precond.Jacobi;
import dev.echelon.solution.Solution;
import dev.echelon.sparse.SparseCholesky;
import dev.echelon.sparse.SparseLdlt;
import dev.echelon.sparse.SparseLu;

/** Echelon's work on one sparse matrix. */
final class SparseTasks {
  private SparseTasks() {}

  /**
   * A matrix remembers facts such as its symmetry and its norms, so each run takes a new one, and
   * pays for the copy of the values.
   */
  private static SparseMatrix afresh(SparseMatrix a, Operands in) {
    return a.withValues(in.a());
  }

  static Task direct(Job job, Operands in, Backend backend, int threads) {
    SparseMatrix original = in.sparseMatrix();
    Ordering ordering = Ordering.auto().threads(threads);
    return Task.answering(
        () -> {
          SparseMatrix a = afresh(original, in);
          DirectMethod analysis =
              switch (job) {
                case SPARSE_CHOLESKY -> SparseCholesky.analyze(a, ordering);
                case SPARSE_LDLT -> SparseLdlt.analyze(a, ordering);
                default -> SparseLu.analyze(a, ordering);
              };
          try (Factorization factors = analysis.factor(a, backend)) {
            return new Answer(factors.applyInverse(in.b()), factors.nonzeros());
          }
        });
  }

  static Task checked(Operands in, Solver solver) {
    SparseMatrix a = in.sparseMatrix();
    return Task.answering(() -> new Answer(solver.solve(afresh(a, in), in.b()).x()));
  }

  static Task jacobiCg(Operands in, Backend backend) {
    SparseMatrix a = in.sparseMatrix();
    IterativeSolver cg =
        Cg.standard().preconditioner(Jacobi.diagonal()).tolerance(Job.CG_TOLERANCE);
    return Task.answering(
        () -> {
          Solution solution = cg.solve(afresh(a, in), in.b(), backend);
          return new Answer(solution.x(), solution.iterations().orElseThrow());
        });
  }

  static Task product(Operands in, Scope scope) {
    SparseKernels sparse = scope.backend().sparse();
    SparsePlan plan = scope.own(sparse.prepare(compressed(in)));
    Block x = scope.upload(in.b(), in.rows(), 1);
    Block y = scope.allocate(in.rows(), 1);
    return Task.of(() -> sparse.multiply(1, plan, x, 0, y), () -> scope.backend().memory().read(y));
  }

  static Task substitution(Operands in, Scope scope) {
    CompressedRows lu = compressed(in);
    SparseKernels sparse = scope.backend().sparse();
    TriangularPlan l = scope.own(sparse.prepareTriangular(lu, Triangle.LOWER, Diagonal.UNIT));
    TriangularPlan u = scope.own(sparse.prepareTriangular(lu, Triangle.UPPER, Diagonal.STORED));
    Block b = scope.upload(in.b(), in.rows(), 1);
    Block x = scope.allocate(in.rows(), 1);
    return Task.of(
        () -> {
          sparse.solve(l, b, x);
          sparse.solve(u, x, x);
        },
        () -> scope.backend().memory().read(x));
  }

  /** The textbook's loops over compressed rows. */
  static Task serialSubstitution(Operands in) {
    double[] x = new double[in.rows()];
    return Task.of(
        () -> {
          forward(in.starts(), in.columns(), in.a(), in.b(), x);
          backward(in.starts(), in.columns(), in.a(), x);
        },
        () -> x);
  }

  private static void forward(int[] starts, int[] columns, double[] lu, double[] b, double[] x) {
    for (int i = 0; i < x.length; i++) {
      double sum = b[i];
      for (int k = starts[i]; columns[k] < i; k++) {
        sum -= lu[k] * x[columns[k]];
      }
      x[i] = sum;
    }
  }

  private static void backward(int[] starts, int[] columns, double[] lu, double[] x) {
    for (int i = x.length - 1; i >= 0; i--) {
      double sum = x[i];
      int k = starts[i + 1] - 1;
      for (; columns[k] > i; k--) {
        sum -= lu[k] * x[columns[k]];
      }
      x[i] = sum / lu[k];
    }
  }

  private static CompressedRows compressed(Operands in) {
    return CompressedRows.wrap(in.rows(), in.cols(), in.starts(), in.columns(), in.a());
  }
}
