package dev.echelon.kernels.host.fronts;

/**
 * The innermost loops of the host's frontal kernels. A backend overrides them with vector loops,
 * and keeps these scalar ones for columns too short to repay a vector.
 */
public abstract class ColumnLoops {
  /** Keeps no state. */
  protected ColumnLoops() {}

  /** y ← y + αx over n entries. */
  public void axpy(int n, double alpha, double[] x, int xAt, double[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] += alpha * x[xAt + i];
    }
  }

  /** xᵀy over n entries. */
  public double dot(int n, double[] x, int xAt, double[] y, int yAt) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
  }

  /** x ← x/divisor over n entries. */
  public abstract void divide(int n, double[] x, int xAt, double divisor);

  /** The largest magnitude among n finite entries. */
  public double largest(int n, double[] x, int xAt) {
    double largest = 0;
    for (int i = 0; i < n; i++) {
      double size = Math.abs(x[xAt + i]);
      largest = size > largest ? size : largest;
    }
    return largest;
  }
}
