package example;

import dev.echelon.Echelon;
import dev.echelon.Solver;
import dev.echelon.accuracy.BackwardError;
import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.batch.BatchSolution;
import dev.echelon.batch.BatchSolver;
import dev.echelon.batch.BatchStatus;
import dev.echelon.dense.BlockLu;
import dev.echelon.dense.DenseCholesky;
import dev.echelon.dense.DenseLdlt;
import dev.echelon.dense.DenseLu;
import dev.echelon.dense.DenseQr;
import dev.echelon.dense.Inversion;
import dev.echelon.diagnosis.SingularStructure;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.Guard;
import dev.echelon.io.MatrixFiles;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Side;
import dev.echelon.krylov.Cg;
import dev.echelon.krylov.Gmres;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.nonlinear.Newton;
import dev.echelon.nonlinear.Residuals;
import dev.echelon.ordering.Ordering;
import dev.echelon.ordering.Permutation;
import dev.echelon.precond.Ilu;
import dev.echelon.solution.SingularMatrixException;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import dev.echelon.solution.StopReason;
import dev.echelon.sparse.SparseCholesky;
import dev.echelon.sparse.SparseLdlt;
import dev.echelon.sparse.SparseLu;
import dev.echelon.sparse.SparseQr;
import dev.echelon.structured.BandCholesky;
import dev.echelon.structured.MinimalStorage;
import dev.echelon.triangular.TriangularSolver;
import dev.echelon.update.MarkowitzLu;
import dev.echelon.update.UpdatableLu;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A user's program, written against release 0.1.0. It must compile and pass as it stands, so it
 * relies only on what that release promised.
 */
public final class Release010 {
  private static final SparseMatrix GRID = Gallery.poisson2d(6);
  private static final double[] X = IntStream.rangeClosed(1, 36).asDoubleStream().toArray();
  private static final double[] B = GRID.multiply(X);
  private static final DenseMatrix SMALL = DenseMatrix.ofRowMajor(2, 2, of(4, 1, 2, 3));
  private static final DenseMatrix SINGULAR = DenseMatrix.ofRows(of(1, 2), of(2, 4));

  public static void main(String[] args) throws IOException {
    matrices();
    List<String> names = new ArrayList<>();
    for (String name : List.of("simd", "reference", "counting")) {
      try (Backend backend = Backends.open(name)) {
        solvesByName(backend);
        failures(backend);
        factorizations(backend);
        iterations(backend);
        batches(backend);
        otherFamilies(backend);
        names.add(backend.name());
      }
    }
    require("the third party's kernels ran", CountingProvider.PLANS.get() > 0);
    System.out.println("passed on " + String.join(", ", names));
  }

  private static void matrices() throws IOException {
    SparseMatrix a =
        SparseMatrix.ofCsc(2, 2, new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, of(4, 2, 1, 3));
    MatrixFiles.write(Path.of("small.mtx"), a);
    near("a file", of(4, 1, 2, 3), MatrixFiles.readSparse(Path.of("small.mtx")).values());
    near("one call", of(1, 2), Echelon.solve(a, of(6, 8)).x());
    near("backward error", of(1.0 / 19), of(BackwardError.normwise(a, of(1, 2), of(6, 9))));
    require("rank", SingularStructure.of(SINGULAR).rank() == 1);
  }

  private static void solvesByName(Backend backend) {
    Solver solver = Echelon.solver().backend(backend);
    for (String name : List.of("lu", "cholesky", "ldlt", "qr", "band", "markowitz-lu")) {
      Solution s = solver.method(name).ordering("amd").solve(GRID, B);
      near(name, X, s.x());
      require(name, s.method().equals(name) && s.backend().equals(backend.name()));
      require(name, s.status() == Status.SOLVED && s.backwardError() <= 1e-12);
    }
    Solution s = solver.method("gmres:20").preconditioner("ilu0").tolerance(1e-13).solve(GRID, B);
    near("gmres", X, s.x());
    require("gmres", s.stopReason().orElseThrow() == StopReason.CONVERGED);
    Solution fit = solver.solve(DenseMatrix.ofColumn(1, 1, 1), of(1, 2, 6));
    near("least squares", of(3), fit.x());
    require("least squares", fit.status() == Status.LEAST_SQUARES);
  }

  private static void failures(Backend backend) {
    Solver solver = Echelon.solver().backend(backend);
    Solution s = solver.method("lu").solve(SINGULAR, of(1, 1));
    require("singular", s.status() == Status.SINGULAR && !s.isSuccess());
    refused(SolveException.class, s::x);
    Solution cut = solver.method("cg").maxIterations(2).solve(GRID, B);
    require("cut short", cut.status() == Status.NOT_CONVERGED && cut.bestIterate().isPresent());
    refused(IllegalArgumentException.class, () -> solver.method("no-such-method"));
    refused(
        SingularMatrixException.class, () -> DenseLu.partialPivoting().factor(SINGULAR, backend));
  }

