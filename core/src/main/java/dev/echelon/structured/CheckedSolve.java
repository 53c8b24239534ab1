package dev.echelon.structured;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.accuracy.internal.Errors;
import dev.echelon.accuracy.internal.OneNormEstimator;
import dev.echelon.accuracy.internal.Refinement;
import dev.echelon.accuracy.internal.Residual;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.internal.Evidence;
import dev.echelon.solution.internal.Verdict;
import java.util.Random;

/**
 * Refines and checks a solve that has no factors. Each product with A⁻¹ costs a whole elimination,
 * so it refines only an error well above rounding, and estimates the condition number only when a
 * random right-hand side, which rides along with the caller's, hints at a nearly singular matrix.
 */
final class CheckedSolve {
  static final String NAME = "minimal-storage";

  private static final double GOAL = 4 * Acceptance.DOUBLE.roundingLevel();

  /** A random vector is seldom this much closer to orthogonal to a given one than is usual. */
  private static final double PROBE_SHORTFALL = 1e3;

  private final RecomputedInverse inverse;
  private final Csr a;
  private final Evidence evidence;

  CheckedSolve(RecomputedInverse inverse) {
    this.inverse = inverse;
    this.a = inverse.a();
    this.evidence = new Evidence(NAME, inverse.backend().name());
  }

  Solution solve(DenseMatrix b) {
    int n = a.rows();
    double norm = a.infinityNorm();
    double scale = Math.sqrt(Math.min(norm, Double.MAX_VALUE));
    double[] values = ColumnMajor.newArray(n, b.cols() + 1);
    int probe = n * b.cols();
    System.arraycopy(ColumnMajor.of(b).array(), 0, values, 0, probe);
    Random random = new Random(n);
    for (int i = 0; i < n; i++) {
      values[probe + i] = scale * random.nextGaussian();
    }
    try {
      inverse.solveInPlace(values, b.cols() + 1);
      refine(b, values, norm);
      // The probe's image has about the length of ‖A⁻¹‖₂, and the 1-norm is within √n of that.
      double hint = 0;
      for (int i = 0; i < n; i++) {
        hint += scale * Math.abs(values[probe + i]);
      }
      if (!(hint * Math.sqrt(n) * PROBE_SHORTFALL < Acceptance.DOUBLE.singularCondition())) {
        evidence.setConditionEstimate(OneNormEstimator.condition(norm, inverse, n, n));
      }
      return Acceptance.DOUBLE.judgeSolve(evidence, n);
    } catch (SolveException e) {
      return evidence.conclude(Verdict.failed(e));
    }
  }

  private void refine(DenseMatrix b, double[] values, double norm) {
    try (Scope scope = new Scope(inverse.backend())) {
      Block x = scope.upload(values, b.rows(), b.cols());
      Block rhs = ColumnMajor.of(b).shareWith(scope);
      Residual residual = new Residual(scope.own(a.bind(scope.backend())), norm, rhs, scope);
      Errors errors = Refinement.refine(residual, inverse, x, GOAL, Refinement.USUAL_STEPS);
      errors.takeIterate(x, scope.backend().memory(), evidence);
    }
  }
}
