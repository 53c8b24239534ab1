package dev.echelon.structured;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.progress.internal.Progress;
import java.util.Arrays;

/**
 * The triangle of a band that Cholesky's method is at work on; Sherman (1975), Figure VII.2.1. It
 * is a staircase of panels, so that it takes little more than half of a square, and slides down the
 * band by one panel at a time. Each panel has the right-hand sides, transposed, as its last rows.
 */
final class BandWindow {
  /** A symmetric band system, whose rows before 0 and after the last are those of the identity. */
  interface Rows {
    /** The row of the caller's matrix that row i stands for, or {@link Arrangement#NONE}. */
    int unknown(int i);

    /** Gives the entries of row i up to the diagonal, and its right-hand sides. */
    void read(int i, Sink sink);
  }

  /** Receives one row. */
  interface Sink {
    void addEntry(int j, double value);

    void addRightHandSide(int column, double value);
  }

  private static final int NARROWEST_PANEL = 8;
  private static final int WIDEST_PANEL = 96;

  /** The staircase wastes about three panels' worth of rows. */
  private static final int USUAL_PANELS = 12;

  private final Backend backend;
  private final int width;
  private final int size;
  private final int rhsCount;
  private final Block[] panels;
  private final Incoming incoming;

  /** The row of the system that is at the window's top. */
  private int top;

  /** A window on rows with at most {@code bandwidth} entries left of the diagonal. */
  BandWindow(int bandwidth, int rhsCount, Workspace workspace, Scope scope) {
    this.backend = scope.backend();
    this.width = panelWidth(bandwidth);
    this.size = size(bandwidth);
    this.rhsCount = rhsCount;
    this.panels = new Block[size / width];
    Arrays.setAll(panels, p -> workspace.zeros(size - p * width + rhsCount, width, scope));
    this.incoming = new Incoming(workspace.array((long) (size + rhsCount) * width, scope));
  }

  private static int panelWidth(int bandwidth) {
    return Math.max(NARROWEST_PANEL, Math.min(WIDEST_PANEL, bandwidth / USUAL_PANELS));
  }

  /** The rows in the window, which are more than the bandwidth. */
  static int size(int bandwidth) {
    int width = panelWidth(bandwidth);
    return ((bandwidth + width - 1) / width + 1) * width;
  }

  int size() {
    return size;
  }

  int width() {
    return width;
  }

  /** Fills the window with the rows from {@code first} on. */
  void open(Rows rows, int first) {
    top = first;
    for (int p = 0; p < panels.length; p++) {
      admit(rows, p);
    }
  }

  /** Eliminates all but the last {@link #size} of that many rows, and keeps nothing of them. */
  void sweep(Rows rows, int count) {
    int steps = Math.max(0, (count - size + width - 1) / width);
    open(rows, count - size - steps * width);
    for (int step = 0; step < steps; step++) {
      eliminate(rows, 0);
      slide(rows);
    }
  }

  /** Turns panel p into columns of L, updates the later panels, and returns L's diagonal. */
  double[] eliminate(Rows rows, int p) {
    Progress.stopIfInterrupted();
    Block panel = panels[p];
    double[] diagonal = PanelSteps.cholesky(backend, panel, k -> rows.unknown(top + p * width + k));
    for (int q = p + 1; q < panels.length; q++) {
      Block rest = panel.rowRange((q - p) * width, panel.rows());
      PanelSteps.subtractProduct(backend, rest, rest.rowRange(0, width).transposed(), panels[q]);
    }
    return diagonal;
  }

  Block firstPanel() {
    return panels[0];
  }

  /** Drops the first panel, and takes in the next rows. */
  void slide(Rows rows) {
    for (int p = 1; p < panels.length; p++) {
      int height = size - p * width;
      backend.vectors().copy(panels[p].rowRange(0, height), panels[p - 1].rowRange(0, height));
      if (rhsCount > 0) {
        backend.vectors().copy(rightHandSides(p), rightHandSides(p - 1));
      }
    }
    top += width;
    admit(rows, panels.length - 1);
  }

  private Block rightHandSides(int p) {
    return panels[p].rowRange(panels[p].rows() - rhsCount, panels[p].rows());
  }

  private Block tile(int rowPanel, int p) {
    return panels[p].rowRange((rowPanel - p) * width, (rowPanel - p + 1) * width);
  }

  private void admit(Rows rows, int rowPanel) {
    Arrays.fill(incoming.values, 0);
    for (incoming.row = 0; incoming.row < width; incoming.row++) {
      int i = top + rowPanel * width + incoming.row;
      if (rows.unknown(i) == Arrangement.NONE) {
        incoming.addEntry(i, 1);
      } else {
        rows.read(i, incoming);
      }
    }
    for (int p = 0; p <= rowPanel; p++) {
      backend.memory().write(incoming.values, p * width * width, tile(rowPanel, p));
    }
    backend.memory().write(incoming.values, size * width, rightHandSides(rowPanel));
  }

  /** Solves for the window's rows, whose x then stands in place of their right-hand sides. */
  void solve(Rows rows) {
    for (int p = 0; p < panels.length; p++) {
      eliminate(rows, p);
    }
    for (int p = panels.length - 1; p >= 0; p--) {
      backend.dense().trsm(Side.RIGHT, 1, tile(p, p).lower(), rightHandSides(p));
      for (int q = 0; q < p; q++) {
        PanelSteps.subtractProduct(backend, rightHandSides(p), tile(p, q), rightHandSides(q));
      }
    }
  }

  /** The right-hand sides of the window's rows, row by row. */
  double[] readRightHandSides(Workspace workspace, Scope scope) {
    double[] values = workspace.array((long) size * rhsCount, scope);
    for (int p = 0; p < panels.length; p++) {
      backend.memory().read(rightHandSides(p), values, p * width * rhsCount);
    }
    return values;
  }

  /** The window's columns, each from its diagonal down. */
  double[][] readColumns(Workspace workspace, Scope scope) {
    double[][] columns = new double[size][];
    for (int j = 0; j < size; j++) {
      if (j % width == 0) {
        backend.memory().read(panels[j / width], incoming.values, 0);
      }
      columns[j] = workspace.array(size - j, scope);
      int diagonal = j % width * (panels[j / width].rows() + 1);
      System.arraycopy(incoming.values, diagonal, columns[j], 0, size - j);
    }
    return columns;
  }

  /** A panel's worth of new rows on the host: their tiles, then their right-hand sides. */
  private final class Incoming implements Sink {
    private final double[] values;
    private int row;

    Incoming(double[] values) {
      this.values = values;
    }

    @Override
    public void addEntry(int j, double value) {
      values[row + (j - top) * width] += value;
    }

    @Override
    public void addRightHandSide(int column, double value) {
      values[size * width + column + row * rhsCount] += value;
    }
  }
}
