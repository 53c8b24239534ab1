package dev.echelon.kernels.host.fronts;

import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.host.HostMemory;

/**
 * Threshold pivoting within a window of a front's fully summed columns. The candidates take turns,
 * so that one which has failed is not tried again until the others have been.
 */
abstract class HostWindow {
  final ColumnLoops loops;
  final Front front;
  final double[] a;
  final int order;
  final int end;
  final double threshold;
  private final int origin;

  HostWindow(ColumnLoops loops, Front front, int end, double threshold) {
    this.loops = loops;
    this.front = front;
    this.a = HostMemory.array(front.panel());
    this.origin = front.panel().offset();
    this.order = front.order();
    this.end = end;
    this.threshold = threshold;
  }

  /** Makes a pivot of column j at step k if it can, and returns the size of the pivot, or 0. */
  abstract int tryColumn(int j, int k);

  final int eliminateFrom(int done) {
    int k = done;
    for (int j = k, failures = 0; failures < end - k; ) {
      int size = tryColumn(j, k);
      k += size;
      failures = size == 0 ? failures + 1 : 0;
      j = j + 1 < end ? Math.max(j + 1, k) : k;
    }
    HostMemory.array(front.exchanges())[front.exchanges().offset() + 2 * front.summed()] = k;
    return k;
  }

  final int at(int i, int j) {
    return origin + i + j * order;
  }

  final void noteStep(int k, int row, int column, double pivot, double belowPivot) {
    int[] exchanges = HostMemory.array(front.exchanges());
    exchanges[front.exchanges().offset() + k] = row;
    exchanges[front.exchanges().offset() + front.summed() + k] = column;
    double[] pivots = HostMemory.array(front.pivots());
    pivots[front.pivots().position(k, 0)] = pivot;
    pivots[front.pivots().position(k, 1)] = belowPivot;
  }

  /** Exchanges two lines of n entries, each with its own step. */
  static void swap(int n, double[] values, int first, int firstStep, int second, int secondStep) {
    for (int t = 0; t < n; t++) {
      double kept = values[first + t * firstStep];
      values[first + t * firstStep] = values[second + t * secondStep];
      values[second + t * secondStep] = kept;
    }
  }
}
