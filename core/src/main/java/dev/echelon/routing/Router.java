package dev.echelon.routing;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;

/** Takes one system along the route that a request names. */
public final class Router {
  private Router() {}

  public static Solution solve(Request request, Matrix a, DenseMatrix b) {
    try (Job job = new Job(request, a, b)) {
      Solution solution = request.route.solve(job);
      return job.finish(request.leastSquares ? ensureMinimiser(job, solution) : solution);
    } catch (InsufficientMemoryException e) {
      throw e.advising(
          a instanceof SparseMatrix
              ? "try more memory, or a method that needs less, such as cg or bicgstab"
              : "try more memory, or an iterative method such as bicgstab");
    }
  }

  /**
   * On a singular matrix an elimination fails, or gives a huge x whose backward error is small but
   * whose residual is not least. QR then takes over.
   */
  private static Solution ensureMinimiser(Job job, Solution first) {
    boolean doubtful =
        first.status() == Status.SOLVED
            ? Acceptance.DOUBLE.looksSingular(first)
            : !first.isSuccess();
    if (!doubtful || first.iterations().isPresent() || first.rank().isPresent()) {
      return first;
    }
    return GeneralRoutes.minimiserByQr(job, first, "found no minimiser");
  }
}
