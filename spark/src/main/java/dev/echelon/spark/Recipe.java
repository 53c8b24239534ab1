package dev.echelon.spark;

import dev.echelon.batch.BatchPreconditioner;
import dev.echelon.batch.BatchSolver;
import dev.echelon.matrix.SparseMatrix;
import java.io.Serializable;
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
    // Making the smallest solver checks the name now, on the driver.
    String full = BatchSolver.named(name, 1, BatchPreconditioner.NONE).toString();
    return new Recipe(full, preconditioner, tolerance, maxIterations, rhsCount);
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
    return tuned(BatchSolver.named(method, order, preconditioner));
  }

  BatchSolver sparse(SparseMatrix pattern) {
    return tuned(BatchSolver.named(method, pattern, preconditioner));
  }

  private BatchSolver tuned(BatchSolver plain) {
    BatchSolver solver = plain.rightHandSides(rhsCount);
    if (tolerance != null) {
      solver = solver.tolerance(tolerance);
    }
    return maxIterations == null ? solver : solver.maxIterations(maxIterations);
  }
}
