package dev.echelon.kernels.host.lanes;

import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchMethod.Kind;
import org.jspecify.annotations.Nullable;

/** A group's matrices as the caller laid them out, which is what residuals are taken with. */
final class LaneMatrix {
  /** The first slot of the entries. */
  final int values;

  private final Lanes lanes;
  private final BatchMethod method;
  private final @Nullable CompressedRows pattern;
  private final int n;

  /** The leading rows that a product takes four at a time, and sums on its way. */
  private final int fullRows;

  private final int rowSums;
  private final int one;

  LaneMatrix(Lanes lanes, BatchMethod method) {
    this.lanes = lanes;
    this.method = method;
    pattern = method.pattern().orElse(null);
    n = method.order();
    values = lanes.reserve(method.entries());
    boolean full = method.kind() == Kind.LU || method.kind() == Kind.CHOLESKY;
    fullRows = full ? n - n % 4 : 0;
    rowSums = lanes.reserve(n);
    one = lanes.reserve(1);
  }

  void load(SystemColumns a, int group) {
    a.load(lanes, group, 0, 1, method.entries(), values);
    lanes.fill(1, one, 1);
  }

  /** Puts ‖A‖∞ in a slot. Unless {@code multiplied}, no product has yet summed any of the rows. */
  void norm(boolean multiplied, int result) {
    for (int i = multiplied ? fullRows : 0; i < n; i++) {
      lanes.sumOfMagnitudes(rowLength(i), values + rowStart(i), rowSums + i);
    }
    lanes.largestMagnitude(n, rowSums, result);
  }

  private int rowStart(int i) {
    return pattern == null ? method.position(i, method.firstColumn(i)) : pattern.rowStarts()[i];
  }

  private int rowLength(int i) {
    return pattern == null
        ? method.endColumn(i) - method.firstColumn(i)
        : pattern.rowStarts()[i + 1] - pattern.rowStarts()[i];
  }

  /** Copies entry (i, j) of a dense or band matrix to slot {@code corner} + i·step + j. */
  void copyRows(int corner, int step) {
    if (fullRows > 0) {
      lanes.spread(n, values, corner, step);
      return;
    }
    for (int i = 0; i < n; i++) {
      lanes.copy(rowLength(i), values + rowStart(i), corner + i * step + method.firstColumn(i));
    }
  }

  /** y ← Ax. */
  void multiply(int x, int y) {
    if (pattern != null) {
      lanes.multiplySparse(n, pattern.rowStarts(), pattern.columns(), values, x, y);
      return;
    }
    for (int i = 0; i < fullRows; i += 4) {
      lanes.multiplyFourRows(n, values + i * n, x, y + i, rowSums + i);
    }
    for (int i = fullRows; i < n; i++) {
      lanes.dot(rowLength(i), values + rowStart(i), x + method.firstColumn(i), y + i);
    }
  }

  /** r ← Ax − b. */
  void defect(int x, int b, int r) {
    multiply(x, r);
    lanes.subtractMultiple(n, one, b, 1, r, 1);
  }
}
