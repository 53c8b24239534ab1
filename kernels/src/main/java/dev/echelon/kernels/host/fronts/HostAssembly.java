package dev.echelon.kernels.host.fronts;

import static dev.echelon.kernels.host.HostMemory.array;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.fronts.Assembly;
import dev.echelon.kernels.fronts.Contribution;
import dev.echelon.kernels.fronts.Front;

/** Sums a range of a front's columns. Threads that take different ranges never meet. */
final class HostAssembly {
  /** Rows that stay neighbours this far, on average, are worth adding run by run. */
  private static final int LONG_RUN = 12;

  private static final double[] ZEROS = new double[504];

  private final ColumnLoops loops;
  private final Assembly assembly;
  private final Front front;
  private final Parts target;
  private final int from;
  private final int to;

  /** For each row of the contribution in hand: its row in the front, and where its run ends. */
  private int[] places = {};

  private int[] runEnds = {};
  private boolean byRuns;

  HostAssembly(ColumnLoops loops, Assembly assembly, int from, int to) {
    this.loops = loops;
    this.assembly = assembly;
    this.front = assembly.front();
    this.target = new Parts(front);
    this.from = from;
    this.to = to;
  }

  void run(Block values) {
    clear();
    addEntries(values);
    for (Contribution child : assembly.children()) {
      extendAdd(child);
    }
  }

  private void clear() {
    int summed = front.summed();
    clearColumns(front.panel(), Math.min(from, summed), Math.min(to, summed));
    int first = Math.max(0, from - summed);
    int last = Math.max(0, to - summed);
    clearColumns(front.upper(), first, last);
    Block update = front.update();
    if (front.kind().isSymmetric() && update.rows() > 4 * LONG_RUN) {
      for (int j = first; j < last; j++) {
        zero(array(update), update.position(j, j), update.position(update.rows(), j));
      }
    } else {
      clearColumns(update, first, last);
    }
  }

  private static void clearColumns(Block block, int first, int last) {
    if (!block.isEmpty()) {
      zero(array(block), block.position(0, first), block.position(0, last));
    }
  }

  /** A copy starts sooner than the compiled loop of a fill does, and most columns are short. */
  private static void zero(double[] values, int from, int to) {
    for (int at = from; at < to; ) {
      int length = Math.min(ZEROS.length, to - at);
      System.arraycopy(ZEROS, 0, values, at, length);
      at += length;
    }
  }

  private void addEntries(Block values) {
    Indices entries = assembly.entries();
    int[] triples = array(entries);
    double[] source = array(values);
    int inherited = assembly.inherited();
    for (int k = entries.offset(), end = k + entries.length(); k < end; k += 3) {
      int i = inherited + triples[k];
      int j = inherited + triples[k + 1];
      if (j >= from && j < to) {
        target.arrayOf(i, j)[target.columnOrigin(i, j) + i] =
            source[values.offset() + triples[k + 2]];
      }
    }
  }

  private void extendAdd(Contribution child) {
    int rows = findPlaces(child);
    int delayed = child.delayed();
    int inSummed = delayed;
    while (inSummed < rows && places[inSummed] < front.summed()) {
      inSummed++;
    }
    Parts source = new Parts(child.front());
    int k = child.eliminated();
    boolean symmetric = front.kind().isSymmetric();
    for (int c = 0; c < rows; c++) {
      if (places[c] >= from && places[c] < to) {
        // A column is cut where the child's parts meet, and where the front's do.
        int top = symmetric ? c : 0;
        int firstCut = c < delayed ? top : Math.max(top, delayed);
        int secondCut = c < inSummed ? firstCut : Math.max(firstCut, inSummed);
        if (top < firstCut) {
          addSegment(source, k, c, top, firstCut);
        }
        if (firstCut < secondCut) {
          addSegment(source, k, c, firstCut, secondCut);
        }
        if (secondCut < rows) {
          addSegment(source, k, c, secondCut, rows);
        }
      }
    }
  }

  private int findPlaces(Contribution child) {
    int delayed = child.delayed();
    int rows = delayed + child.front().border();
    if (places.length < rows) {
      places = new int[rows];
      runEnds = new int[rows];
    }
    int[] borderPlaces = array(child.borderPlaces());
    int origin = child.borderPlaces().offset() - delayed;
    int runs = 0;
    for (int r = rows - 1; r >= 0; r--) {
      places[r] =
          r < delayed ? child.firstDelayed() + r : assembly.inherited() + borderPlaces[origin + r];
      boolean continues = r + 1 < rows && places[r + 1] == places[r] + 1;
      runEnds[r] = continues ? runEnds[r + 1] : r + 1;
      runs += continues ? 0 : 1;
    }
    byRuns = rows >= LONG_RUN * runs;
    return rows;
  }

  /** Adds some rows of column c of the Schur complement that a child has left after k steps. */
  private void addSegment(Parts child, int k, int c, int top, int bottom) {
    int[] rows = places;
    double[] terms = child.arrayOf(k + top, k + c);
    int termsAt = child.columnOrigin(k + top, k + c) + k;
    double[] sums = target.arrayOf(rows[top], rows[c]);
    int sumsAt = target.columnOrigin(rows[top], rows[c]);
    if (byRuns) {
      for (int r = top; r < bottom; r = runEnds[r]) {
        loops.axpy(Math.min(bottom, runEnds[r]) - r, 1, terms, termsAt + r, sums, sumsAt + rows[r]);
      }
    } else {
      for (int r = top; r < bottom; r++) {
        sums[sumsAt + rows[r]] += terms[termsAt + r];
      }
    }
  }

  /** The storage of a front, looked up once and not for each of its many short columns. */
  private static final class Parts {
    private final int summed;
    private final int border;
    private final double[] panel;
    private final double[] upper;
    private final double[] update;
    private final int panelAt;
    private final int upperAt;
    private final int updateAt;

    Parts(Front front) {
      summed = front.summed();
      border = front.border();
      panel = array(front.panel());
      upper = array(front.upper());
      update = array(front.update());
      panelAt = front.panel().offset();
      upperAt = front.upper().offset();
      updateAt = front.update().offset();
    }

    /** The array that holds entry (i, j). */
    double[] arrayOf(int i, int j) {
      return j < summed ? panel : i < summed ? upper : update;
    }

    /** Where row 0 of column j would be, if the part that holds entry (i, j) reached up to it. */
    int columnOrigin(int i, int j) {
      return j < summed
          ? panelAt + j * (summed + border)
          : i < summed
              ? upperAt + (j - summed) * summed
              : updateAt + (j - summed) * border - summed;
    }
  }
}
