package dev.echelon.kernels.host.fronts;

/**
 * The inverse of a 2×2 pivot [a b; b c], which is [c/b −1; −1 a/b] / (b(ac/b² − 1)). Dividing by b
 * first keeps every product in range.
 */
record PivotPair(double firstRatio, double secondRatio, double scale) {
  static PivotPair of(double a, double b, double c) {
    return new PivotPair(a / b, c / b, b * (a / b * (c / b) - 1));
  }

  double first(double x, double y) {
    return (secondRatio * x - y) / scale;
  }

  double second(double x, double y) {
    return (firstRatio * y - x) / scale;
  }

  /**
   * The test of Duff and Reid (1983), |D⁻¹|(x, y)ᵀ ≤ 1/threshold for the largest other entries x
   * and y of the two columns, for a pivot whose determinant has not suffered cancellation.
   */
  boolean isStable(double x, double y, double threshold) {
    double product = firstRatio * secondRatio;
    return Math.abs(product - 1) >= Math.max(1, Math.abs(product)) / 2
        && Double.isFinite(scale)
        && threshold * (Math.abs(secondRatio) * x + y) <= Math.abs(scale)
        && threshold * (x + Math.abs(firstRatio) * y) <= Math.abs(scale);
  }
}
