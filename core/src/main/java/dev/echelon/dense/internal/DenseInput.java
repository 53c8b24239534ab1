package dev.echelon.dense.internal;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Inputs;

/**
 * A matrix on the backend twice: as it was given, for residuals, and as a dense copy to factor in
 * place. Its entries cross to a device once.
 */
public record DenseInput(BoundOperator original, Block copy) {
  public static DenseInput of(Matrix a, Scope scope) {
    long capacity = scope.backend().memory().capacityBytes();
    double bytes = (double) Double.BYTES * a.rows() * a.cols();
    if (2 * bytes > (double) capacity) {
      throw new InsufficientMemoryException(
          "a dense factorization of a " + Inputs.shape(a) + " matrix",
          2 * bytes,
          "the " + scope.backend().name() + " backend",
          capacity);
    }
    if (a instanceof ColumnMajor dense) {
      var original = scope.own(dense.bind(scope.backend()));
      return new DenseInput(original, scope.copyOf(original.block()));
    }
    Block copy = scope.upload(ColumnMajor.of(a).array(), a.rows(), a.cols());
    return new DenseInput(scope.own(a.bind(scope.backend())), copy);
  }
}
