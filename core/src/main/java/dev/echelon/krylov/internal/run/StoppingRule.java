package dev.echelon.krylov.internal.run;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.run.TrueResidual.Size;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.solution.StopReason;
import dev.echelon.solution.internal.Figures;
import org.jspecify.annotations.Nullable;

/**
 * Judges the iterates for one right-hand side by their true residual r = b − Ax, and keeps the
 * best.
 *
 * <p>For least squares it also watches Aᵀr, which vanishes just at a minimiser; Hayami and Sugihara
 * (2004), Lemma 11. If ‖Aᵀr‖ ≤ τ‖A‖‖r‖, then x is the exact minimiser for the matrix A − rrᵀA/rᵀr,
 * which lies within τ‖A‖ of A.
 */
final class StoppingRule {
  /** Forming r leaves errors of about this share of ‖b‖, which no step can remove from Aᵀr. */
  private static final double ROUNDING = 16 * Ratios.UNIT_ROUNDOFF;

  /** Near a minimiser ‖r‖ is flat, so only their slopes can tell residuals this close apart. */
  private static final double LEVEL = 1e-10;

  private final PreconditionedSystem system;
  private final VectorKernels vectors;
  private final double tolerance;
  private final double spectralNorm;
  private final TrueResidual residual;
  private final Block answer;
  private final Block unitResidual;
  private final Block gradient;

  private Size best;
  private double bestSlope;
  private Size latest;
  private int improvements;

  /**
   * Starts from the first guess in {@code answer}, which holds the best iterate from then on.
   *
   * @param spectralNorm a lower bound on ‖A‖₂ if a minimiser will do, or else 0
   */
  StoppingRule(
      PreconditionedSystem system,
      double tolerance,
      double spectralNorm,
      TrueResidual residual,
      Block answer,
      Scope scope) {
    this.system = system;
    this.vectors = scope.backend().vectors();
    this.tolerance = tolerance;
    this.spectralNorm = spectralNorm;
    this.answer = answer;
    this.residual = residual;
    unitResidual = scope.allocate(spectralNorm > 0 ? residual.block().rows() : 0, 1);
    gradient = scope.allocate(spectralNorm > 0 ? answer.rows() : 0, 1);
    best = residual.measure(answer, tolerance, Double.POSITIVE_INFINITY);
    // Either b = 0, or the guess's residual overflows.
    if (!Double.isFinite(best.relative())) {
      vectors.fill(0, answer);
      best = residual.measure(answer, tolerance, 1);
    }
    latest = best;
    bestSlope = slope();
  }

  /** Measures x, and keeps it if it is the best so far. */
  void judge(Block x) {
    latest = residual.measure(x, tolerance, best.relative());
    double relative = latest.relative();
    double slope = slope();
    double lowest = best.relative();
    boolean level = Math.abs(relative - lowest) <= LEVEL * lowest;
    boolean passes = relative <= tolerance || isFlat(slope, relative);
    if (passes || (level ? slope < bestSlope : relative < lowest)) {
      best = latest;
      bestSlope = slope;
      improvements++;
      vectors.copy(x, answer);
    }
  }

  /** ‖Aᵀr‖₂/‖r‖₂, or NaN if only the residual counts. */
  private double slope() {
    if (spectralNorm == 0 || !Double.isFinite(latest.relative())) {
      return Double.NaN;
    }
    double length = system.length(residual.block());
    double scale = Norms.powerOfTwoInverse(length);
    vectors.scale(scale, residual.block(), unitResidual);
    system.matrix().applyTransposed(unitResidual, gradient);
    return Ratios.relative(system.length(gradient), scale * length);
  }

  /** Whether an iterate with this slope and this relative residual would pass for a minimiser. */
  boolean isFlat(double slope, double relativeResidual) {
    return spectralNorm > 0 && slope <= spectralNorm * (tolerance + ROUNDING / relativeResidual);
  }

  /** The rule that the best iterate meets, if any. */
  @Nullable StopReason verdict() {
    if (best.relative() <= tolerance) {
      return StopReason.CONVERGED;
    }
    return isFlat(bestSlope, best.relative()) ? StopReason.LEAST_SQUARES_CONVERGED : null;
  }

  /** For a message: the other figure that could have met the tolerance, if there is one. */
  String describeSlope() {
    return spectralNorm == 0
        ? ""
        : " and |A'r|/(|A||r|) = " + Figures.brief(bestSlope / spectralNorm);
  }

  boolean isMet() {
    return verdict() != null;
  }

  /** The residual of the iterate that was judged last. */
  Block latestResidual() {
    return residual.block();
  }

  Size latest() {
    return latest;
  }

  Size best() {
    return best;
  }

  /** How often the best iterate has been replaced. */
  int improvements() {
    return improvements;
  }

  /** The best iterate's figure for {@code Solution.normalResidual}. */
  double normalResidual(double frobeniusNorm) {
    return residual.normalResidual(answer, frobeniusNorm);
  }
}
