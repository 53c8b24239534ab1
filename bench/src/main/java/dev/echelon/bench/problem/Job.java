package dev.echelon.bench.problem;

import java.util.function.ToDoubleBiFunction;

/**
 * A kind of timed work. Its answer is always a vector, so that one check serves every contender: a
 * factorization answers with a solve, and a computed matrix with its product with b.
 */
public enum Job {
  GEMM(Errors::ofProduct, 1e-13),
  LU(Errors::backward, 1e-13),
  CHOLESKY(Errors::backward, 1e-13),
  BUNCH_KAUFMAN(Errors::backward, 1e-13),
  TRIANGULAR_INVERSE(Errors::backward, 1e-13),
  QR(Errors::backward, 1e-13),
  BATCH_LU(Errors::backward, 1e-13),
  // Threshold pivoting without refinement may lose this much.
  SPARSE_CHOLESKY(Errors::backward, 1e-9),
  SPARSE_LDLT(Errors::backward, 1e-9),
  SPARSE_LU(Errors::backward, 1e-9),
  AUTOMATIC(Errors::backward, 1e-12),
  JACOBI_CG(Errors::relativeResidual, Job.CG_TOLERANCE),
  SPMV(Errors::ofMultiplication, 1e-13),
  ILU_SOLVE(Errors::ofSubstitution, 1e-13),
  SPARSE_BATCH_LU(Errors::backward, 1e-13),
  SPARSE_BATCH_CG(Errors::backward, 1e-13),
  SPARSE_BATCH_BICGSTAB(Errors::backward, 1e-13),
  SPARSE_BATCH_GMRES(Errors::backward, 1e-13),
  COLUMN_REPLACEMENT(Errors::backward, 1e-11),
  FMA(Errors::fromOnes, 1e-13),
  TRIAD(Errors::fromOnes, 1e-13);

  /** The relative residual at which CG stops. */
  public static final double CG_TOLERANCE = 1e-8;

  @SuppressWarnings("ImmutableEnumChecker") // The checks have no state.
  private final ToDoubleBiFunction<Operands, double[]> error;

  private final double tolerance;

  Job(ToDoubleBiFunction<Operands, double[]> error, double tolerance) {
    this.error = error;
    this.tolerance = tolerance;
  }

  public double error(Operands in, double[] answer) {
    return error.applyAsDouble(in, answer);
  }

  /** A fast wrong answer is no result. */
  public boolean accepts(double error) {
    return error <= tolerance;
  }
}
