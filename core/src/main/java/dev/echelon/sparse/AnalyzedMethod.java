package dev.echelon.sparse;

import dev.echelon.direct.DirectMethod;
import dev.echelon.progress.ProgressListener;

/**
 * A sparse direct method that has analysed one pattern. It factors any matrix that stores the same
 * positions, and can say beforehand what that will cost. Each method says when its predictions are
 * exact and when they are bounds.
 */
public sealed interface AnalyzedMethod extends DirectMethod
    permits SparseCholesky, SparseLdlt, SparseLu, SparseQr, StaticLu {
  /** The entries that the factors will have, with the diagonal once. */
  long predictedNonzeros();

  /** The floating-point operations that the factorization will take. */
  double predictedFlops();

  /** The memory that the factorization will need at its peak. */
  double predictedBytes();

  /** The same method, reporting the progress of the factorization. */
  AnalyzedMethod progress(ProgressListener listener);
}
