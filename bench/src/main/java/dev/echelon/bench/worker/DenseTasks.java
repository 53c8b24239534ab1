package dev.echelon.bench.worker;

import dev.echelon.Solver;
import dev.echelon.bench.problem.Job;
import dev.echelon.bench.problem.Operands;
import dev.echelon.bench.worker.Task.Answer;
import dev.echelon.dense.DenseCholesky;
import dev.echelon.dense.DenseLdlt;
import dev.echelon.dense.DenseLu;
import dev.echelon.dense.DenseQr;
import dev.echelon.dense.Inversion;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Resource;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.internal.ColumnMajor;
import java.util.ArrayList;
import java.util.List;

/** Echelon's dense work. */
final class DenseTasks {
  private DenseTasks() {}

  static Task product(Operands in, Scope scope) {
    int n = in.rows();
    Backend backend = scope.backend();
    Block a = scope.upload(in.values(0), n, n);
    Block b = scope.upload(in.values(1), n, n);
    Block c = scope.allocate(n, n);
    return Task.of(
        () -> backend.dense().gemm(1, a, b, 0, c),
        () -> DenseMatrix.ofColumnMajor(n, n, backend.memory().read(c)).multiply(in.b()));
  }

  static Task factorization(Job job, Operands in, Scope scope) {
    DirectMethod method =
        switch (job) {
          case LU -> DenseLu.partialPivoting();
          case CHOLESKY -> DenseCholesky.blocked();
          case BUNCH_KAUFMAN -> DenseLdlt.bunchKaufman();
          default -> DenseQr.householder();
        };
    DenseMatrix a = in.denseMatrix();
    List<Factorization> latest = new ArrayList<>();
    Resource release =
        scope.own(
            () -> {
              latest.forEach(Factorization::close);
              latest.clear();
            });
    return Task.of(
        () -> {
          release.close();
          latest.add(method.factor(a, scope.backend()));
        },
        () -> latest.get(0).applyInverse(in.b()));
  }

  /**
   * A matrix remembers whether it is symmetric, so each run takes a new one. It shares the array,
   * since a public factory's copy would be timed, and is no part of a solve.
   */
  static Task checked(Operands in, Solver solver) {
    return Task.answering(
        () -> {
          DenseMatrix a = ColumnMajor.adoptFinite(in.rows(), in.cols(), in.a());
          return new Answer(solver.solve(a, in.b()).x());
        });
  }

  /** Like {@code dtrtri}, this keeps the left residual small. */
  static Task triangularInverse(Operands in, Backend backend) {
    DenseMatrix l = in.denseMatrix();
    DenseMatrix[] inverse = new DenseMatrix[1];
    return Task.of(
        () -> inverse[0] = Inversion.divideAndConquer().invert(l, Side.LEFT, backend).xMatrix(),
        () -> inverse[0].multiply(in.b()));
  }
}
