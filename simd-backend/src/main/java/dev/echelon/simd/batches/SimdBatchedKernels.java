package dev.echelon.simd.batches;

import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.host.lanes.LaneKernels;
import dev.echelon.kernels.host.lanes.Lanes;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.threads.Team;

/** Batches with a system in each lane of a vector, or, where they are large, in each thread. */
public final class SimdBatchedKernels extends LaneKernels {
  /** Beyond this, a group of dense matrices is far out of the second-level cache. */
  private static final long DENSE_LANE_ENTRIES = 160 * 160;

  /** Beyond this, a workspace for each lane would take too much memory. */
  private static final long SPARSE_LANE_ENTRIES = 1 << 18;

  /** An entry of a batch costs about as much as this many that stream through a vector loop. */
  private static final int COST_OF_ENTRY = 4;

  private static final int RANGES_PER_THREAD = 8;

  private final Team team;
  private final DenseKernels dense;

  public SimdBatchedKernels(Team team, DenseKernels dense) {
    this.team = team;
    this.dense = dense;
  }

  @Override
  protected int width(long entries, boolean isDense) {
    return entries <= (isDense ? DENSE_LANE_ENTRIES : SPARSE_LANE_ENTRIES) ? BlockSizes.LANES : 1;
  }

  @Override
  protected void forGroups(int groups, int width, long entries, GroupTask task) {
    long work = COST_OF_ENTRY * entries * width;
    team.forRanges(
        groups,
        work * groups,
        RANGES_PER_THREAD,
        (from, to) -> task.run(newLanes(width, work * (to - from)), from, to));
  }

  private Lanes newLanes(int width, long work) {
    return width == 1 ? new BlockedLane(dense) : ScalarLanes.GATE.loops(work).another();
  }
}
