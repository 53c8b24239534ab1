package dev.echelon.kernels.internal;

import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Triangle;
import java.util.Arrays;

/** A sparse triangular matrix on the host, split into its diagonal and the rest. */
public final class SparseTriangle {
  private final CompressedRows offDiagonal;
  private final double[] diagonal;
  private final Triangle triangle;

  private SparseTriangle(CompressedRows offDiagonal, double[] diagonal, Triangle triangle) {
    this.offDiagonal = offDiagonal;
    this.diagonal = diagonal;
    this.triangle = triangle;
  }

  /**
   * Takes one triangle of A, with the checks of {@link
   * dev.echelon.kernels.SparseKernels#prepareTriangular}.
   */
  public static SparseTriangle of(CompressedRows a, Triangle triangle, Diagonal diagonal) {
    Shapes.sparseTriangle(a, diagonal);
    int n = a.rows();
    double[] pivots = new double[n];
    int[] first = new int[n];
    int[] starts = new int[n + 1];
    for (int i = 0; i < n; i++) {
      int from = a.rowStarts()[i];
      int to = a.rowStarts()[i + 1];
      int found = Arrays.binarySearch(a.columns(), from, to, i);
      pivots[i] = diagonal == Diagonal.UNIT ? 1 : a.values()[found];
      int lowerEnd = found < 0 ? -found - 1 : found;
      int upperStart = found < 0 ? lowerEnd : found + 1;
      first[i] = triangle == Triangle.LOWER ? from : upperStart;
      starts[i + 1] = starts[i] + (triangle == Triangle.LOWER ? lowerEnd : to) - first[i];
    }
    boolean keepsAll = starts[n] == a.entries();
    return new SparseTriangle(keepsAll ? a : extract(a, first, starts), pivots, triangle);
  }

  private static CompressedRows extract(CompressedRows a, int[] first, int[] starts) {
    int n = a.rows();
    int[] columns = new int[starts[n]];
    double[] values = new double[starts[n]];
    for (int i = 0; i < n; i++) {
      System.arraycopy(a.columns(), first[i], columns, starts[i], starts[i + 1] - starts[i]);
      System.arraycopy(a.values(), first[i], values, starts[i], starts[i + 1] - starts[i]);
    }
    return CompressedRows.wrap(n, n, starts, columns, values);
  }

  /** The number of rows, and of columns. */
  public int order() {
    return diagonal.length;
  }

  /** Which half holds the entries. */
  public Triangle triangle() {
    return triangle;
  }

  /** The entries off the diagonal. */
  public CompressedRows offDiagonal() {
    return offDiagonal;
  }

  /** The diagonal, which is all ones for a unit triangle. Not a copy. */
  public double[] diagonal() {
    return diagonal;
  }

  /** The row that serial substitution solves at the given step. */
  public int rowAtStep(int step) {
    return triangle == Triangle.LOWER ? step : order() - 1 - step;
  }

  /** The transpose. */
  public SparseTriangle transpose() {
    return new SparseTriangle(offDiagonal.transpose(), diagonal, triangle.opposite());
  }
}
