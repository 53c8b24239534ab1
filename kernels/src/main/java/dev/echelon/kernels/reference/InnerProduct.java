package dev.echelon.kernels.reference;

import dev.echelon.kernels.Summation;

/** Collects the terms of xᵀy, and then adds them up pairwise or in double length. */
final class InnerProduct {
  private final double[] x;
  private final double[] y;
  private int terms;

  InnerProduct(int mostTerms) {
    x = new double[mostTerms];
    y = new double[mostTerms];
  }

  void addTerm(double left, double right) {
    x[terms] = left;
    y[terms] = right;
    terms++;
  }

  /** Returns α·xᵀy + βc, and forgets the terms. */
  double finish(Summation summation, double alpha, double beta, double c) {
    double result = alpha * pairwise(0, terms) + beta * c;
    // The error of an infinite sum is NaN, and would hide the infinity.
    if (summation == Summation.DOUBLE_LENGTH && Double.isFinite(result)) {
      DoubleLength sum = new DoubleLength(0, 0);
      for (int k = 0; k < terms; k++) {
        sum = sum.plus(DoubleLength.product(x[k], y[k]));
      }
      result = sum.times(alpha).plus(DoubleLength.product(beta, c)).head();
    }
    terms = 0;
    return result;
  }

  private double pairwise(int from, int to) {
    if (to - from < 2) {
      return from == to ? 0 : x[from] * y[from];
    }
    int middle = (from + to) >>> 1;
    return pairwise(from, middle) + pairwise(middle, to);
  }

  /** The number head + tail, where head is that sum rounded; Dekker (1971). */
  private record DoubleLength(double head, double tail) {
    static DoubleLength product(double a, double b) {
      return new DoubleLength(a * b, Math.fma(a, b, -(a * b)));
    }

    static DoubleLength sum(double a, double b) {
      double rounded = a + b;
      double lost = Math.abs(a) >= Math.abs(b) ? (a - rounded) + b : (b - rounded) + a;
      return new DoubleLength(rounded, lost);
    }

    DoubleLength plus(DoubleLength other) {
      DoubleLength heads = sum(head, other.head);
      return sum(heads.head, heads.tail + (tail + other.tail));
    }

    DoubleLength times(double factor) {
      DoubleLength leading = product(head, factor);
      return sum(leading.head, leading.tail + tail * factor);
    }
  }
}
