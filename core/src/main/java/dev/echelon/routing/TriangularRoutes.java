package dev.echelon.routing;

import dev.echelon.matrix.SparseMatrix;
import dev.echelon.solution.Solution;
import dev.echelon.triangular.TriangularSolver;

/** The methods for a triangular matrix. */
final class TriangularRoutes {
  private TriangularRoutes() {}

  /** Substitution, which no parallel method beats on a single call. */
  static Solution automatic(Job job) {
    return job.a() instanceof SparseMatrix
        ? solve(job, "level-scheduled", TriangularSolver.levelScheduled(), 0)
        : solve(job, "substitution", TriangularSolver.substitution(), 0);
  }

  static Solution solve(Job job, String name, TriangularSolver method, double flopsPerCube) {
    double n = job.a().rows();
    double entries = flopsPerCube > 0 ? n * n : (double) job.a().storedEntries();
    double flops = flopsPerCube * n * n * n + 2 * entries;
    return job.factor(name, method.progress(job.progress()), flops, 2 * Double.BYTES * entries);
  }
}
