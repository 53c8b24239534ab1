package dev.echelon.krylov;

import dev.echelon.krylov.internal.run.Cycles;
import java.util.Optional;

/** The view of a step that a listener gets. */
record StepSnapshot(int column, int number, double relativeResidual, Cycles cycles)
    implements Iteration {
  @Override
  public double[] x() {
    return cycles.fetchIterate();
  }

  @Override
  public Optional<Tableau> tableau() {
    return cycles.tableau().map(Tableau::new);
  }
}
