package dev.echelon.kernels.reference;

import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.batched.BatchMethod;
import org.jspecify.annotations.Nullable;

/** The matrix of one system of a batch, seen row by row whatever its layout. */
final class BatchSystem {
  /** Receives the entries of a row. */
  interface EntryVisitor {
    void visit(int column, double value);
  }

  final BatchMethod method;
  final int order;
  private final @Nullable CompressedRows pattern;
  private final double[] values;

  /** The values lie as the method says. */
  BatchSystem(BatchMethod method, double[] values) {
    this.method = method;
    this.order = method.order();
    this.pattern = method.pattern().orElse(null);
    this.values = values;
  }

  /** Visits, from left to right, the entries that row i holds. */
  void visitRow(int i, EntryVisitor visitor) {
    if (pattern == null) {
      for (int j = method.firstColumn(i); j < method.endColumn(i); j++) {
        visitor.visit(j, values[method.position(i, j)]);
      }
    } else {
      for (int p = pattern.rowStarts()[i]; p < pattern.rowStarts()[i + 1]; p++) {
        visitor.visit(pattern.columns()[p], values[p]);
      }
    }
  }

  /** The n×n entries, with zeros where the layout holds none. */
  double[][] denseRows() {
    double[][] rows = new double[order][order];
    for (int i = 0; i < order; i++) {
      double[] row = rows[i];
      visitRow(i, (j, value) -> row[j] = value);
    }
    return rows;
  }

  /** Ax. */
  double[] times(double[] x) {
    double[] y = new double[order];
    for (int i = 0; i < order; i++) {
      int row = i;
      visitRow(i, (j, value) -> y[row] += value * x[j]);
    }
    return y;
  }

  /** b − Ax. */
  double[] residual(double[] b, double[] x) {
    return Vectors.sum(b, -1, times(x));
  }

  /** ‖A‖∞. */
  double norm() {
    double[] rowSums = new double[order];
    for (int i = 0; i < order; i++) {
      int row = i;
      visitRow(i, (j, value) -> rowSums[row] += Math.abs(value));
    }
    return Vectors.largestMagnitude(rowSums);
  }
}
