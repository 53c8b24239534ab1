package dev.echelon.kernels.reference;

import java.util.ArrayList;
import java.util.List;

/** Minimizes ‖e₁ − Hy‖₂ for a Hessenberg H that grows by columns, which rotations turn into R. */
final class HessenbergLeastSquares {
  private record Rotation(double cosine, double sine) {
    /** Acts on entries i and i + 1. */
    void apply(double[] x, int i) {
      double upper = cosine * x[i] + sine * x[i + 1];
      x[i + 1] = cosine * x[i + 1] - sine * x[i];
      x[i] = upper;
    }
  }

  private final List<double[]> columnsOfR = new ArrayList<>();
  private final List<Rotation> rotations = new ArrayList<>();

  /** Takes over the next column, unless it depends on the others or is not finite. */
  boolean addColumn(double[] h) {
    int k = rotations.size();
    rotate(h);
    double radius = Math.hypot(h[k], h[k + 1]);
    if (radius == 0 || !Double.isFinite(radius)) {
      return false;
    }
    rotations.add(new Rotation(h[k] / radius, h[k + 1] / radius));
    h[k] = radius;
    columnsOfR.add(h);
    return true;
  }

  /** The least ‖e₁ − Hy‖₂. */
  double residualLength() {
    return Math.abs(rotatedRightHandSide()[rotations.size()]);
  }

  /** The y that attains it. */
  double[] solution() {
    double[] g = rotatedRightHandSide();
    double[] y = new double[rotations.size()];
    for (int i = y.length - 1; i >= 0; i--) {
      for (int j = i + 1; j < y.length; j++) {
        g[i] -= columnsOfR.get(j)[i] * y[j];
      }
      y[i] = g[i] / columnsOfR.get(i)[i];
    }
    return y;
  }

  private double[] rotatedRightHandSide() {
    double[] g = new double[rotations.size() + 1];
    g[0] = 1;
    rotate(g);
    return g;
  }

  private void rotate(double[] x) {
    for (int i = 0; i < rotations.size(); i++) {
      rotations.get(i).apply(x, i);
    }
  }
}
