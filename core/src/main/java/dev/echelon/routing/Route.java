package dev.echelon.routing;

import dev.echelon.solution.Solution;

/** A named method as the front door runs it: the choice of its form, and its remedies. */
@FunctionalInterface
public interface Route {
  /** Solves the job's system. A numerical failure is a status, and not an exception. */
  Solution solve(Job job);

  /** Whether this is {@code auto}, which leaves the method to Echelon. */
  default boolean isAutomatic() {
    return false;
  }
}
