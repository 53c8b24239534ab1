package dev.echelon.cuda.internal.kernels;

import dev.echelon.cuda.internal.api.Grid;
import dev.echelon.cuda.internal.device.DeviceResource;
import dev.echelon.cuda.internal.device.Kernel;
import dev.echelon.cuda.internal.device.WorkQueue;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.composed.BlockedSubstitution;
import dev.echelon.kernels.fronts.FactoredFront;
import dev.echelon.kernels.fronts.FrontPlan;
import dev.echelon.kernels.internal.FrontForest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Factored fronts by their height in the tree. Each sweep of a level is one launch. */
final class FrontLevels extends DeviceResource implements FrontPlan {
  private static final Kernel FORWARD = new Kernel("front_solves.cu", "sweepForward");
  private static final Kernel BACKWARD = new Kernel("front_solves.cu", "sweepBackward");

  private record Level(Indices fronts, int threads, List<FactoredFront> large) {}

  private final WorkQueue queue;
  private final int workRows;
  private final int kind;
  private final Indices nodes;
  private final Indices children;
  private final List<Level> levels = new ArrayList<>();
  private final Scope owned;

  /** Takes over what it allocates in {@code scope}. */
  FrontLevels(WorkQueue queue, FrontForest forest, Scope scope) {
    super(queue);
    this.queue = queue;
    int n = forest.size();
    workRows = forest.workRows();
    kind = n == 0 ? 0 : FrontTable.code(forest.node(0).front().kind());
    FrontTable table = new FrontTable(queue, n);
    for (int f = 0; f < n; f++) {
      table.add(
          forest.node(f), forest.firstChild(f), forest.firstChild(f + 1), isLarge(forest.node(f)));
    }
    nodes = table.upload(scope);
    int[] childList = new int[forest.firstChild(n)];
    Arrays.setAll(childList, forest::child);
    children = scope.share(childList);

    List<List<Integer>> byHeight = byHeight(forest);
    Indices all = scope.share(byHeight.stream().flatMap(List::stream).mapToInt(f -> f).toArray());
    int from = 0;
    for (List<Integer> level : byHeight) {
      List<FactoredFront> members = level.stream().map(forest::node).toList();
      int rows = members.stream().mapToInt(node -> node.front().order()).max().orElse(0);
      List<FactoredFront> large = members.stream().filter(FrontLevels::isLarge).toList();
      levels.add(new Level(all.range(from, from + level.size()), Grid.blockSize(rows), large));
      from += level.size();
    }
    owned = scope.transfer();
  }

  private static boolean isLarge(FactoredFront node) {
    return node.inverted() || CudaFrontKernels.isLarge(node.front());
  }

  private static List<List<Integer>> byHeight(FrontForest forest) {
    List<List<Integer>> byHeight = new ArrayList<>();
    int[] height = new int[forest.size()];
    for (int f = 0; f < forest.size(); f++) {
      if (height[f] == byHeight.size()) {
        byHeight.add(new ArrayList<>());
      }
      byHeight.get(height[f]).add(f);
      int parent = forest.node(f).parent();
      if (parent >= 0) {
        height[parent] = Math.max(height[parent], height[f] + 1);
      }
    }
    return byHeight;
  }

  void solve(BlockedSubstitution blocked, boolean transposed, Block work) {
    for (Level level : levels) {
      queue.launch(
          FORWARD,
          grid(level, work),
          kind,
          transposed,
          nodes,
          level.fronts,
          children,
          work.cols(),
          work);
      level.large.forEach(node -> blocked.forward(node, transposed, rowsOf(node, work)));
    }
    for (int height = levels.size() - 1; height >= 0; height--) {
      Level level = levels.get(height);
      queue.launch(
          BACKWARD, grid(level, work), kind, transposed, nodes, level.fronts, work.cols(), work);
      level.large.forEach(node -> blocked.backward(node, transposed, rowsOf(node, work)));
    }
  }

  private static Grid grid(Level level, Block work) {
    return new Grid(level.fronts.length(), work.cols(), level.threads, 1);
  }

  private static Block rowsOf(FactoredFront node, Block work) {
    return work.rowRange(node.workRow(), node.workRow() + node.front().order());
  }

  @Override
  public int workRows() {
    return workRows;
  }

  @Override
  protected void release() {
    owned.close();
  }
}
