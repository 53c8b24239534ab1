package dev.echelon.kernels.reference;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.fronts.Assembly;
import dev.echelon.kernels.fronts.Contribution;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.host.HostBlock;
import dev.echelon.kernels.host.HostMemory;

/**
 * A front as one square of its own, in which it is assembled and factored before {@link #store}
 * cuts it into the parts of a {@link Front}. A symmetric front uses only the lower triangle.
 */
final class FrontalMatrix {
  final int order;
  final int summed;
  private final Front front;
  private final boolean symmetric;
  private final double[][] columns;

  /** Sums the front's own entries and its children's contributions. */
  FrontalMatrix(Assembly assembly, Block values) {
    front = assembly.front();
    order = front.order();
    summed = front.summed();
    symmetric = front.kind().isSymmetric();
    columns = new double[order][order];
    int inherited = assembly.inherited();
    HostBlock source = HostBlock.of(values);
    Indices triples = assembly.entries();
    for (int t = 0; t < triples.length(); t += 3) {
      int i = inherited + HostMemory.index(triples, t);
      int j = inherited + HostMemory.index(triples, t + 1);
      columns[j][i] = source.get(HostMemory.index(triples, t + 2), 0);
    }
    for (Contribution child : assembly.children()) {
      add(child, inherited);
    }
  }

  private static void setIndex(Indices indices, int k, int value) {
    HostMemory.array(indices)[indices.offset() + k] = value;
  }

  private void add(Contribution child, int inherited) {
    int[] places = new int[child.delayed() + child.front().border()];
    for (int r = 0; r < places.length; r++) {
      places[r] =
          r < child.delayed()
              ? child.firstDelayed() + r
              : inherited + HostMemory.index(child.borderPlaces(), r - child.delayed());
    }
    FrontEntries entries = new FrontEntries(child.front());
    int corner = child.eliminated();
    for (int c = 0; c < places.length; c++) {
      for (int r = symmetric ? c : 0; r < places.length; r++) {
        columns[places[c]][places[r]] += entries.get(corner + r, corner + c);
      }
    }
  }

  /** Entry (i, j), on either side of the diagonal. */
  double get(int i, int j) {
    return symmetric && i < j ? columns[i][j] : columns[j][i];
  }

  /** Column j itself, not a copy. */
  double[] column(int j) {
    return columns[j];
  }

  /** Subtracts the outer product luᵀ from the rows and columns from {@code corner} on. */
  void subtractOuterProduct(int corner, double[] l, double[] u) {
    for (int j = corner; j < order; j++) {
      double[] column = columns[j];
      double factor = u[j];
      for (int i = symmetric ? j : corner; i < order; i++) {
        column[i] -= l[i] * factor;
      }
    }
  }

  /** Brings entry (row, column) to (k, k), and records it. If symmetric, it is on the diagonal. */
  void exchange(int k, int row, int column) {
    setIndex(front.rowExchanges(), k, row);
    setIndex(front.columnExchanges(), k, column);
    if (symmetric) {
      for (int j = 0; j < order; j++) {
        if (j != k && j != row) {
          swap(Math.max(k, j), Math.min(k, j), Math.max(row, j), Math.min(row, j));
        }
      }
      swap(k, k, row, row);
    } else {
      for (int j = 0; j < order; j++) {
        swap(k, j, row, j);
      }
      for (int i = 0; i < order; i++) {
        swap(i, k, i, column);
      }
    }
  }

  private void swap(int i, int j, int otherI, int otherJ) {
    double kept = columns[j][i];
    columns[j][i] = columns[otherJ][otherI];
    columns[otherJ][otherI] = kept;
  }

  /** Fills row k of {@link Front#pivots()}. */
  void recordPivot(int k, double diagonal, double below) {
    HostBlock pivots = HostBlock.of(front.pivots());
    pivots.set(k, 0, diagonal);
    pivots.set(k, 1, below);
  }

  /** Writes the entries, and the number of steps made, to the front. */
  void store(int steps) {
    setIndex(front.eliminated(), 0, steps);
    FrontEntries entries = new FrontEntries(front);
    for (int j = 0; j < order; j++) {
      for (int i = symmetric ? j : 0; i < order; i++) {
        entries.set(i, j, columns[j][i]);
      }
    }
  }
}
