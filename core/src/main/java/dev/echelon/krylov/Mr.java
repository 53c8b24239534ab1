package dev.echelon.krylov;

import dev.echelon.krylov.internal.longrecurrence.Retention;

/** The minimal residual iteration, for a matrix whose symmetric part is definite; Elman (1981). */
public final class Mr {
  private Mr() {}

  /** Steps along the residual, as far as makes the next one shortest. */
  public static IterativeSolver standard() {
    return Gcr.solver("mr", new Retention(0, false));
  }
}
