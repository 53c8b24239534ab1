package dev.echelon.kernels.host.fronts;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.host.HostMemory;

/**
 * A column's pivot is its largest fully summed entry, if that is large enough beside its border.
 */
final class HostLuWindow extends HostWindow {
  HostLuWindow(ColumnLoops loops, Front front, int end, double threshold) {
    super(loops, front, end, threshold);
  }

  @Override
  int tryColumn(int j, int k) {
    int summed = front.summed();
    double best = loops.largest(summed - k, a, at(k, j));
    if (!(best > 0 && best >= threshold * loops.largest(order - summed, a, at(summed, j)))) {
      return 0;
    }
    int row = k;
    while (Math.abs(a[at(row, j)]) != best) {
      row++;
    }
    exchange(k, row, j);

    double pivot = a[at(k, k)];
    noteStep(k, row, j, pivot, 0);
    loops.divide(order - k - 1, a, at(k + 1, k), pivot);
    for (int c = k + 1; c < end; c++) {
      loops.axpy(order - k - 1, -a[at(k, c)], a, at(k + 1, k), a, at(k + 1, c));
    }
    return 1;
  }

  private void exchange(int k, int row, int column) {
    if (column != k) {
      swap(order, a, at(0, k), 1, at(0, column), 1);
    }
    if (row != k) {
      Block upper = front.upper();
      int summed = front.summed();
      swap(summed, a, at(k, 0), order, at(row, 0), order);
      swap(
          upper.cols(),
          HostMemory.array(upper),
          upper.position(k, 0),
          summed,
          upper.position(row, 0),
          summed);
    }
  }
}
