package dev.echelon.direct.internal;

import dev.echelon.accuracy.internal.Residual;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.TransposedOperator;
import dev.echelon.solution.internal.Evidence;
import java.util.function.Consumer;

/**
 * AX = B or AᵀX = B on the backend: what the {@link Attempt}s of one call share.
 *
 * @param method the name of the method that was asked for
 * @param leastSquares whether x is judged as a minimiser
 * @param b the right-hand sides on the backend
 * @param describeFactors adds the rank, the condition estimate and the like
 */
record Problem(
    String method,
    Matrix a,
    boolean transposed,
    boolean leastSquares,
    DenseMatrix rightHandSides,
    Block b,
    Residual residual,
    Consumer<Evidence> describeFactors,
    Scope scope) {
  /** Solves with the method that was asked for, given its A⁻¹, and refines by so many steps. */
  Attempt attempt(BoundOperator inverse, int steps) {
    return attempt(method, inverse, steps);
  }

  /** The same with a method of another name. */
  Attempt attempt(String name, BoundOperator inverse, int steps) {
    return new Attempt(this, name, transposed ? new TransposedOperator(inverse) : inverse, steps);
  }
}
