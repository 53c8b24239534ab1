package dev.echelon.update;

import dev.echelon.direct.internal.ScaledProduct;

/** One version of a matrix and its factors on the host. No update changes it. */
interface HostFactors {
  SparseColumns matrix();

  /** A⁻¹b, or A⁺b if A is not square. A must have full rank. */
  double[] solve(double[] b);

  /** The same for Aᵀ. */
  double[] solveTransposed(double[] b);

  /** The least ratio of a pivot to the largest entry in its column of A, or NaN after overflow. */
  double weakestPivot();

  long nonzeros();

  /** How large the factors have become: about 1 at best, and NaN or infinite after overflow. */
  double growth();

  /** The determinant of a square A, for factors that have had no update. */
  ScaledProduct determinant();
}
