package dev.echelon.kernels.reference;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.host.HostMemory;

/** Arithmetic on arrays, for the solvers of one system. No argument is changed. */
final class Vectors {
  private Vectors() {}

  /** x + αy. */
  static double[] sum(double[] x, double alpha, double[] y) {
    double[] z = new double[x.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = x[i] + alpha * y[i];
    }
    return z;
  }

  /** x/divisor. */
  static double[] quotient(double[] x, double divisor) {
    double[] z = new double[x.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = x[i] / divisor;
    }
    return z;
  }

  /** xᵀy. */
  static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** ‖x‖₂. */
  static double length(double[] x) {
    return norm(Norm.TWO, x);
  }

  /** ‖x‖∞, which is NaN if an entry is. */
  static double largestMagnitude(double[] x) {
    return norm(Norm.INFINITY, x);
  }

  private static double norm(Norm norm, double[] x) {
    return ReferenceVectorKernels.norm(norm, Block.of(HostMemory.wrap(x), x.length, 1));
  }
}
