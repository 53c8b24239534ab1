package dev.echelon.dense.internal.echelon;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.accuracy.internal.Refinement;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import dev.echelon.solution.internal.Evidence;
import dev.echelon.solution.internal.Figures;
import dev.echelon.solution.internal.Solutions;
import dev.echelon.solution.internal.Stopwatch;
import java.util.Arrays;

/**
 * Solves the equations of Ax = b that have a pivot, and lets the others decide whether the system
 * is consistent.
 *
 * @param condition the estimate for the pivots' rows and columns of A
 */
public record ParticularSolve(Matrix a, Elimination steps, double condition, String backend) {
  /** An x, its residual, and its backward errors in all equations and in the pivots' ones. */
  private static final class Iterate {
    final double[] x;
    final double[] r;
    double error;
    double pivotError;

    Iterate(double[] x, double[] r) {
      this.x = x;
      this.r = r;
    }
  }

  /** Keeps the free unknowns of {@code start}. */
  public Solution solve(double[] b, double[] start) {
    Stopwatch stopwatch = new Stopwatch();
    Iterate best = corrected(measured(start, b), b);
    for (int step = 0;
        step < Refinement.USUAL_STEPS && best.pivotError > Acceptance.DOUBLE.roundingLevel();
        step++) {
      Iterate trial = corrected(best, b);
      if (!(trial.pivotError < best.pivotError)) {
        break;
      }
      best = trial;
    }
    Solution solution = judge(best, b);
    stopwatch.lap(Phase.SOLVE);
    return Solutions.withTimes(solution, stopwatch);
  }

  private Solution judge(Iterate best, double[] b) {
    Evidence evidence =
        new Evidence("lu", backend).setRank(steps.rank()).setConditionEstimate(condition);
    if (Double.isFinite(best.error)) {
      double relative = Ratios.relative(Norms.euclidean(best.r), Norms.euclidean(b));
      evidence.setIterate(DenseMatrix.ofColumn(best.x), best.error, relative);
    }
    return Acceptance.DOUBLE.judgeParticularSolution(
        evidence, best.pivotError, () -> inconsistency(best.r));
  }

  private static String inconsistency(double[] r) {
    int row = Elimination.indexOfLargest(r);
    return "the equations are inconsistent: row "
        + (row + 1)
        + " of A depends on the others, but b misses that by "
        + Figures.brief(Math.abs(r[row]))
        + "; ask for least squares to get the best fit";
  }

  private Iterate corrected(Iterate from, double[] b) {
    double[] x = steps.substitute(from.r);
    Arrays.setAll(x, j -> x[j] + from.x[j]);
    return measured(x, b);
  }

  private Iterate measured(double[] x, double[] b) {
    double[] r = a.multiply(x);
    Arrays.setAll(r, i -> b[i] - r[i]);
    double[] inPivotRows = new double[steps.rank()];
    Arrays.setAll(inPivotRows, k -> r[steps.rowAt[k]]);
    double norm = a.infinityNorm();
    Iterate iterate = new Iterate(x, r);
    iterate.error =
        Ratios.backwardError(Norms.largest(r), norm, Norms.largest(x), Norms.largest(b));
    iterate.pivotError =
        Ratios.backwardError(Norms.largest(inPivotRows), norm, Norms.largest(x), Norms.largest(b));
    return iterate;
  }
}
