package dev.echelon.sparse.internal.lu;

import dev.echelon.direct.internal.Factors;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Scope;
import dev.echelon.ordering.internal.EliminationTree;
import dev.echelon.ordering.internal.Graph;
import dev.echelon.ordering.internal.Orders;
import dev.echelon.progress.internal.Progress;
import dev.echelon.sparse.internal.frontal.AssemblyTree;
import dev.echelon.sparse.internal.frontal.Multifrontal;
import java.util.Arrays;

/** Independent blocks for the multifrontal method, which takes them as one forest. */
final class FrontalRun extends BlockRun {
  private final AssemblyTree fronts;

  FrontalRun(OrderedBlocks blocks, int from, int to, Slices a) {
    super(blocks, ascending(blocks, from, to));
    CompressedRows d = a.inside(rows, columns);
    EliminationTree tree = blocks.tree;
    if (columns.length < blocks.columns.length) {
      int[] order = blocks.columnsOf(from, to);
      for (int k = 0; k < order.length; k++) {
        order[k] = Arrays.binarySearch(columns, order[k]);
      }
      tree = EliminationTree.of(Graph.of(d), order);
    }
    fronts = AssemblyTree.forLu(d, tree);
  }

  private static int[] ascending(OrderedBlocks blocks, int from, int to) {
    if (to - from == blocks.count()) {
      return Orders.identity(blocks.columns.length);
    }
    int[] columns = blocks.columnsOf(from, to);
    Arrays.sort(columns);
    return columns;
  }

  @Override
  double flops() {
    return fronts.flops();
  }

  @Override
  double bytes() {
    return fronts.bytes();
  }

  @Override
  Factors factor(Slices a, double threshold, Scope scope, Progress progress) {
    double[] values = a.inside(rows, columns).values();
    return namingColumnsOfA(() -> Multifrontal.factor(fronts, values, threshold, scope, progress));
  }
}
