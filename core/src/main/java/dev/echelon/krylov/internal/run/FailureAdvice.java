package dev.echelon.krylov.internal.run;

import dev.echelon.kernels.Block;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.spectrum.Probes;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import dev.echelon.solution.StopReason;
import dev.echelon.solution.internal.Figures;
import dev.echelon.solution.internal.Outcomes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Words a failure, and looks for its cause with a few cheap probes. */
record FailureAdvice(Setup setup, @Nullable LinearOperator inverse, PreconditionedSystem system) {
  /** Sound preconditioners stay near 1. Short recurrences start to fail at about this figure. */
  private static final double UNSTABLE = 30;

  private static final double CLEARLY_UNSYMMETRIC = 1e-6;

  /** A residual whose slope is below this share of ‖A‖ has next to nothing in the range of A. */
  private static final double FLAT = 1e-7;

  static SolveException failure(
      StopReason reason, @Nullable Breakdown breakdown, StoppingRule rule, Monitor monitor) {
    Status status = Outcomes.of(reason);
    if (status == Status.BREAKDOWN) {
      return breakdown == null ? Breakdown.nonFinite() : breakdown;
    }
    String what =
        switch (reason) {
          case STAGNATED -> "stopped making progress";
          case DIVERGED -> "diverged";
          default -> "reached its limit";
        };
    return new SolveException(
        status,
        "the iteration "
            + what
            + " after "
            + monitor.steps()
            + " steps, at a relative residual of "
            + Figures.brief(rule.best().relative())
            + rule.describeSlope()
            + " where "
            + Figures.brief(monitor.tolerance())
            + " was wanted; try "
            + (reason == StopReason.ITERATION_LIMIT ? "more steps" : "another method")
            + ", a stronger preconditioner or a direct solve");
  }

  /** The failure's message. A cause that a probe finds replaces the general remedy at its end. */
  String explain(SolveException failure, Block best, double[] b) {
    String message = String.valueOf(failure.getMessage());
    String cause = inverse == null ? null : faultOfPreconditioner(inverse);
    if (cause == null && seemsInconsistent(best, b)) {
      cause =
          "the matrix seems singular with b outside its range, so ask for least squares to get the"
              + " best fit";
    }
    int remedy = message.lastIndexOf("; ");
    return cause == null || remedy < 0 ? message : message.substring(0, remedy) + "; " + cause;
  }

  private @Nullable String faultOfPreconditioner(LinearOperator operator) {
    int n = setup.a().rows();
    if (n != setup.a().cols()) {
      return null;
    }
    String name = "the " + setup.preconditionerName() + " preconditioner";
    BoundOperator bound = system.wholePreconditioner(operator);
    double amplification = Probes.amplification(system.matrix(), bound, n);
    if (amplification > UNSTABLE) {
      return name
          + " looks unstable: with A it magnifies a test vector "
          + Figures.brief(amplification)
          + " times, so try ilut with a small drop tolerance, or a direct method";
    }
    if (setup.method().has(KrylovMethod.Trait.SYMMETRIC)
        && Probes.asymmetry(bound, n) > CLEARLY_UNSYMMETRIC) {
      return name + " is not symmetric, so try gmres, or ssor, ic0 or jacobi";
    }
    return null;
  }

  /** On the host, so that a solve which has failed needs no room for a transpose. */
  private boolean seemsInconsistent(Block best, double[] b) {
    if (!(setup.a() instanceof Matrix a) || setup.settings().leastSquares) {
      return false;
    }
    double[] r = a.multiply(system.matrix().backend().memory().read(best));
    Arrays.setAll(r, i -> b[i] - r[i]);
    double length = Norms.euclidean(r);
    double[] gradient = new double[a.cols()];
    double[] terms = new double[a.cols()];
    a.forEachEntry(
        (i, j, value) -> {
          gradient[j] += value * (r[i] / length);
          terms[j] += Math.abs(value * (r[i] / length));
        });
    return Norms.euclidean(gradient) <= FLAT * Norms.euclidean(terms);
  }
}
