package dev.echelon.kernels.internal;

import dev.echelon.kernels.fronts.FactoredFront;
import java.util.List;

/** Factored fronts in postorder, with each one's children listed. */
public final class FrontForest {
  private final List<FactoredFront> nodes;
  private final int[] childStarts;
  private final int[] children;
  private final int workRows;

  /** Checks that every parent comes after its children. */
  public FrontForest(List<FactoredFront> postorder) {
    nodes = List.copyOf(postorder);
    workRows = FrontShapes.forest(nodes);
    int n = nodes.size();
    childStarts = new int[n + 1];
    children = new int[n];
    for (FactoredFront node : nodes) {
      if (node.parent() >= 0) {
        childStarts[node.parent() + 1]++;
      }
    }
    for (int f = 0; f < n; f++) {
      childStarts[f + 1] += childStarts[f];
    }
    int[] next = childStarts.clone();
    for (int f = 0; f < n; f++) {
      if (nodes.get(f).parent() >= 0) {
        children[next[nodes.get(f).parent()]++] = f;
      }
    }
  }

  /** The number of fronts. */
  public int size() {
    return nodes.size();
  }

  /** Front f. */
  public FactoredFront node(int f) {
    return nodes.get(f);
  }

  /** Where f's children start among those that {@link #child} numbers; f may be the size. */
  public int firstChild(int f) {
    return childStarts[f];
  }

  /** The index of a child. */
  public int child(int k) {
    return children[k];
  }

  /** The rows that the work block of a solve needs. */
  public int workRows() {
    return workRows;
  }
}
