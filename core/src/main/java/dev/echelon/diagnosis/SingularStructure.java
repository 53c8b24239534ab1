package dev.echelon.diagnosis;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.krylov.internal.spectrum.Svd;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.matrix.internal.Norms;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How the range and the null space of a small matrix lie, and what that means for GCR, Orthomin and
 * GMRES; Hayami and Sugihara (2004), Theorems 3 to 7.
 *
 * <p>With orthonormal bases Q₁ of the range and Q₂ of its complement, all turns on A₁₁ = Q₁ᵀAQ₁ and
 * A₁₂ = Q₁ᵀAQ₂. They come from dense singular value decompositions on the host.
 */
public final class SingularStructure {
  private static final int LARGEST_ORDER = 1000;

  /** What is below n times this share of ‖A‖ counts as 0. */
  private static final double NEGLIGIBLE = 100 * Ratios.UNIT_ROUNDOFF;

  private final int rank;
  private final boolean complementary;
  private final boolean orthogonal;
  private final boolean definite;

  private SingularStructure(Matrix matrix) {
    int n = matrix.rows();
    double scale = Norms.powerOfTwoInverse(matrix.frobeniusNorm());
    double[][] a = new double[n][n];
    double[][] byColumns = new double[n][n];
    matrix.forEachEntry(
        (i, j, value) -> {
          a[i][j] = scale * value;
          byColumns[j][i] = scale * value;
        });
    Svd svd = new Svd(byColumns);
    double[] values = svd.values();
    double norm = Norms.largest(values);
    double zero = NEGLIGIBLE * n * norm;
    double[][] range =
        IntStream.range(0, n)
            .filter(j -> values[j] > zero)
            .mapToObj(svd::left)
            .toArray(double[][]::new);
    rank = range.length;

    // The rows of Q₁ᵀA are [A₁₁ A₁₂] in the new basis, so A₁₂ is what Q₁ leaves of them.
    double[][] rows = product(range, a, n);
    double[][] a11 = new double[rank][rank];
    for (int i = 0; i < rank; i++) {
      for (int j = 0; j < rank; j++) {
        a11[i][j] = Svd.dot(rows[i], range[j]);
      }
    }
    orthogonal = largestDifference(rows, product(a11, range, n)) <= zero;
    definite = isDefinite(a11, norm, zero);
    complementary = Arrays.stream(new Svd(a11).values()).allMatch(value -> value > zero);
  }

  /** Examines a square matrix of order at most 1,000. */
  public static SingularStructure of(Matrix a) {
    Inputs.requireSquare(a, "the analysis of range and null space");
    if (a.rows() > LARGEST_ORDER) {
      throw new IllegalArgumentException(
          "the analysis of range and null space is dense, and takes an order of at most "
              + LARGEST_ORDER
              + ", not "
              + a.rows());
    }
    return new SingularStructure(a);
  }

  private static double[][] product(double[][] left, double[][] right, int cols) {
    double[][] product = new double[left.length][cols];
    for (int i = 0; i < left.length; i++) {
      for (int k = 0; k < right.length; k++) {
        for (int j = 0; j < cols; j++) {
          product[i][j] += left[i][k] * right[k][j];
        }
      }
    }
    return product;
  }

  private static double largestDifference(double[][] x, double[][] y) {
    double largest = 0;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x[i].length; j++) {
        largest = Math.max(largest, Math.abs(x[i][j] - y[i][j]));
      }
    }
    return largest;
  }

  /** Shifted by twice its norm, the symmetric part has its eigenvalues for singular values. */
  private static boolean isDefinite(double[][] a, double norm, double zero) {
    double[][] shifted = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        shifted[i][j] = (a[i][j] + a[j][i]) / 2 + (i == j ? 2 * norm : 0);
      }
    }
    double[] values = new Svd(shifted).values();
    return Arrays.stream(values).allMatch(value -> value - 2 * norm > zero)
        || Arrays.stream(values).allMatch(value -> value - 2 * norm < -zero);
  }

  /** The numerical rank. */
  public int rank() {
    return rank;
  }

  /** Whether the range and the null space share only 0, so that A₁₁ is nonsingular. */
  public boolean rangeComplementsNullSpace() {
    return complementary;
  }

  /** Whether A and Aᵀ have the same null space, so that A₁₂ = 0. */
  public boolean rangeIsOrthogonalToNullSpace() {
    return orthogonal;
  }

  /**
   * Whether the symmetric part of A₁₁ is definite. Just then does restarted GCR reach a solution
   * for every b in the range, from every first guess.
   */
  public boolean gcrSolvesConsistentSystems() {
    return definite;
  }

  /** Whether restarted GCR reaches a least-squares solution for every b and first guess. */
  public boolean gcrReachesLeastSquares() {
    return definite && orthogonal;
  }
}
