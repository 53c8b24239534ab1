package dev.echelon.kernels.composed;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.fronts.Front;

/** The steps of {@link BlockedFronts} that the dense kernels do not offer. */
public interface PivotSteps {
  /**
   * With the columns from {@code done} up to {@code end} brought up to date, eliminates as many of
   * them as pass the threshold, and returns the number of steps now made. Updates reach only those
   * columns, but exchanges reach the whole front.
   */
  int eliminateWindow(Front front, int done, int end, double threshold);

  /** W ← LD, where D is given by rows of {@link Front#pivots()}. */
  void multiplyByPivots(Block l, Block pivots, Block w);

  /** X ← D⁻¹X. */
  void divideByPivots(Block pivots, Block x);
}
