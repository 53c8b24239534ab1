package dev.echelon.matrix.internal;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.Objects;

/** The one kind of {@link DenseMatrix}, with its array open to the drivers. */
public final class ColumnMajor implements DenseMatrix {
  private final int rows;
  private final int cols;
  private final double[] values;
  private final Lazy<Boolean> symmetric = new Lazy<>(() -> Symmetry.holds(this));

  private ColumnMajor(int rows, int cols, double[] values) {
    this.rows = rows;
    this.cols = cols;
    this.values = values;
  }

  /** Any matrix in this form, converted if it is sparse. */
  public static ColumnMajor of(Matrix a) {
    return (ColumnMajor) a.toDense();
  }

  /** Takes over an array of columns, and checks it. */
  public static ColumnMajor adopt(int rows, int cols, double[] values) {
    Inputs.requireShape(rows, cols);
    Inputs.requireLength("values", values.length, (long) rows * cols);
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        Inputs.requireFinite(values[k], k % rows, k / rows);
      }
    }
    return new ColumnMajor(rows, cols, values);
  }

  /** Takes over an array of columns that the caller has proved finite. */
  public static ColumnMajor adoptFinite(int rows, int cols, double[] values) {
    Inputs.requireLength("values", values.length, (long) rows * cols);
    return new ColumnMajor(rows, cols, values);
  }

  /** An array of zeros for a matrix of this shape, or a refusal that gives the size needed. */
  public static double[] newArray(int rows, int cols) {
    Inputs.requireShape(rows, cols);
    Heap.requireArray("a dense " + rows + "x" + cols + " matrix", (long) rows * cols, Double.BYTES);
    return new double[rows * cols];
  }

  /** The array itself, which must not be changed. */
  public double[] array() {
    return values;
  }

  /** This matrix on the scope's backend, for reading only. */
  public Block shareWith(Scope scope) {
    return scope.share(values, rows, cols);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int cols() {
    return cols;
  }

  @Override
  public double get(int i, int j) {
    return values[Objects.checkIndex(i, rows) + Objects.checkIndex(j, cols) * rows];
  }

  @Override
  public long storedEntries() {
    return values.length;
  }

  @Override
  public double[] column(int j) {
    return Arrays.copyOfRange(values, Objects.checkIndex(j, cols) * rows, (j + 1) * rows);
  }

  @Override
  public double[] toColumnMajor() {
    return values.clone();
  }

  @Override
  public double[][] toRows() {
    double[][] copy = new double[rows][cols];
    forEachEntry((i, j, value) -> copy[i][j] = value);
    return copy;
  }

  @Override
  public DenseMatrix transpose() {
    return DenseMatrix.ofRowMajor(/* rows= */ cols, /* cols= */ rows, values);
  }

  @Override
  public DenseMatrix toDense() {
    return this;
  }

  @Override
  public SparseMatrix toSparse() {
    Heap.requireSparseIndex(rows, cols);
    int[] starts = new int[rows + 1];
    forEachEntry((i, j, value) -> starts[i + 1] += value == 0 ? 0 : 1);
    for (int i = 0; i < rows; i++) {
      starts[i + 1] += starts[i];
    }
    Heap.requireSparseEntries(starts[rows]);
    int[] next = starts.clone();
    int[] columns = new int[starts[rows]];
    double[] nonzeros = new double[starts[rows]];
    forEachEntry(
        (i, j, value) -> {
          if (value != 0) {
            columns[next[i]] = j;
            nonzeros[next[i]++] = value;
          }
        });
    return Csr.adopt(rows, cols, starts, columns, nonzeros);
  }

  @Override
  public double[] multiply(double[] x) {
    Inputs.requireLength("x", x.length, cols);
    double[] y = new double[rows];
    for (int j = 0; j < cols; j++) {
      for (int i = 0; i < rows; i++) {
        y[i] += values[i + j * rows] * x[j];
      }
    }
    return y;
  }

  @Override
  public boolean isSymmetric() {
    return symmetric.get();
  }

  @Override
  public double oneNorm() {
    double[] sums = new double[cols];
    for (int j = 0; j < cols; j++) {
      double sum = 0;
      for (int i = 0; i < rows; i++) {
        sum += Math.abs(values[i + j * rows]);
      }
      sums[j] = sum;
    }
    return Norms.largest(sums);
  }

  @Override
  public double infinityNorm() {
    double[] sums = new double[rows];
    for (int j = 0; j < cols; j++) {
      for (int i = 0; i < rows; i++) {
        sums[i] += Math.abs(values[i + j * rows]);
      }
    }
    return Norms.largest(sums);
  }

  @Override
  public double frobeniusNorm() {
    return Norms.euclidean(values);
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    for (int j = 0; j < cols; j++) {
      for (int i = 0; i < rows; i++) {
        visitor.visit(i, j, values[i + j * rows]);
      }
    }
  }

  @Override
  public BoundDense bind(Backend backend) {
    return new BoundDense(backend, Block.of(backend.memory().share(values), rows, cols));
  }

  /** Dense matrices are equal if they have the same shape and values. */
  @Override
  public boolean equals(Object other) {
    return other instanceof ColumnMajor that
        && rows == that.rows
        && cols == that.cols
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * rows + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return "dense " + Inputs.shape(this) + " matrix";
  }
}
