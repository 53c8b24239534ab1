package dev.echelon.update;

import static dev.echelon.update.Trapezoid.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The changes to L and U from which all updates are made; Gill, Murray, Saunders and Wright (1986),
 * sections 4, 7 and 8. Each step combines two rows by a bounded multiplier. A spike is a row that
 * is out of U while its entries are eliminated.
 */
final class Sweeps {
  /** A diagonal this small beside its row gives way, if a spare column might do better. */
  private static final double WEAK_DIAGONAL = 1e-6;

  /** The share of a row that rounding errors may leave of it when it cancels in theory. */
  private static final double ROUNDING_RESIDUE = 1e-13;

  private final Multipliers l;
  private final Trapezoid u;
  private final double bound;
  private final Accumulator spike;
  private final BitSet spikePlaces = new BitSet();
  private final BitSet newDiagonals = new BitSet();

  Sweeps(Multipliers l, Trapezoid u, MarkowitzSettings settings) {
    this.l = l;
    this.u = u;
    this.bound = settings.multiplierBound;
    this.spike = new Accumulator(u.cols(), settings.dropTolerance);
  }

  /** The forward sweep: makes {@code entries} row i of U, which is empty, and restores the form. */
  void forward(int i, Nonzeros entries) {
    forward(i, entries, 0);
  }

  /** The same, dropping what reaches the spare columns if it is at most {@code negligible}. */
  private void forward(int i, Nonzeros entries, double negligible) {
    int row = i;
    addToSpike(1, entries);
    for (int k = spikePlaces.nextSetBit(0);
        k >= 0 && k < u.rank();
        k = spikePlaces.nextSetBit(k + 1)) {
      int column = u.columnAt(k);
      if (spike.get(column) == 0) {
        continue;
      }
      if (u.pivotRow(column) == NONE) {
        settle(row, column);
        return;
      }
      row = eliminate(row, column);
    }
    if (spike.nonzeros() > 0 && !(Math.abs(spike.get(spike.indexOfLargest())) <= negligible)) {
      settle(row, spike.indexOfLargest());
    } else {
      spike.take();
      spikePlaces.clear();
    }
  }

  /**
   * Clears the spike's first column, by equation (2.1) or (2.2), and returns the row that is the
   * spike afterwards. If the bound allows either row to be the pivot, the shorter one is.
   */
  private int eliminate(int row, int column) {
    int other = u.pivotRow(column);
    Nonzeros pivot = u.row(other);
    double ratio = Math.abs(spike.get(column) / pivot.values[0]);
    if (ratio <= bound && (pivot.size() <= spike.nonzeros() || ratio * bound < 1)) {
      subtractFromSpike(row, other, pivot);
      return row;
    }
    u.remove(other);
    settle(row, column);
    addToSpike(1, pivot);
    subtractFromSpike(other, row, u.row(row));
    return other;
  }

  private void subtractFromSpike(int row, int pivotRow, Nonzeros pivot) {
    int column = pivot.indices[0];
    double multiplier = -spike.get(column) / pivot.values[0];
    l.append(row, multiplier, pivotRow);
    addToSpike(multiplier, pivot);
    spike.set(column, 0);
  }

  private void addToSpike(double alpha, Nonzeros row) {
    spike.add(alpha, row);
    for (int column : row.indices) {
      spikePlaces.set(u.place(column));
    }
  }

  private void settle(int row, int column) {
    u.install(row, spike.takeLeading(column));
    spikePlaces.clear();
    newDiagonals.set(column);
  }

  /** Makes v, which is L⁻¹ times the new column of A, column j of U; Bartels and Golub (1969). */
  void replaceColumn(int j, double[] v) {
    int old = u.pivotRow(j);
    Nonzeros displaced = old == NONE ? Nonzeros.ZERO : u.remove(old).with(j, v[old]);
    int last = u.place(j);
    for (int k = 0; k < u.rank(); k++) {
      int i = u.rowAt(k);
      if (i != NONE && (k < u.place(j) || v[i] != 0)) {
        Nonzeros changed = u.row(i).with(j, v[i]);
        if (changed != u.row(i)) {
          u.install(i, changed);
        }
        last = Math.max(last, k);
      }
    }
    List<Integer> below = emptyRowsReached(v, old);
    if (old != NONE) {
      u.delay(j, below.isEmpty() ? last : u.rank() - 1);
    }
    for (int i : below) {
      forward(i, Nonzeros.single(j, v[i]));
    }
    if (old != NONE) {
      forward(old, displaced);
    }
  }

