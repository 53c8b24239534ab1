package dev.echelon.kernels.reference;

/**
 * The block D = [first coupling; coupling second] of LDLᵀ, whose coupling is not zero. It is solved
 * by elimination with partial pivoting.
 */
record TwoByTwoPivot(double first, double coupling, double second) {
  boolean isNonsingular() {
    return Math.abs(lastPivot()) > 0;
  }

  /** D⁻¹(x, y)ᵀ. */
  double[] solve(double x, double y) {
    if (exchangesRows()) {
      double last = (x - first / coupling * y) / lastPivot();
      return new double[] {(y - second * last) / coupling, last};
    }
    double last = (y - coupling / first * x) / lastPivot();
    return new double[] {(x - coupling * last) / first, last};
  }

  private boolean exchangesRows() {
    return Math.abs(coupling) > Math.abs(first);
  }

  private double lastPivot() {
    return exchangesRows()
        ? coupling - first / coupling * second
        : second - coupling / first * coupling;
  }
}
