package dev.echelon.nonlinear;

import dev.echelon.dense.DenseLu;
import dev.echelon.dense.DenseQr;
import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.solution.PivotException;
import java.util.Arrays;
import java.util.Optional;

/** The models of Brown and Dennis (1971), §1, and the linear algebra that all of them share. */
final class Models {
  private Models() {}

  static Model gaussNewton(Backend backend) {
    return point -> Optional.of(damped(point, new double[point.x.length], backend));
  }

  static Model levenbergMarquardt(boolean safeguarded, Backend backend) {
    return point -> {
      double[] damping = new double[point.x.length];
      Arrays.fill(damping, Math.sqrt(point.norm));
      return safeguarded ? Optional.empty() : Optional.of(damped(point, damping, backend));
    };
  }

  static Model newton(Evaluator function, Backend backend) {
    return point -> solve(point, curvature(function, point), backend);
  }

  static Model frozen(Evaluator function, Scope scope) {
    return new Model() {
      private boolean factored;
      private Optional<Factorization> first = Optional.empty();

      @Override
      public Optional<double[]> correction(Point point) {
        if (!factored) {
          factored = true;
          first = factor(point, curvature(function, point), scope);
        }
        return first.flatMap(factors -> solve(factors, point));
      }
    };
  }

  /** JᵀF, which is half the gradient of the sum of squares. */
  static double[] gradient(Point point) {
    double[] gradient = new double[point.x.length];
    point.jacobian().forEachEntry((i, j, value) -> gradient[j] += value * point.f[i]);
    return gradient;
  }

  /** (JᵀJ + D²)⁻¹JᵀF for a diagonal D, by QR of J over D, which does not square the condition. */
  static double[] damped(Point point, double[] diagonal, Backend backend) {
    int m = point.f.length;
    int n = diagonal.length;
    double[] stacked = ColumnMajor.newArray(m + n, n);
    point.jacobian().forEachEntry((i, j, value) -> stacked[i + j * (m + n)] = value);
    for (int j = 0; j < n; j++) {
      stacked[m + j + j * (m + n)] = diagonal[j];
    }
    ColumnMajor a = ColumnMajor.adopt(m + n, n, stacked);
    try (Factorization qr = DenseQr.householder().factor(a, backend)) {
      return qr.applyInverse(Arrays.copyOf(point.f, m + n));
    }
  }

  /** ΣfᵢHᵢ, by columns. */
  private static double[] curvature(Evaluator function, Point point) {
    int n = point.x.length;
    double[] sum = ColumnMajor.newArray(n, n);
    function.hessians(point, (i, j, k, value) -> sum[j + k * n] += point.f[i] * value);
    return sum;
  }

  /** (JᵀJ + curvature)⁻¹JᵀF. */
  static Optional<double[]> solve(Point point, double[] curvature, Backend backend) {
    try (Scope scope = new Scope(backend)) {
      return factor(point, curvature, scope).flatMap(factors -> solve(factors, point));
    }
  }

  private static Optional<double[]> solve(Factorization factors, Point point) {
    return Optional.of(gradient(point))
        .filter(gradient -> Point.firstNotFinite(gradient) < 0)
        .map(factors::applyInverse);
  }

  /** The matrix may be unsymmetric or indefinite, so it takes LU. */
  private static Optional<Factorization> factor(Point point, double[] curvature, Scope scope) {
    Backend backend = scope.backend();
    int n = point.x.length;
    double[] values;
    try (Scope scratch = new Scope(backend)) {
      Block j = ColumnMajor.of(point.jacobian()).shareWith(scratch);
      Block a = scratch.upload(curvature, n, n);
      backend.dense().gemm(1, j.transposed(), j, 1, a);
      values = backend.memory().take(a);
    }
    if (Point.firstNotFinite(values) >= 0) {
      return Optional.empty();
    }
    try {
      ColumnMajor a = ColumnMajor.adopt(n, n, values);
      return Optional.of(scope.own(DenseLu.partialPivoting().factor(a, backend)));
    } catch (PivotException e) {
      return Optional.empty();
    }
  }
}