  /** The empty rows of U, but for one, in which v is not zero. The largest entry comes first. */
  private List<Integer> emptyRowsReached(double[] v, int except) {
    List<Integer> rows = new ArrayList<>();
    for (int i = 0; i < v.length; i++) {
      if (v[i] != 0 && i != except && u.row(i).size() == 0) {
        rows.add(i);
        if (Math.abs(v[i]) > Math.abs(v[rows.get(0)])) {
          rows.set(rows.size() - 1, rows.set(0, i));
        }
      }
    }
    return rows;
  }

  /** U ← U + σcwᵀ; section 8.7. */
  void addRankOne(double sigma, double[] c, Nonzeros w) {
    int first = u.rank();
    for (int column : w.indices) {
      first = Math.min(first, u.place(column));
    }
    // Above the first column of w the change keeps the form.
    for (int k = 0; k < first; k++) {
      int i = u.rowAt(k);
      if (c[i] != 0) {
        u.install(i, spike.add(1, u.row(i)).add(sigma * c[i], w).takeLeading(u.columnAt(k)));
      }
    }
    Spike swept = backward(c, first);
    if (swept.row != NONE) {
      forward(swept.row, spike.add(1, swept.entries).add(sigma * c[swept.row], w).take());
    }
  }

  /**
   * U ← U − cwᵀ, where that makes a row of LU zero; section 8.6. The spike is then a combination of
   * the other rows, so it must cancel, and may not make a pivot of its rounding errors.
   */
  void cancelRow(double[] c, Nonzeros w) {
    Spike swept = backward(c, 0);
    u.closeHoles();
    double size = Math.max(swept.entries.largest, Math.abs(c[swept.row]) * w.largest);
    Nonzeros entries = spike.add(1, swept.entries).add(-c[swept.row], w).take();
    forward(swept.row, entries, ROUNDING_RESIDUE * size);
  }

  private record Spike(int row, Nonzeros entries) {}

  /** The backward sweep: from place {@code first} down, reduces c to its entry in one row. */
  private Spike backward(double[] c, int first) {
    List<Integer> empty = emptyRowsReached(c, NONE);
    int row = empty.isEmpty() ? NONE : empty.get(0);
    for (int k = 1; k < empty.size(); k++) {
      l.append(empty.get(k), -c[empty.get(k)] / c[row], row);
    }
    Nonzeros entries = Nonzeros.ZERO;
    for (int k = u.rank() - 1; k >= first; k--) {
      int i = u.rowAt(k);
      if (c[i] == 0) {
        continue;
      }
      Nonzeros current = u.remove(i);
      if (row != NONE && Math.abs(c[i] / c[row]) <= bound) {
        combine(i, current, -c[i] / c[row], row, entries, k);
      } else {
        if (row != NONE) {
          combine(row, entries, -c[row] / c[i], i, current, k);
        }
        row = i;
        entries = current;
      }
    }
    return new Spike(row, entries);
  }

  /** Puts x + μy at place k, as row {@code target}. */
  private void combine(int target, Nonzeros x, double mu, int source, Nonzeros y, int k) {
    l.append(target, mu, source);
    int column = u.columnAt(k);
    spike.add(1, x).add(mu, y);
    if (spike.get(column) == 0) {
      // The diagonal underflowed, and the least nonzero is as near to it as 0 is.
      spike.set(column, Double.MIN_VALUE);
    }
    settle(target, column);
  }

  /** Ends an update. A weak new diagonal must not hide a sound pivot in a spare column. */
  void finish() {
    u.closeHoles();
    for (int column : newDiagonals.stream().toArray()) {
      int i = u.pivotRow(column);
      if (i != NONE
          && u.rank() < u.cols()
          && Math.abs(u.diagonal(column)) < WEAK_DIAGONAL * u.row(i).largest) {
        Nonzeros entries = u.remove(i);
        u.closeHoles();
        forward(i, entries);
      }
    }
  }
}
