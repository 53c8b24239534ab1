package dev.echelon.kernels.internal;

import dev.echelon.kernels.fronts.FactoredFront;
import java.util.List;

/** As {@link Shapes}, for the frontal kernels. */
public final class FrontShapes {
  private FrontShapes() {}

  /**
   * Checks that every parent comes after its children and takes the rows that they pass up. Returns
   * the rows that the work block of a solve needs.
   */
  public static int forest(List<FactoredFront> postorder) {
    int n = postorder.size();
    int workRows = 0;
    for (int f = 0; f < n; f++) {
      FactoredFront node = postorder.get(f);
      int passedUp = node.front().order() - node.eliminated();
      boolean linked = node.parent() < 0 ? passedUp == 0 : node.parent() > f && node.parent() < n;
      if (!linked || node.parentRows().length() != passedUp) {
        throw new IllegalArgumentException("front " + f + " does not match its parent");
      }
      workRows = Math.max(workRows, node.workRow() + node.front().order());
    }
    return workRows;
  }
}
