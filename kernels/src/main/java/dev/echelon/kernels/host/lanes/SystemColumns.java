package dev.echelon.kernels.host.lanes;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.host.HostMemory;

/** An operand on the heap, whose columns go to and from lanes. */
final class SystemColumns {
  private final double[] values;
  private final int offset;
  private final int down;
  private final int across;
  private final int count;

  SystemColumns(Operand operand) {
    Block stored = operand.stored();
    values = HostMemory.array(stored);
    offset = stored.offset();
    down = operand.isTransposed() ? stored.stride() : 1;
    across = operand.isTransposed() ? 1 : stored.stride();
    count = operand.cols();
  }

  /** Fills slots with every {@code step}th row from {@code row}, for one group of systems. */
  void load(Lanes lanes, int group, int row, int step, int slots, int slot) {
    int first = group * lanes.width;
    int systems = Math.min(lanes.width, count - first);
    lanes.pack(
        slots, values, offset + row * down + first * across, step * down, across, systems, slot);
  }

  /** The reverse of {@link #load}. */
  void store(Lanes lanes, int group, int row, int step, int slots, int slot) {
    int first = group * lanes.width;
    int systems = Math.min(lanes.width, count - first);
    lanes.unpack(
        slots, values, offset + row * down + first * across, step * down, across, systems, slot);
  }
}
