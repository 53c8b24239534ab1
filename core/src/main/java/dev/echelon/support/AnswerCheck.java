package dev.echelon.support;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import java.util.Arrays;

/**
 * Judges answers by plain loops on the host. A backend measures its own residual with its own
 * kernels, so a faulty one can vouch for a wrong answer.
 */
public final class AnswerCheck {
  /** A condition estimate is a lower bound, seldom off by more than a factor of 3. */
  private static final double ESTIMATE_MARGIN = 10;

  private final Matrix a;
  private final DenseMatrix rightHandSides;
  private final double tolerance;
  private final double oneNorm;
  private final double infinityNorm;
  private final double frobeniusNorm;

  /** The most that rounding adds to an entry of b − Ax, as a share of that of |A||x| + |b|. */
  private final double rowRounding;

  /** The same for Aᵀ(b − Ax). */
  private final double normalRounding;

  /** The worst figures over the columns, and whether all columns keep the promise of the status. */
  public record Errors(
      double backward, double relativeResidual, double normalResidual, boolean pass) {
    private Errors worst(Errors other) {
      return new Errors(
          Math.max(backward, other.backward),
          Math.max(relativeResidual, other.relativeResidual),
          Math.max(normalResidual, other.normalResidual),
          pass && other.pass);
    }
  }

  /** ‖x − y‖₁/‖y‖₁, and the most that two right answers can differ, which may be infinite. */
  public record Difference(double found, double allowed) {
    /** Whether the difference is within its bound. */
    public boolean isAllowed() {
      return !(found > allowed);
    }

    private boolean isWorseThan(Difference other) {
      double share = found / allowed;
      double otherShare = other.found / other.allowed;
      return share > otherShare || (!(share < otherShare) && found >= other.found);
    }
  }

  /** {@code tolerance} is the relative residual that an iteration promises. */
  public AnswerCheck(Matrix a, DenseMatrix rightHandSides, double tolerance) {
    this.a = a;
    this.rightHandSides = rightHandSides;
    this.tolerance = tolerance;
    oneNorm = a.oneNorm();
    infinityNorm = a.infinityNorm();
    frobeniusNorm = a.frobeniusNorm();
    int[] inRow = new int[a.rows()];
    int[] inColumn = new int[a.cols()];
    a.forEachEntry(
        (i, j, value) -> {
          inRow[i]++;
          inColumn[j]++;
        });
    rowRounding = (Arrays.stream(inRow).max().orElse(0) + 2.0) * Ratios.UNIT_ROUNDOFF;
    normalRounding = rowRounding + Arrays.stream(inColumn).max().orElse(0) * Ratios.UNIT_ROUNDOFF;
  }

  /** Measures a successful solution of this system. */
  public Errors errorsOf(Solution answer) {
    Errors worst = new Errors(0, 0, 0, true);
    for (int k = 0; k < rightHandSides.cols(); k++) {
      worst = worst.worst(errorsOf(answer, answer.xMatrix().column(k), rightHandSides.column(k)));
    }
    return worst;
  }

  /** The backend and the host each round the residual, so each limit allows for that twice. */
  private Errors errorsOf(Solution answer, double[] x, double[] b) {
    double[] r = minus(b, a.multiply(x));
    double backward =
        Ratios.backwardError(Norms.largest(r), infinityNorm, Norms.largest(x), Norms.largest(b));
    double length = Norms.euclidean(r);
    double lengthOfB = Norms.euclidean(b);
    boolean iterative = answer.iterations().isPresent();
    double promise = iterative ? tolerance : Promises.largestDirectError();
    boolean pass =
        iterative
            ? inTwoNorm(Math.max(0, length - promise * lengthOfB), x, b) <= 2 * rowRounding
            : backward <= promise + 2 * rowRounding;
    double normal = 0;
    if (answer.status() == Status.LEAST_SQUARES) {
      normal = normalResidual(r, x, b);
      pass |= normal <= promise + 16 * Ratios.UNIT_ROUNDOFF + 2 * normalRounding;
    }
    return new Errors(backward, Ratios.relative(length, lengthOfB), normal, pass);
  }

  /** The difference in the column that comes nearest to its bound. */
  public Difference difference(Solution answer, Solution baseline) {
    // The baseline is the more trusted, and a faulty backend must not widen its own bound.
    double condition = baseline.conditionEstimate().orElse(Double.POSITIVE_INFINITY);
    if (!answer.rank().equals(baseline.rank())) {
      condition = Double.POSITIVE_INFINITY;
    }
    Difference worst = new Difference(0, Double.POSITIVE_INFINITY);
    for (int k = 0; k < rightHandSides.cols(); k++) {
      double[] x = answer.xMatrix().column(k);
      double[] y = baseline.xMatrix().column(k);
      double found = Ratios.relative(oneNorm(minus(x, y)), oneNorm(y));
      Difference column = new Difference(found, allowed(condition, x, y, rightHandSides.column(k)));
      worst = column.isWorseThan(worst) ? column : worst;
    }
    return worst;
  }

  /**
   * x − y = A⁺(b − Ay) − A⁺(b − Ax) for a square A and for the shortest solutions with a wide one.
   * For a tall A the normal equations take their place, and square the condition number.
   */
  private double allowed(double condition, double[] x, double[] y, double[] b) {
    double amplification = a.rows() > a.cols() ? condition * condition : condition;
    double share = ESTIMATE_MARGIN * amplification * (perturbation(x, b) + perturbation(y, b));
    double bound = share * (1 + Ratios.relative(oneNorm(b) / oneNorm, oneNorm(y)));
    return share < 1 && bound >= 0 ? bound : Double.POSITIVE_INFINITY;
  }

  /** The relative change of the data that makes x exact, in the norm of the condition estimate. */
  private double perturbation(double[] x, double[] b) {
    double[] r = minus(b, a.multiply(x));
    if (a.rows() > a.cols()) {
      return normalResidual(r, x, b) + normalRounding;
    }
    return Ratios.backwardError(oneNorm(r), oneNorm, oneNorm(x), oneNorm(b)) + rowRounding;
  }

  /** ‖Aᵀr‖₂ / (‖A‖(‖A‖‖x‖₂ + ‖b‖₂)), with A scaled so that the product stays in range. */
  private double normalResidual(double[] r, double[] x, double[] b) {
    double scale = Norms.powerOfTwoInverse(frobeniusNorm);
    double[] gradient = new double[a.cols()];
    a.forEachEntry((i, j, value) -> gradient[j] += scale * value * r[i]);
    return inTwoNorm(Ratios.relative(Norms.euclidean(gradient), scale * frobeniusNorm), x, b);
  }

  private double inTwoNorm(double residual, double[] x, double[] b) {
    return Ratios.backwardError(residual, frobeniusNorm, Norms.euclidean(x), Norms.euclidean(b));
  }

  private static double[] minus(double[] u, double[] v) {
    double[] difference = new double[u.length];
    Arrays.setAll(difference, i -> u[i] - v[i]);
    return difference;
  }

  private static double oneNorm(double[] v) {
    return Arrays.stream(v).map(Math::abs).sum();
  }
}
