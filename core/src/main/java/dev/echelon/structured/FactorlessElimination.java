package dev.echelon.structured;

/** A way to solve systems with one matrix that keeps nothing from one solve to the next. */
interface FactorlessElimination {
  /** Makes every unknown of the system known. */
  void solve(PartlySolved system, Workspace workspace);
}
