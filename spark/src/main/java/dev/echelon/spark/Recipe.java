package dev.echelon.spark;

import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.batch.BatchSolver;
import dev.echelon.matrix.SparseMatrix;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What an executor needs to build a {@link BatchSolver}, which cannot itself be sent there. */
record Recipe(
    String method,
    BatchPreconditioner preconditioner,
    @Nullable Double tolerance,
    @Nullable Integer maxIterations,
    int rhsCount)
    implements Serializable {
  static final Recipe USUAL = new Recipe("lu", BatchPreconditioner.NONE, null, null, 1);

  Recipe withMethod(String name) {
    requireMethod(name);
    return new Recipe(name, preconditioner, tolerance, maxIterations, rhsCount);
  }

  /** Makes the smallest solver, so that a wrong name fails on the driver, and at once. */
  private static void requireMethod(String name) {
    try {
      Objects.requireNonNull(BatchSolver.named(name, 1));
    } catch (IllegalArgumentException refusal) {
      // A refusal of the parameters does not repeat the text in full.
      throw name.contains(":")
          ? new IllegalArgumentException(
              "unknown batch method '" + name + "': " + refusal.getMessage(), refusal)
          : refusal;
    }
  }

  Recipe withPreconditioner(BatchPreconditioner other) {
    return new Recipe(method, other, tolerance, maxIterations, rhsCount);
  }

  Recipe withTolerance(double other) {
    return new Recipe(method, preconditioner, other, maxIterations, rhsCount);
  }

  Recipe withMaxIterations(int other) {
    return new Recipe(method, preconditioner, tolerance, other, rhsCount);
  }

  Recipe withRhsCount(int other) {
    return new Recipe(method, preconditioner, tolerance, maxIterations, other);
  }

  BatchSolver dense(int order) {
    return tuned(BatchSolver.named(method, order));
  }

  BatchSolver sparse(SparseMatrix pattern) {
    return tuned(BatchSolver.named(method, pattern));
  }

  private BatchSolver tuned(BatchSolver plain) {
    BatchSolver solver = plain.preconditioner(preconditioner).rightHandSides(rhsCount);
    if (tolerance != null) {
      solver = solver.tolerance(tolerance);
    }
    return maxIterations == null ? solver : solver.maxIterations(maxIterations);
  }
}
