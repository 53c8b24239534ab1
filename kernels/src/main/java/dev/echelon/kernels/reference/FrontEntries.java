package dev.echelon.kernels.reference;

import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.host.HostBlock;

/** Entry-by-entry access to the three parts of a front, as if they were one square. */
final class FrontEntries {
  private final int summed;
  private final HostBlock panel;
  private final HostBlock upper;
  private final HostBlock update;

  FrontEntries(Front front) {
    summed = front.summed();
    panel = HostBlock.of(front.panel());
    upper = HostBlock.of(front.upper());
    update = HostBlock.of(front.update());
  }

  double get(int i, int j) {
    if (j < summed) {
      return panel.get(i, j);
    }
    return i < summed ? upper.get(i, j - summed) : update.get(i - summed, j - summed);
  }

  void set(int i, int j, double value) {
    if (j < summed) {
      panel.set(i, j, value);
    } else if (i < summed) {
      upper.set(i, j - summed, value);
    } else {
      update.set(i - summed, j - summed, value);
    }
  }
}
