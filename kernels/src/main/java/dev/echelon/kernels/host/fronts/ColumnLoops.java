package dev.echelon.kernels.host.fronts;

/** The innermost loops of the host's frontal kernels. A faster CPU backend overrides them. */
public class ColumnLoops {
  /** Plain loops. */
  public ColumnLoops() {}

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
  public void divide(int n, double[] x, int xAt, double divisor) {
    for (int i = 0; i < n; i++) {
      x[xAt + i] /= divisor;
    }
  }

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
