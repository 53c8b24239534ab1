package dev.echelon.update;

import dev.echelon.kernels.Backend;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.testing.Samples;
import dev.echelon.testing.TestBackends;
import java.util.Random;
import java.util.stream.IntStream;

/** Matrices and measures for the dense updatable factors. */
final class Bases {
  private Bases() {}

  static ImplicitFactors factor(ImplicitFactors.Form form, Matrix a, Backend backend) {
    Progress silence = new Progress(ProgressListener.NONE, "factor");
    return ImplicitElimination.factor(form, SparseColumns.of(a), backend, silence);
  }

  /** Random orthogonal factors around singular values that fall geometrically. */
  static DenseMatrix conditioned(int n, double condition) {
    double[][] left = orthogonal(n, 1);
    DenseMatrix scaled =
        DenseMatrix.of(n, n, (i, j) -> left[i][j] * Math.pow(condition, -j / (n - 1.0)));
    return Samples.product(scaled, DenseMatrix.ofRows(orthogonal(n, 2)));
  }

  private static double[][] orthogonal(int n, long seed) {
    Backend host = TestBackends.get("reference");
    return factor(ImplicitFactors.Form.ORTHOGONAL, Samples.dense(n, n, seed), host).w;
  }

  static double[] gaussianOfLength1(int n, Random random) {
    double[] column = IntStream.range(0, n).mapToDouble(i -> random.nextGaussian()).toArray();
    return Samples.scaled(column, 1 / Norms.euclidean(column));
  }

  /** The largest entry in the lower triangle of WA - D. */
  static double residual(ImplicitFactors f) {
    double worst = 0;
    for (int i = 0; i < f.order; i++) {
      for (int k = 0; k <= i; k++) {
        worst = Math.max(worst, Math.abs(f.dot(f.w[i], k) - (k == i ? f.d[i] : 0)));
      }
    }
    return worst;
  }
}
