package dev.echelon.triangular;

import dev.echelon.direct.Guard;
import dev.echelon.kernels.Summation;
import dev.echelon.progress.ProgressListener;
import dev.echelon.triangular.internal.Leaves;

/** The options of a {@link TriangularSolver}, which changes only a fresh copy. */
final class TriangularSettings {
  int leafSize = Leaves.AUTOMATIC;
  boolean unitDiagonal;
  Summation summation = Summation.STANDARD;
  Guard guard = Guard.normwise();
  ProgressListener listener = ProgressListener.NONE;

  TriangularSettings copy() {
    TriangularSettings copy = new TriangularSettings();
    copy.leafSize = leafSize;
    copy.unitDiagonal = unitDiagonal;
    copy.summation = summation;
    copy.guard = guard;
    copy.listener = listener;
    return copy;
  }
}
