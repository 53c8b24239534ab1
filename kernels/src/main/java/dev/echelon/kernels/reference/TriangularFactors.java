package dev.echelon.kernels.reference;

import dev.echelon.kernels.batched.BatchMethod.Kind;
import dev.echelon.kernels.batched.BatchReport;

/** A lower triangle, an upper one, or the two of A = LLᵀ, in the rows of one square. */
final class TriangularFactors implements SystemFactors {
  private final Kind kind;
  private final double[][] t;

  /** Takes over the rows of a matrix of the kind LOWER, UPPER or CHOLESKY. */
  TriangularFactors(Kind kind, double[][] rows) {
    this.kind = kind;
    this.t = rows;
    if (kind == Kind.CHOLESKY) {
      cholesky();
    }
  }

  /** Solves aᵢⱼ = Σₖ lᵢₖlⱼₖ for lᵢⱼ, row by row, and mirrors L above the diagonal. */
  private void cholesky() {
    for (int i = 0; i < t.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = t[i][j];
        for (int k = 0; k < j; k++) {
          rest -= t[i][k] * t[j][k];
        }
        t[i][j] = i == j ? Math.sqrt(rest) : rest / t[j][j];
        t[j][i] = t[i][j];
      }
    }
  }

  @Override
  public int outcome() {
    for (int k = 0; k < t.length; k++) {
      if (kind == Kind.CHOLESKY && !(t[k][k] > 0)) {
        return BatchReport.NOT_POSITIVE;
      }
      if (t[k][k] == 0) {
        return BatchReport.ZERO_PIVOT;
      }
    }
    return BatchReport.FINISHED;
  }

  @Override
  public double[] solve(double[] b) {
    double[] x = b.clone();
    if (kind != Kind.UPPER) {
      for (int i = 0; i < x.length; i++) {
        substitute(x, i, 0, i);
      }
    }
    if (kind != Kind.LOWER) {
      for (int i = x.length - 1; i >= 0; i--) {
        substitute(x, i, i + 1, x.length);
      }
    }
    return x;
  }

  /** Finds xᵢ from the unknowns in a range, which are known. */
  private void substitute(double[] x, int i, int from, int to) {
    for (int j = from; j < to; j++) {
      x[i] -= t[i][j] * x[j];
    }
    x[i] /= t[i][i];
  }
}
