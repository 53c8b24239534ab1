package dev.echelon.krylov.internal.spectrum;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.internal.Norms;
import java.util.Random;

/** Cheap measurements of operators, from a few products with fixed pseudo-random vectors. */
public final class Probes {
  private static final int POWER_STEPS = 4;

  private Probes() {}

  /** A vector of ±1, the same for equal seeds. Smooth vectors are special to too many matrices. */
  public static Block signs(int length, long seed, Scope scope) {
    Random random = new Random(seed);
    double[] signs = new double[length];
    for (int i = 0; i < length; i++) {
      signs[i] = random.nextBoolean() ? 1 : -1;
    }
    return scope.share(signs, length, 1);
  }

  /**
   * A vector with entries in (−1, 1), which no structure is likely to make orthogonal to another.
   */
  public static Block generic(int length, Scope scope) {
    Random random = new Random(1);
    double[] entries = new double[length];
    for (int i = 0; i < length; i++) {
      entries[i] = 2 * random.nextDouble() - 1;
    }
    return scope.upload(entries, length, 1);
  }

  /** A lower bound on ‖A‖₂, by the power method on AᵀA. */
  public static double spectralNorm(BoundOperator a, int rows, int cols) {
    try (Scope scope = new Scope(a.backend())) {
      Block x = generic(cols, scope);
      Block y = scope.allocate(rows, 1);
      double growth = 0;
      for (int step = 0; step < POWER_STEPS; step++) {
        bringNearUnitLength(x, scope);
        a.apply(x, y);
        double length = bringNearUnitLength(y, scope);
        a.applyTransposed(y, x);
        growth = Ratios.relative(norm(Norm.TWO, x, scope), length);
      }
      return Double.isFinite(growth) ? growth : 0;
    }
  }

  private static double bringNearUnitLength(Block x, Scope scope) {
    double length = norm(Norm.TWO, x, scope);
    double scale = Norms.powerOfTwoInverse(length);
    scope.backend().vectors().scale(scale, x, x);
    return scale * length;
  }

  /**
   * The smaller of ‖AM⁻¹e‖∞ and ‖M⁻¹Ae‖∞ for a vector e of signs. Both are 1 for M = A. Scaling the
   * rows of A changes only the first, and scaling its columns only the second.
   */
  public static double amplification(BoundOperator a, BoundOperator inverse, int order) {
    try (Scope scope = new Scope(a.backend())) {
      Block e = signs(order, 1, scope);
      return Math.min(growth(a, inverse, e, scope), growth(inverse, a, e, scope));
    }
  }

  private static double growth(BoundOperator second, BoundOperator first, Block e, Scope scope) {
    Block between = scope.allocate(e.rows(), 1);
    Block image = scope.allocate(e.rows(), 1);
    first.apply(e, between);
    second.apply(between, image);
    double growth = norm(Norm.INFINITY, image, scope);
    return Double.isNaN(growth) ? Double.POSITIVE_INFINITY : growth;
  }

  /** |uᵀAv − vᵀAu| for two test vectors, relative to the size of those products. */
  public static double asymmetry(BoundOperator a, int order) {
    try (Scope scope = new Scope(a.backend())) {
      Block[] tests = {generic(order, scope), signs(order, 2, scope)};
      Block image = scope.allocate(order, 1);
      Block products = scope.allocate(2, 1);
      for (int k = 0; k < 2; k++) {
        a.apply(tests[k], image);
        a.backend().vectors().dot(tests[1 - k], image, products.entry(k, 0));
      }
      double[] both = a.backend().memory().read(products);
      return Ratios.relative(Math.abs(both[0] - both[1]), norm(Norm.TWO, image, scope));
    }
  }

  public static double norm(Norm norm, Block x, Scope scope) {
    Block result = scope.allocate(1, 1);
    scope.backend().vectors().norms(norm, x, result);
    return scope.backend().memory().read(result)[0];
  }
}
