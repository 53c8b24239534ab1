package dev.echelon.nonlinear;

import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.IterativeSolver;
import dev.echelon.krylov.Richardson;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import java.util.Arrays;

/** The ways in which Sherman (1975), chapter VIII, finds a Newton correction. */
final class Correctors {
  /** Where the doubling of the inner steps ends. */
  private static final int MOST_DOUBLINGS = 12;

  private Correctors() {}

  /** mₖ, the inner steps of the outer step that is about to be taken: by default 2ᵏ. */
  private static int innerSteps(NonlinearRun run) {
    int k = run.steps();
    if (run.settings.innerSteps == null) {
      return 1 << Math.min(k, MOST_DOUBLINGS);
    }
    int steps = run.settings.innerSteps.applyAsInt(k);
    Inputs.requirePositive("the number of inner steps", steps);
    return steps;
  }

  private static double[] iterate(IterativeSolver inner, int steps, Point point, Backend backend) {
    try (Scope scope = new Scope(backend)) {
      Block correction = scope.allocate(point.f.length, 1);
      scope
          .own(inner.fixedSteps(point.jacobian(), steps).bind(backend))
          .apply(scope.share(point.f, point.f.length, 1), correction);
      return backend.memory().take(correction);
    }
  }

  /** Factors the Jacobian at every step. */
  record Exact(JacobianFactors factors) implements Corrector {
    @Override
    public double[] correction(Point point) {
      return factors.renew(point).applyInverse(point.f);
    }

    @Override
    public void close() {
      factors.close();
    }
  }

  /** Richardson's iteration, with an old Jacobian over γ as its splitting; §VIII.3. */
  record Reusing(JacobianFactors factors, double gamma, NonlinearRun run, Backend backend)
      implements Corrector {
    @Override
    public double[] correction(Point point) {
      Factorization old = factors.latest(point);
      int steps = innerSteps(run);
      if (steps > 1) {
        return iterate(Richardson.stepLengths(gamma).preconditioner(old), steps, point, backend);
      }
      // One step from δ = 0 needs no new Jacobian.
      double[] correction = old.applyInverse(point.f);
      Arrays.setAll(correction, j -> gamma * correction[j]);
      return correction;
    }

    @Override
    public boolean strengthen(Point point) {
      if (factors.areAt(point)) {
        return false;
      }
      factors.renew(point);
      run.warnOnce("the first Jacobian stopped serving, so the safeguard factored a later one");
      return true;
    }

    @Override
    public void close() {
      factors.close();
    }
  }

  /** A counted number of steps of any iteration; equations (VIII.4.4) to (VIII.4.6). */
  static final class Counted implements Corrector {
    private final IterativeSolver inner;
    private final NonlinearRun run;
    private final Backend backend;
    private int doublings;

    Counted(IterativeSolver inner, NonlinearRun run, Backend backend) {
      this.inner = inner;
      this.run = run;
      this.backend = backend;
    }

    @Override
    public double[] correction(Point point) {
      long steps = (long) innerSteps(run) << doublings;
      return iterate(inner, (int) Math.min(steps, Integer.MAX_VALUE), point, backend);
    }

    @Override
    public boolean strengthen(Point point) {
      if ((long) innerSteps(run) << doublings >= 1 << MOST_DOUBLINGS) {
        return false;
      }
      doublings++;
      run.warnOnce("the inner steps were too few, so the safeguard took more");
      return true;
    }
  }

  /** An iteration that runs to its own tolerance, or as far as it can. */
  record Converged(IterativeSolver inner, NonlinearRun run, Backend backend) implements Corrector {
    @Override
    public double[] correction(Point point) {
      Solution solution = inner.solve(point.jacobian(), point.f, backend);
      if (!solution.isSuccess()) {
        if (!(solution.relativeResidual() < 1)) {
          throw new SolveException(
              solution.status(), "the inner iteration failed: " + solution.message());
        }
        run.warnOnce("the inner iteration did not always meet its tolerance");
      }
      return solution.bestIterate().orElseThrow().column(0);
    }
  }
}
