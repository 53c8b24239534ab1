package dev.echelon.krylov;

import java.util.Optional;

/** The state of an iterative solve after a step. */
public sealed interface Iteration permits StepSnapshot {
  /** The column of the right-hand side that is being solved for, from 0. */
  int column();

  /** The number of steps so far for this column. */
  int number();

  /** The method's own running estimate of ‖b − Ax‖₂ / ‖b‖₂, which can drift from the truth. */
  double relativeResidual();

  /** A copy of the current iterate. It is formed and fetched on demand, which takes time. */
  double[] x();

  /** The coefficients of this step, for {@link Oc}, {@link Richardson} and {@link Chebyshev}. */
  Optional<Tableau> tableau();
}
