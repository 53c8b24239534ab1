package dev.echelon.kernels.reference;

import static dev.echelon.kernels.batched.BatchReport.BREAKDOWN;
import static dev.echelon.kernels.batched.BatchReport.FINISHED;
import static dev.echelon.kernels.batched.BatchReport.NOT_CONVERGED;
import static dev.echelon.kernels.batched.BatchReport.NOT_POSITIVE;
import static dev.echelon.kernels.reference.Vectors.dot;
import static dev.echelon.kernels.reference.Vectors.length;
import static dev.echelon.kernels.reference.Vectors.quotient;
import static dev.echelon.kernels.reference.Vectors.sum;

import dev.echelon.kernels.batched.BatchIteration;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link BatchIteration} on one right-hand side of one system. Each cycle runs a recurrence for a
 * correction d, from d = 0. Its right-hand side r is the true residual scaled to length 1, which
 * keeps the inner products in range. It returns d when its own residual is within its goal, or when
 * it can go no further.
 */
final class SystemIteration {
  private final BatchSystem a;
  private final SystemFactors preconditioner;
  private final BatchIteration settings;
  private int steps;
  private int outcome;

  SystemIteration(BatchSystem a, SystemFactors preconditioner, BatchIteration settings) {
    this.a = a;
    this.preconditioner = preconditioner;
    this.settings = settings;
  }

  /** The steps that the last solve took. */
  int steps() {
    return steps;
  }

  /** How the last solve ended. */
  int outcome() {
    return outcome;
  }

  double[] solve(double[] b) {
    double[] x = new double[a.order];
    steps = 0;
    outcome = preconditioner.outcome();
    if (outcome != FINISHED) {
      return x;
    }
    outcome = NOT_CONVERGED;
    // An infinite ‖b‖ must not make every residual small enough.
    double goal = settings.tolerance() * Math.min(length(b), Double.MAX_VALUE);
    double previous = Double.POSITIVE_INFINITY;
    double[] r = b;
    for (double size = length(r); !(size <= goal); size = length(r)) {
      if (!(size < previous) || outcome == NOT_POSITIVE || steps == settings.maxSteps()) {
        return x;
      }
      outcome = NOT_CONVERGED;
      x = sum(x, size, cycle(quotient(r, size), goal / size));
      r = a.residual(b, x);
      previous = size;
    }
    outcome = FINISHED;
    return x;
  }

  private double[] cycle(double[] r, double goal) {
    return switch (settings.recurrence()) {
      case CG -> conjugateGradients(r, goal);
      case BICGSTAB -> biCgStab(r, goal);
      case GMRES -> gmres(r, goal);
    };
  }

  private boolean goesOn(double residualLength, double goal) {
    return steps < settings.maxSteps() && !(residualLength <= goal);
  }

  /** Whether a coefficient is one that the recurrence cannot use; if so, notes the breakdown. */
  private boolean breaksDown(double coefficient) {
    boolean unusable = coefficient == 0 || !Double.isFinite(coefficient);
    if (unusable) {
      outcome = BREAKDOWN;
    }
    return unusable;
  }

  /** Hestenes and Stiefel (1952). */
  private double[] conjugateGradients(double[] start, double goal) {
    double[] d = new double[a.order];
    double[] p = new double[a.order];
    double[] r = start;
    double rho = 1;
    do {
      double[] z = preconditioner.solve(r);
      double oldRho = rho;
      rho = dot(r, z);
      p = sum(z, rho / oldRho, p);
      double[] q = a.times(p);
      double curvature = dot(p, q);
      if (curvature <= 0) {
        outcome = NOT_POSITIVE;
        break;
      }
      double alpha = rho / curvature;
      if (breaksDown(alpha)) {
        break;
      }
      d = sum(d, alpha, p);
      r = sum(r, -alpha, q);
      steps++;
    } while (goesOn(length(r), goal));
    return d;
  }

  /** Van der Vorst (1992). A step counts once its first half has moved d. */
  private double[] biCgStab(double[] shadow, double goal) {
    double[] d = new double[a.order];
    double[] r = shadow;
    double[] p = r;
    do {
      double rho = dot(shadow, r);
      double[] y = preconditioner.solve(p);
      double[] v = a.times(y);
      double alpha = rho / dot(shadow, v);
      if (breaksDown(alpha)) {
        break;
      }
      d = sum(d, alpha, y);
      double[] s = sum(r, -alpha, v);
      steps++;
      if (length(s) <= goal) {
        break;
      }
      double[] z = preconditioner.solve(s);
      double[] t = a.times(z);
      double omega = dot(t, s) / dot(t, t);
      if (breaksDown(omega)) {
        break;
      }
      d = sum(d, omega, z);
      r = sum(s, -omega, t);
      double beta = (dot(shadow, r) / rho) * (alpha / omega);
      p = sum(r, beta, sum(p, -omega, v));
    } while (goesOn(length(r), goal));
    return d;
  }

  /**
   * Saad and Schultz (1986). Arnoldi's process gives AM⁻¹Vₖ = Vₖ₊₁H, and d = M⁻¹Vₖy for the y that
   * minimizes ‖e₁ − Hy‖.
   */
  private double[] gmres(double[] r, double goal) {
    List<double[]> basis = new ArrayList<>(List.of(r));
    HessenbergLeastSquares projected = new HessenbergLeastSquares();
    int longest = Math.min(settings.restart(), a.order);
    do {
      int k = basis.size();
      double[] w = a.times(preconditioner.solve(basis.get(k - 1)));
      double[] h = new double[k + 1];
      for (int i = 0; i < k; i++) {
        h[i] = dot(basis.get(i), w);
        w = sum(w, -h[i], basis.get(i));
      }
      h[k] = length(w);
      basis.add(quotient(w, h[k]));
      if (!projected.addColumn(h)) {
        outcome = BREAKDOWN;
        break;
      }
      steps++;
    } while (basis.size() <= longest && goesOn(projected.residualLength(), goal));

    double[] y = projected.solution();
    double[] combination = new double[a.order];
    for (int i = 0; i < y.length; i++) {
      combination = sum(combination, y[i], basis.get(i));
    }
    return preconditioner.solve(combination);
  }
}
