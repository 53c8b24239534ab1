package dev.echelon.structured;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.UnaryOperator;

/** The minimal-storage band methods of Sherman (1975), §§VII.3 and VII.4. */
final class BandElimination {
  private final PartlySolved system;
  private final Workspace workspace;
  private final int[] places;

  private BandElimination(PartlySolved system, Workspace workspace) {
    this.system = system;
    this.workspace = workspace;
    this.places = new int[system.matrix().rows()];
    Arrays.fill(places, Arrangement.NONE);
  }

  /** MSB1: sweeps to the last window, solves for it, and starts again on what is left. */
  static FactorlessElimination restarted(int[] order) {
    return (system, workspace) -> new BandElimination(system, workspace).restart(order);
  }

  /** MSB2, which is MSBA if {@code renumber} narrows the band of each half. */
  static FactorlessElimination bisected(int[] order, UnaryOperator<int[]> renumber) {
    return (system, workspace) -> new BandElimination(system, workspace).bisect(order, renumber, 0);
  }

  /** Points of a grid with rows of length nx, line by line along their box's shorter side. */
  static int[] alongShortSide(int[] points, int nx) {
    IntSummaryStatistics xs = Arrays.stream(points).map(v -> v % nx).summaryStatistics();
    IntSummaryStatistics ys = Arrays.stream(points).map(v -> v / nx).summaryStatistics();
    boolean byRows = xs.getMax() - xs.getMin() <= ys.getMax() - ys.getMin();
    return Arrays.stream(points)
        .mapToLong(v -> ((long) (byRows ? 0 : v % nx) << 32) | v)
        .sorted()
        .mapToInt(lineAndPoint -> (int) lineAndPoint)
        .toArray();
  }

  private void restart(int[] order) {
    Arrangement a = new Arrangement(system.matrix(), order, places);
    try (Scope scope = new Scope(workspace.backend())) {
      BandWindow window = new BandWindow(a.lowerBandwidth(), system.rhsCount(), workspace, scope);
      for (int count = order.length; count > 0; count -= window.size()) {
        solveLast(window, new Downward(a, count), count);
      }
    }
  }

  /** A piece whose whole factor fits in {@code room} words is solved at one go. */
  private void bisect(int[] piece, UnaryOperator<int[]> renumber, long room) {
    if (piece.length == 0) {
      return;
    }
    int[] order = renumber.apply(piece);
    Arrangement a = new Arrangement(system.matrix(), order, places);
    int bandwidth = a.lowerBandwidth();
    if (room > 0 && solveIfItFits(a, room)) {
      a.release();
      return;
    }
    int size = BandWindow.size(bandwidth);
    int end = Math.min(order.length, (order.length + size) / 2);
    solveMiddle(a, bandwidth, end);
    a.release();
    long allowed = Math.max(room, (bandwidth + 1L) * (bandwidth + 1L));
    bisect(Arrays.copyOfRange(order, 0, Math.max(0, end - size)), renumber, allowed);
    bisect(Arrays.copyOfRange(order, end, order.length), renumber, allowed);
  }

  private boolean solveIfItFits(Arrangement a, long room) {
    int n = a.size();
    if (n > room) {
      return false;
    }
    int[] first = a.firstColumns();
    long words = EnvelopeFactors.words(first);
    if (words + 2L * n * system.rhsCount() > room) {
      return false;
    }
    try (Scope scope = new Scope(workspace.backend())) {
      workspace.count(words, scope);
      Progress silent = new Progress(ProgressListener.NONE, "factor");
      EnvelopeFactors factors = new EnvelopeFactors(a, first, scope, silent);
      double[] x = workspace.array((long) n * system.rhsCount(), scope);
      Arrays.setAll(x, k -> system.get(a.unknown(k % n), k / n));
      Block y = workspace.zeros(n, system.rhsCount(), scope);
      scope.backend().memory().write(x, 0, y);
      factors.solveInPlace(y);
      scope.backend().memory().read(y, x, 0);
      for (int i = 0; i < n; i++) {
        system.settle(a.unknown(i), x, i, n);
      }
    }
    return true;
  }

