package dev.echelon.direct.internal;

import dev.echelon.accuracy.BackwardError;
import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.accuracy.internal.Errors;
import dev.echelon.accuracy.internal.Refinement;
import dev.echelon.accuracy.internal.Residual;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.solution.Solution;
import dev.echelon.solution.internal.Evidence;
import java.util.Arrays;

/** One method's x for a {@link Problem}, from the first substitution to the verdict. */
final class Attempt {
  private final Problem problem;
  private final Backend backend;
  private final Residual residual;
  private final BoundOperator inverse;
  private final Block x;
  private final Evidence evidence;
  private Errors errors;

  /** Solves with the inverse of the problem's matrix, and refines by at most so many steps. */
  Attempt(Problem problem, String method, BoundOperator inverse, int steps) {
    this.problem = problem;
    this.inverse = inverse;
    backend = problem.scope().backend();
    residual = problem.residual();
    evidence = new Evidence(method, backend.name());
    int unknowns = problem.transposed() ? problem.a().rows() : problem.a().cols();
    x = problem.scope().allocate(unknowns, problem.b().cols());
    inverse.apply(problem.b(), x);
    errors = Refinement.refine(residual, inverse, x, Acceptance.DOUBLE.roundingLevel(), steps);
  }

  double backwardError() {
    return errors.worstBackward();
  }

  /** Refines further, until the backward error reaches the goal or stops falling. */
  void refine(double goal, int steps) {
    errors = Refinement.refine(residual, inverse, x, goal, steps);
  }

  /** One step of refinement, whatever it does to the backward error. */
  void correct() {
    try (Scope scope = new Scope(backend)) {
      Block correction = scope.allocate(x.rows(), x.cols());
      inverse.apply(residual.block(), correction);
      backend.vectors().axpy(1, correction, x);
    }
    errors = residual.measure(x);
  }

  /** The worst over the columns, found on the host. */
  double componentwiseError() {
    Matrix a = problem.transposed() ? problem.a().transpose() : problem.a();
    DenseMatrix b = problem.rightHandSides();
    double[] all = backend.memory().read(x);
    double worst = 0;
    for (int j = 0; j < x.cols(); j++) {
      double[] column = Arrays.copyOfRange(all, j * x.rows(), (j + 1) * x.rows());
      worst = Math.max(worst, BackwardError.componentwise(a, column, b.column(j)));
    }
    return worst;
  }

  void warn(String warning) {
    evidence.warn(warning);
  }

  /** Ends the attempt: x leaves the backend, and is judged. */
  Solution judge() {
    Matrix a = problem.a();
    if (problem.leastSquares() && Double.isFinite(backwardError())) {
      evidence.setNormalResidual(residual.measureNormalResidual(x, a.frobeniusNorm()));
    }
    errors.takeIterate(x, backend.memory(), evidence);
    problem.describeFactors().accept(evidence);
    return Acceptance.DOUBLE.judgeSolve(evidence, Math.min(a.rows(), a.cols()));
  }
}
