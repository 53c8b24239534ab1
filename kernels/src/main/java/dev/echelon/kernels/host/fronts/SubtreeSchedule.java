package dev.echelon.kernels.host.fronts;

import dev.echelon.kernels.fronts.FactoredFront;
import dev.echelon.kernels.internal.FrontForest;
import java.util.ArrayList;
import java.util.List;

/**
 * A forest cut for threads, after Law and Mackay: private subtrees, which one thread sweeps with no
 * communication, and the shared fronts above them, which all threads work on together.
 */
final class SubtreeSchedule {
  /** Enough pieces to balance the threads of a large machine. */
  private static final int PIECES = 64;

  /** A run of whole subtrees, which is consecutive in a postorder. */
  record Piece(int from, int to) {}

  final FrontForest forest;
  final List<Piece> pieces = new ArrayList<>();
  final List<Integer> shared = new ArrayList<>();
  final long entries;

  SubtreeSchedule(FrontForest forest) {
    this.forest = forest;
    int n = forest.size();
    long[] inSubtree = new long[n];
    long total = 0;
    for (int f = 0; f < n; f++) {
      int parent = forest.node(f).parent();
      total += cost(forest.node(f));
      inSubtree[f] += cost(forest.node(f));
      if (parent >= 0) {
        inSubtree[parent] += inSubtree[f];
      }
    }
    entries = total;
    cut(inSubtree, total / PIECES);
  }

  private static long cost(FactoredFront node) {
    return (long) node.front().order() * (node.eliminated() + 2);
  }

  private void cut(long[] inSubtree, long largest) {
    int from = 0;
    long gathered = 0;
    for (int f = 0; f < inSubtree.length; f++) {
      int parent = forest.node(f).parent();
      boolean isShared = inSubtree[f] > largest;
      boolean endsSubtree = parent < 0 || inSubtree[parent] > largest;
      gathered += cost(forest.node(f));
      if (isShared || (endsSubtree && 2 * gathered > largest) || f + 1 == inSubtree.length) {
        int to = isShared ? f : f + 1;
        if (from < to) {
          pieces.add(new Piece(from, to));
        }
        from = f + 1;
        gathered = 0;
      }
      if (isShared) {
        shared.add(f);
      }
    }
  }
}
