package dev.echelon.krylov.internal.run;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Engine;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Requirements;
import dev.echelon.krylov.internal.spectrum.Probes;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.precond.ApproximateInverse;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.Phase;
import dev.echelon.solution.SingularMatrixException;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.StopReason;
import dev.echelon.solution.internal.Evidence;
import dev.echelon.solution.internal.Solutions;
import dev.echelon.solution.internal.Stopwatch;
import dev.echelon.solution.internal.Verdict;

/** One call of an {@code IterativeSolver}: the checks, the set-up, each column, and the verdict. */
public final class IterativeRun {
  private final Setup setup;
  private final IterationSettings settings;
  private final LinearOperator a;
  private final DenseMatrix b;
  private final Backend backend;
  private final boolean leastSquares;
  private final Stopwatch stopwatch = new Stopwatch();
  private final Evidence evidence;

  private StopReason reason = StopReason.CONVERGED;
  private double[] history = {0};
  private double backwardError;
  private double relativeResidual;
  private double normalResidual;

  public IterativeRun(Setup setup, DenseMatrix b, Backend backend) {
    this.setup = setup;
    this.settings = setup.settings();
    this.a = setup.a();
    this.b = b;
    this.backend = backend;
    leastSquares = settings.leastSquares || a.rows() != a.cols();
    evidence = new Evidence(setup.method().name(), backend.name());
  }

  public Solution solve() {
    setup.checkMatrix();
    Inputs.requireRightHandSide(b, a.rows());
    Requirements.requireShape("the first guess", settings.firstGuess, a.cols(), b.cols());
    evidence.setPreconditioner(setup.preconditionerName()).setIterations(0);
    Verdict verdict = setUpAndIterate();
    return Solutions.withTimes(evidence.conclude(verdict), stopwatch);
  }

  private Verdict setUpAndIterate() {
    try (Scope scope = new Scope(backend)) {
      LinearOperator inverse;
      PreconditionedSystem system;
      try {
        requireNonzeroMatrix();
        inverse = setup.inverse();
        system = setup.bind(inverse, scope);
      } catch (SolveException e) {
        evidence.setStopReason(StopReason.BREAKDOWN);
        return Verdict.failed(e);
      } finally {
        stopwatch.lap(Phase.FACTOR);
      }
      if (inverse instanceof ApproximateInverse approximate) {
        approximate.warnings().forEach(evidence::warn);
      }
      Verdict verdict = solveColumns(system, new FailureAdvice(setup, inverse, system), scope);
      stopwatch.lap(Phase.SOLVE);
      return verdict;
    }
  }

  private void requireNonzeroMatrix() {
    // One entry usually settles it, without a pass over the matrix.
    if (!leastSquares
        && a instanceof Matrix matrix
        && a.rows() > 0
        && matrix.get(0, 0) == 0
        && matrix.infinityNorm() == 0) {
      throw new SingularMatrixException(0);
    }
  }

  /** The first column that fails decides the verdict. */
  private Verdict solveColumns(PreconditionedSystem system, FailureAdvice advice, Scope scope) {
    Engine engine = setup.method().engines().create(system, scope);
    Block rightHandSides = ColumnMajor.of(b).shareWith(scope);
    Block x =
        settings.firstGuess == null
            ? scope.zeros(a.cols(), b.cols())
            : scope.upload(ColumnMajor.of(settings.firstGuess).array(), a.cols(), b.cols());
    // Every x is a minimiser for A = 0, and the rule needs a positive norm to say so.
    double norm =
        leastSquares
            ? Math.max(Double.MIN_VALUE, Probes.spectralNorm(system.matrix(), a.rows(), a.cols()))
            : 0;
    int limit = settings.iterationLimit(Math.max(a.rows(), a.cols()));
    Progress progress = new Progress(settings.progress, "iterate");
    Verdict firstFailure = null;
    for (int j = 0; j < b.cols(); j++) {
      try (Scope scratch = new Scope(backend)) {
        Block answer = x.column(j);
        var residual = new TrueResidual(system, a, rightHandSides.column(j), scratch);
        var monitor = new Monitor(settings, progress, limit, j, b.cols());
        var rule = new StoppingRule(system, settings.tolerance, norm, residual, answer, scratch);
        var cycles = new Cycles(system, engine, rule, monitor, answer, scratch);
        StopReason ended = cycles.run();
        if (rule.isMet()) {
          progress.reached((j + 1.0) / b.cols());
          reason = reason == StopReason.CONVERGED ? ended : reason;
        } else if (firstFailure == null) {
          reason = ended;
          SolveException failure = FailureAdvice.failure(ended, cycles.breakdown(), rule, monitor);
          String which = b.cols() == 1 ? "" : "for right-hand side " + (j + 1) + ", ";
          firstFailure =
              Verdict.failed(
                  failure.status(), which + advice.explain(failure, answer, b.column(j)));
        }
        gather(rule, monitor, norm);
      }
    }
    var best = ColumnMajor.adopt(x.rows(), x.cols(), backend.memory().take(x));
    evidence.setIterate(best, backwardError, relativeResidual);
    evidence.setIterations(history.length - 1).setHistory(history).setStopReason(reason);
    return firstFailure == null ? Verdict.passed(leastSquares) : firstFailure;
  }

  private void gather(StoppingRule rule, Monitor monitor, double spectralNorm) {
    history = monitor.worseOf(history);
    backwardError = Math.max(backwardError, rule.best().backward());
    relativeResidual = Math.max(relativeResidual, rule.best().relative());
    if (leastSquares) {
      double norm = a instanceof Matrix matrix ? matrix.frobeniusNorm() : spectralNorm;
      normalResidual = Math.max(normalResidual, rule.normalResidual(norm));
      evidence.setNormalResidual(normalResidual);
    }
  }
}
