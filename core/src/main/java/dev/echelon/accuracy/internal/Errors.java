package dev.echelon.accuracy.internal;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Memory;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.solution.internal.Evidence;

/** The measured errors of an iterate, column by column. */
public final class Errors {
  private final double[] backward;
  private final double[] relativeResidual;

  Errors(double[] backward, double[] relativeResidual) {
    this.backward = backward;
    this.relativeResidual = relativeResidual;
  }

  public double backward(int column) {
    return backward[column];
  }

  public double relativeResidual(int column) {
    return relativeResidual[column];
  }

  /** The largest backward error, or NaN if any column's is. */
  public double worstBackward() {
    return Norms.largest(backward);
  }

  public double worstRelativeResidual() {
    return Norms.largest(relativeResidual);
  }

  /** Moves the x that has these errors into the evidence, unless it is not finite. */
  public void takeIterate(Block x, Memory memory, Evidence evidence) {
    if (Double.isFinite(worstBackward())) {
      var iterate = ColumnMajor.adopt(x.rows(), x.cols(), memory.take(x));
      evidence.setIterate(iterate, worstBackward(), worstRelativeResidual());
    }
  }

  void copyColumn(int column, Errors other) {
    backward[column] = other.backward[column];
    relativeResidual[column] = other.relativeResidual[column];
  }
}