  private static void factorizations(Backend backend) {
    Ordering own = a -> Permutation.identity(a.rows());
    DirectMethod ownMethod = (a, on) -> DenseLu.rookPivoting().factor(a, on);
    List<DirectMethod> methods =
        List.of(
            ownMethod,
            DenseCholesky.blocked(),
            DenseLdlt.bunchKaufman(),
            DenseQr.householder(),
            BlockLu.ofSize(6).guard(Guard.componentwise()).fallback(ownMethod),
            SparseCholesky.analyze(GRID, own).supernodal(),
            SparseLdlt.analyze(GRID, Ordering.nestedDissection()),
            SparseLu.analyze(GRID).multifrontal(),
            SparseQr.analyze(GRID),
            BandCholesky.envelope());
    for (DirectMethod method : methods) {
      try (Factorization factors = method.factor(GRID, backend)) {
        near(method.getClass().getName(), X, factors.solve(B).x());
      }
    }
    try (Factorization lu = DenseLu.partialPivoting().factor(SMALL, backend)) {
      near("determinant", of(10), of(lu.determinant().value()));
      near("transposed", of(1, 2), lu.solveTransposed(of(8, 7)).x());
    }
    require("prediction", SparseCholesky.analyze(GRID, own).predictedNonzeros() >= 221);
  }

  private static void iterations(Backend backend) {
    LinearOperator own =
        LinearOperator.of(36, (x, y) -> System.arraycopy(GRID.multiply(x), 0, y, 0, 36));
    List<Integer> steps = new ArrayList<>();
    Solution s =
        Cg.standard()
            .tolerance(1e-13)
            .listener(step -> steps.add(step.number()))
            .solve(own, B, backend);
    near("an operator", X, s.x());
    require("a listener", steps.contains(s.iterations().orElseThrow()));
    s = Gmres.restart(9).preconditioner(Ilu.zeroFill()).tolerance(1e-13).solve(GRID, B, backend);
    near("a preconditioner", X, s.x());
  }

  private static void batches(Backend backend) {
    BatchSolution s = BatchSolver.lu(2).solve(of(4, 1, 2, 3, 1, 2, 2, 4), of(6, 8, 1, 1), backend);
    near("a batch", of(1, 2), s.x(0));
    require("a batch", s.failed() == 1 && s.status(1) == BatchStatus.SINGULAR);
    BatchSolver cg = BatchSolver.cg(GRID, BatchPreconditioner.JACOBI).tolerance(1e-13);
    near("a sparse batch", X, cg.solve(GRID.values(), B, backend).x());
  }

  private static void otherFamilies(Backend backend) {
    DenseMatrix inverse = Inversion.auto().invert(SMALL, Side.RIGHT, backend).xMatrix();
    near("an inverse", of(0.3, -0.2, -0.1, 0.4), inverse.toColumnMajor());
    DenseMatrix lower = DenseMatrix.ofRows(of(2, 0), of(1, 4));
    try (Factorization factors = TriangularSolver.fanIn().factor(lower, backend)) {
      near("a triangle", of(1, 2), factors.solve(of(2, 9)).x());
    }
    near("minimal storage", X, MinimalStorage.dissection().solve(GRID, B, backend).x());
    UpdatableLu lu = MarkowitzLu.standard().updatable(SMALL, backend);
    lu.replaceColumn(1, of(0, 5));
    near("an update", of(1, 2), lu.solve(of(4, 12)).x());
    Residuals f = Residuals.of(1, (x, y) -> y[0] = x[0] * x[0] - 9);
    near("a root", of(3), Newton.standard().residualTolerance(1e-12).solve(f, of(1), backend).x());
  }

  private static double[] of(double... values) {
    return values;
  }

  private static void near(String what, double[] expected, double[] actual) {
    require(
        what + " gave " + Arrays.toString(actual),
        actual.length == expected.length
            && IntStream.range(0, actual.length)
                .allMatch(i -> Math.abs(actual[i] - expected[i]) <= 1e-9));
  }

  private static void refused(Class<? extends RuntimeException> expected, Runnable call) {
    try {
      call.run();
    } catch (RuntimeException e) {
      require(expected + " expected, not " + e, expected.isInstance(e));
      return;
    }
    throw new AssertionError(expected + " expected");
  }

  private static void require(String what, boolean holds) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
