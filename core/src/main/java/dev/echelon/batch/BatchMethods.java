package dev.echelon.batch;

import static dev.echelon.support.Registry.entry;

import dev.echelon.accuracy.internal.IterationLimits;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.support.Arguments;
import dev.echelon.support.Registry;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Every batch method that has a name. */
final class BatchMethods {
  /** Makes a solver for systems of order n, which are dense if there is no pattern. */
  interface Factory {
    BatchSolver create(int n, @Nullable SparseMatrix pattern, BatchPreconditioner preconditioner);
  }

  static final Registry<Factory> REGISTRY =
      new Registry<>(
          "batch method",
          List.of(
              entry("auto", "The usual choice, which is lu", given -> BatchMethods::lu),
              entry(
                  "lu",
                  "Gaussian elimination with pivoting, dense or on a pattern",
                  given -> BatchMethods::lu),
              entry(
                  "cholesky",
                  "Cholesky's method, for dense positive definite matrices",
                  given -> BatchMethods::cholesky),
              entry(
                  "cg",
                  "Conjugate gradients, for positive definite matrices",
                  given -> iteration(BatchSolver::cg)),
              entry(
                  "bicgstab",
                  "Stabilised biconjugate gradients",
                  given -> iteration(BatchSolver::biCgStab)),
              entry(
                  "gmres:K",
                  "Generalized minimal residuals, restarted every K (30) steps",
                  BatchMethods::gmres)));

  private BatchMethods() {}

  private static BatchSolver lu(
      int n, @Nullable SparseMatrix pattern, BatchPreconditioner preconditioner) {
    requireNone(preconditioner, "lu");
    return pattern == null ? BatchSolver.lu(n) : BatchSolver.lu(pattern);
  }

  private static BatchSolver cholesky(
      int n, @Nullable SparseMatrix pattern, BatchPreconditioner preconditioner) {
    requireNone(preconditioner, "cholesky");
    if (pattern != null) {
      throw new IllegalArgumentException(
          "cholesky takes dense systems; with a pattern, use lu or cg");
    }
    return BatchSolver.cholesky(n);
  }

  private static void requireNone(BatchPreconditioner preconditioner, String method) {
    if (Objects.requireNonNull(preconditioner, "preconditioner") != BatchPreconditioner.NONE) {
      throw new IllegalArgumentException(
          "a preconditioner needs the method cg, bicgstab or gmres, not " + method);
    }
  }

  private static Factory gmres(Arguments given) {
    int restart = given.integer(0, IterationLimits.RESTART);
    return iteration(
        (pattern, preconditioner) -> BatchSolver.gmres(pattern, preconditioner, restart));
  }

  /** To an iteration, a dense system is one whose pattern is full. */
  private static Factory iteration(
      BiFunction<SparseMatrix, BatchPreconditioner, BatchSolver> onPattern) {
    return (n, pattern, preconditioner) ->
        onPattern.apply(
            pattern == null ? DenseMatrix.of(n, n, (i, j) -> 1).toSparse() : pattern,
            preconditioner);
  }
}