  /** Solves for the window that ends before place {@code end}, by sweeps from both sides. */
  private void solveMiddle(Arrangement a, int bandwidth, int end) {
    try (Scope scope = new Scope(workspace.backend())) {
      BandWindow window = new BandWindow(bandwidth, system.rhsCount(), workspace, scope);
      BandWindow.Rows rows = new Downward(a, end);
      if (end < a.size()) {
        window.sweep(new Upward(a, end), a.size() - end + window.size());
        double[][] columns = window.readColumns(workspace, scope);
        rows = new Joined(rows, end, columns, window.readRightHandSides(workspace, scope));
      }
      solveLast(window, rows, end);
    }
  }

  private void solveLast(BandWindow window, BandWindow.Rows rows, int count) {
    window.sweep(rows, count);
    window.solve(rows);
    try (Scope scope = new Scope(workspace.backend())) {
      double[] x = window.readRightHandSides(workspace, scope);
      for (int k = Math.max(0, window.size() - count); k < window.size(); k++) {
        system.settle(rows.unknown(count - window.size() + k), x, k * system.rhsCount(), 1);
      }
    }
  }

  private void addRightHandSides(int unknown, BandWindow.Sink sink) {
    for (int c = 0; c < system.rhsCount(); c++) {
      sink.addRightHandSide(c, system.get(unknown, c));
    }
  }

  /** The rows before place {@code end}, from the first on. */
  private final class Downward implements BandWindow.Rows {
    private final Arrangement a;
    private final int end;

    Downward(Arrangement a, int end) {
      this.a = a;
      this.end = end;
    }

    @Override
    public int unknown(int i) {
      return i < end ? a.unknown(i) : Arrangement.NONE;
    }

    @Override
    public void read(int row, BandWindow.Sink sink) {
      a.forEachUpToDiagonal(row, (i, j, value) -> sink.addEntry(j, value));
      addRightHandSides(unknown(row), sink);
    }
  }

  /**
   * The rows from the last back, without what lies wholly before place {@code end}. A sweep then
   * leaves in the window just the change that the later rows make to the middle.
   */
  private final class Upward implements BandWindow.Rows {
    private final Arrangement a;
    private final int end;

    Upward(Arrangement a, int end) {
      this.a = a;
      this.end = end;
    }

    @Override
    public int unknown(int i) {
      return a.unknown(a.size() - 1 - i);
    }

    @Override
    public void read(int row, BandWindow.Sink sink) {
      int last = a.size() - 1;
      a.forEachInRow(
          last - row,
          (i, j, value) -> {
            if (j >= i && j >= end) {
              sink.addEntry(last - j, value);
            }
          });
      if (last - row >= end) {
        addRightHandSides(unknown(row), sink);
      }
    }
  }

  /** The rows before {@code end}, plus the change that an upward sweep left in reverse order. */
  private static final class Joined implements BandWindow.Rows {
    private final BandWindow.Rows rows;
    private final int end;
    private final double[][] columns;
    private final double[] rightHandSides;

    Joined(BandWindow.Rows rows, int end, double[][] columns, double[] rightHandSides) {
      this.rows = rows;
      this.end = end;
      this.columns = columns;
      this.rightHandSides = rightHandSides;
    }

    @Override
    public int unknown(int i) {
      return rows.unknown(i);
    }

    @Override
    public void read(int i, BandWindow.Sink sink) {
      rows.read(i, sink);
      int k = end - 1 - i;
      if (k < columns.length) {
        for (int d = 0; d < columns[k].length; d++) {
          sink.addEntry(i - d, columns[k][d]);
        }
        int rhsCount = rightHandSides.length / columns.length;
        for (int c = 0; c < rhsCount; c++) {
          sink.addRightHandSide(c, rightHandSides[k * rhsCount + c]);
        }
      }
    }
  }
}
