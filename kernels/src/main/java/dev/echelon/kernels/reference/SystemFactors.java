package dev.echelon.kernels.reference;

import dev.echelon.kernels.batched.BatchReport;

/** The factors of one system of a batch. Their product M is A, or A's preconditioner. */
interface SystemFactors {
  /** How the elimination ended, as a {@link BatchReport#OUTCOME}. */
  int outcome();

  /** M⁻¹b, in a new array. */
  double[] solve(double[] b);

  /** Factors A as its method says. */
  static SystemFactors of(BatchSystem a) {
    return switch (a.method.kind()) {
      case LU, BAND -> new PivotedLu(a);
      case CHOLESKY, LOWER, UPPER -> new TriangularFactors(a.method.kind(), a.denseRows());
      case SPARSE ->
          a.method.factors().isPresent()
              ? new FixedPatternLu(a, a.method.factors().get())
              : new ScaledIdentity(a.norm());
    };
  }

  /** M = scale·I, for an iteration with no preconditioner. */
  record ScaledIdentity(double scale) implements SystemFactors {
    @Override
    public int outcome() {
      return BatchReport.FINISHED;
    }

    @Override
    public double[] solve(double[] b) {
      return Vectors.quotient(b, scale);
    }
  }
}
