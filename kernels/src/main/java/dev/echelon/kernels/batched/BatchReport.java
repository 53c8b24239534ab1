package dev.echelon.kernels.batched;

/**
 * The rows of the block in which a batched solve reports, with a column for each system. Norms are
 * ∞-norms, and are NaN if an entry is.
 */
public final class BatchReport {
  /** The row that says how the method ended. Of several failures, the first is kept. */
  public static final int OUTCOME = 0;

  /**
   * The row of the most steps that an iteration took for any right-hand side. A step of BiCGSTAB
   * that ends half-way counts.
   */
  public static final int STEPS = 1;

  /** The row of ‖A‖. */
  public static final int MATRIX_NORM = 2;

  /** Outcome: elimination ran to its end, or the true residual met the iteration's tolerance. */
  public static final int FINISHED = 0;

  /** Outcome: a pivot was zero. */
  public static final int ZERO_PIVOT = 1;

  /** Outcome: a pivot of Cholesky, or a curvature of CG, was not positive. */
  public static final int NOT_POSITIVE = 2;

  /** Outcome: an iteration ran out of steps, or a cycle did not lower the true residual. */
  public static final int NOT_CONVERGED = 3;

  /** Outcome: a recurrence would have divided by zero, and starting afresh did not help. */
  public static final int BREAKDOWN = 4;

  private BatchReport() {}

  /** The number of rows for that many right-hand sides. */
  public static int rows(int rightHandSides) {
    return residualNorm(rightHandSides);
  }

  /** The row of ‖b − Ax‖ for right-hand side j. */
  public static int residualNorm(int j) {
    return 3 + 3 * j;
  }

  /** The row of ‖x‖ for right-hand side j. */
  public static int solutionNorm(int j) {
    return 4 + 3 * j;
  }

  /** The row of ‖b‖ for right-hand side j. */
  public static int rightHandSideNorm(int j) {
    return 5 + 3 * j;
  }
}
