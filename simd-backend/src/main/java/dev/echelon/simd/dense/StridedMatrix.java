package dev.echelon.simd.dense;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.host.HostMemory;

/**
 * A matrix in an array, with a step of either sign along each index. Transposing and reversing are
 * then free, and one routine serves every variant of a kernel.
 */
final class StridedMatrix {
  final double[] values;
  final int offset;
  final int rowStep;
  final int colStep;

  StridedMatrix(double[] values, int offset, int rowStep, int colStep) {
    this.values = values;
    this.offset = offset;
    this.rowStep = rowStep;
    this.colStep = colStep;
  }

  static StridedMatrix of(Operand operand) {
    return of(operand.stored(), operand.isTransposed());
  }

  static StridedMatrix of(Block block, boolean transposed) {
    int stride = block.stride();
    return new StridedMatrix(
        HostMemory.array(block), block.offset(), transposed ? stride : 1, transposed ? 1 : stride);
  }

  int at(int i, int j) {
    return offset + i * rowStep + j * colStep;
  }

  double get(int i, int j) {
    return values[at(i, j)];
  }

  void set(int i, int j, double value) {
    values[at(i, j)] = value;
  }

  StridedMatrix transposed() {
    return new StridedMatrix(values, offset, colStep, rowStep);
  }

  /** The first {@code cols} columns, from last to first. */
  StridedMatrix columnsReversed(int cols) {
    return new StridedMatrix(values, at(0, cols - 1), rowStep, -colStep);
  }

  /** The leading square of the given order, with rows and columns from last to first. */
  StridedMatrix reversed(int order) {
    return new StridedMatrix(values, at(order - 1, order - 1), -rowStep, -colStep);
  }
}
