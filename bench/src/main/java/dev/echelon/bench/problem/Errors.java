package dev.echelon.bench.problem;

import java.util.Arrays;

/** Checks in plain loops, which share no code with any contender. A NaN in an answer gives NaN. */
final class Errors {
  private Errors() {}

  private interface Visitor {
    void visit(int row, int column, double entry);
  }

  /** ‖b − Ax‖∞ / (‖A‖∞‖x‖∞ + ‖b‖∞), for the worst of the systems. */
  static double backward(Operands in, double[] answers) {
    double worst = 0;
    for (int s = 0; s < in.systems(); s++) {
      double[] x = Arrays.copyOfRange(answers, s * in.cols(), (s + 1) * in.cols());
      double[] b = in.rightHandSide(s);
      double[] rowSums = new double[in.rows()];
      forEachEntry(in, s, (i, j, entry) -> rowSums[i] += Math.abs(entry));
      double scale = norm(rowSums) * norm(x) + norm(b);
      worst = Math.max(worst, distance(multiply(in, s, x), b) / scale);
    }
    return worst;
  }

  /** ‖b − Ax‖₂ / ‖b‖₂. */
  static double relativeResidual(Operands in, double[] x) {
    double[] product = multiply(in, 0, x);
    double residualSquares = 0;
    double squares = 0;
    for (int i = 0; i < product.length; i++) {
      residualSquares += Math.pow(in.b()[i] - product[i], 2);
      squares += Math.pow(in.b()[i], 2);
    }
    return Math.sqrt(residualSquares / squares);
  }

  /** Cb against A(Bb) (Freivalds, 1977). */
  static double ofProduct(Operands in, double[] answer) {
    return relative(answer, multiply(in, 0, multiply(in, 1, in.b())));
  }

  static double ofMultiplication(Operands in, double[] answer) {
    return relative(answer, multiply(in, 0, in.b()));
  }

  /** LUx against b, where the matrix holds U and what lies below the unit diagonal of L. */
  static double ofSubstitution(Operands in, double[] x) {
    double[] ux = new double[in.rows()];
    forEachEntry(in, 0, (i, j, entry) -> ux[i] += j >= i ? entry * x[j] : 0);
    double[] lux = ux.clone();
    forEachEntry(in, 0, (i, j, entry) -> lux[i] += j < i ? entry * ux[j] : 0);
    return relative(lux, in.b());
  }

  static double fromOnes(Operands unused, double[] answer) {
    return Arrays.stream(answer).map(entry -> Math.abs(entry - 1)).max().orElse(Double.NaN);
  }

  static double[] multiply(Operands in, int index, double[] x) {
    double[] y = new double[in.rows()];
    forEachEntry(in, index, (i, j, entry) -> y[i] += entry * x[j]);
    return y;
  }

  private static void forEachEntry(Operands in, int index, Visitor visitor) {
    double[] a = in.a();
    if (in.isSparse()) {
      int offset = index * in.columns().length;
      for (int i = 0; i < in.rows(); i++) {
        for (int k = in.starts()[i]; k < in.starts()[i + 1]; k++) {
          visitor.visit(i, in.columns()[k], a[offset + k]);
        }
      }
      return;
    }
    boolean byRows = in.systems() > 1;
    int k = index * in.rows() * in.cols();
    for (int outer = 0; outer < in.cols(); outer++) {
      for (int inner = 0; inner < in.rows(); inner++) {
        visitor.visit(byRows ? outer : inner, byRows ? inner : outer, a[k++]);
      }
    }
  }

  private static double relative(double[] actual, double[] expected) {
    return distance(actual, expected) / norm(expected);
  }

  private static double distance(double[] x, double[] y) {
    double largest = 0;
    for (int i = 0; i < y.length; i++) {
      largest = Math.max(largest, Math.abs(x[i] - y[i]));
    }
    return largest;
  }

  private static double norm(double[] x) {
    return distance(new double[x.length], x);
  }
}
