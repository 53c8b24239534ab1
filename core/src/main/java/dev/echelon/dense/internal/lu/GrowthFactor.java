package dev.echelon.dense.internal.lu;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.matrix.internal.Norms;

/**
 * max|uᵢⱼ| / max|aᵢⱼ|, which estimates the growth factor of Wilkinson (1961) from below. The true
 * one counts the entries of every stage, which a blocked elimination never forms.
 */
public final class GrowthFactor {
  private GrowthFactor() {}

  public static double of(double largestInU, Matrix a) {
    double[] entries =
        a instanceof ColumnMajor dense ? dense.array() : Csr.of(a).storage().values();
    return largestInU == 0 ? 1 : largestInU / Norms.largest(entries);
  }

  /** For a U that is the upper triangle of a block. */
  public static double of(Block lu, Matrix a, Backend backend) {
    try (Scope scope = new Scope(backend)) {
      Block u = scope.allocate(lu.rows(), lu.cols());
      Block maxima = scope.allocate(lu.cols(), 1);
      backend.dense().expand(lu.upper(), u);
      backend.vectors().norms(Norm.INFINITY, u, maxima);
      return of(Norms.largest(backend.memory().take(maxima)), a);
    }
  }
}
