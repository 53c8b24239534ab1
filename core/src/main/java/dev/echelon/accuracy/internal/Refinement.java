package dev.echelon.accuracy.internal;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.progress.internal.Progress;
import java.util.BitSet;

/**
 * Iterative refinement in fixed precision, x ← x + A⁻¹(b − Ax); Skeel (1980), Higham (1995) §7.
 * Each column stops when its backward error reaches the goal or fails to halve, and keeps its best
 * iterate.
 */
public final class Refinement {
  public static final int USUAL_STEPS = 10;

  private Refinement() {}

  /** Improves {@code x} in place by at most {@code steps} steps, and returns its errors. */
  public static Errors refine(
      Residual residual, BoundOperator inverse, Block x, double goal, int steps) {
    Errors errors = residual.measure(x);
    BitSet active = new BitSet();
    for (int j = 0; j < x.cols(); j++) {
      active.set(j, errors.backward(j) > goal);
    }
    if (active.isEmpty()) {
      return errors;
    }
    try (Scope scope = new Scope(inverse.backend())) {
      VectorKernels vectors = inverse.backend().vectors();
      Block trial = scope.allocate(x.rows(), x.cols());
      for (int step = 0; step < steps && !active.isEmpty(); step++) {
        Progress.stopIfInterrupted();
        inverse.apply(residual.block(), trial);
        vectors.axpy(1, x, trial);
        Errors trialErrors = residual.measure(trial);
        BitSet improved = new BitSet();
        for (int j = active.nextSetBit(0); j >= 0; j = active.nextSetBit(j + 1)) {
          double error = trialErrors.backward(j);
          active.set(j, error > goal && error <= errors.backward(j) / 2);
          if (error < errors.backward(j)) {
            improved.set(j);
            errors.copyColumn(j, trialErrors);
          }
        }
        copyColumns(improved, trial, x, vectors);
      }
    }
    return errors;
  }

  private static void copyColumns(BitSet columns, Block from, Block to, VectorKernels vectors) {
    int first = columns.nextSetBit(0);
    while (first >= 0) {
      int end = columns.nextClearBit(first);
      vectors.copy(from.columnRange(first, end), to.columnRange(first, end));
      first = columns.nextSetBit(end);
    }
  }
}
