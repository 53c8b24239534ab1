package dev.echelon.kernels.host;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Triangular;

/** Entry-by-entry access to an operand, so that a loop reads like its definition. */
public final class HostBlock {
  private final double[] values;
  private final int offset;
  private final int rowStep;
  private final int colStep;

  private HostBlock(Block block, boolean transposed) {
    values = HostMemory.array(block);
    offset = block.offset();
    rowStep = transposed ? block.stride() : 1;
    colStep = transposed ? 1 : block.stride();
  }

  public static HostBlock of(Operand operand) {
    return new HostBlock(operand.stored(), operand.isTransposed());
  }

  /** The whole square that holds the triangle, transposed if the triangle is. */
  public static HostBlock of(Triangular t) {
    return new HostBlock(t.stored(), t.isTransposed());
  }

  public double get(int i, int j) {
    return values[offset + i * rowStep + j * colStep];
  }

  public double diagonal(int i, Diagonal diagonal) {
    return diagonal == Diagonal.UNIT ? 1 : get(i, i);
  }

  public void set(int i, int j, double value) {
    values[offset + i * rowStep + j * colStep] = value;
  }

  public void add(int i, int j, double value) {
    values[offset + i * rowStep + j * colStep] += value;
  }

  /** Entry (i, j) ← value + β·entry, not reading the entry if β = 0. */
  public void accumulate(int i, int j, double value, double beta) {
    set(i, j, beta == 0 ? value : value + beta * get(i, j));
  }

  public void swapRows(int first, int second, int cols) {
    for (int j = 0; j < cols; j++) {
      double kept = get(first, j);
      set(first, j, get(second, j));
      set(second, j, kept);
    }
  }
}
