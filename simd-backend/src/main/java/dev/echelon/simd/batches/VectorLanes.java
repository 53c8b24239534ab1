package dev.echelon.simd.batches;

import static dev.echelon.simd.loops.BlockSizes.LANES;

import dev.echelon.simd.warmup.Exercises;
import java.lang.System.Logger.Level;

/**
 * The entries of a batch's loops on vectors, each under its exercise. A slot is one vector. The
 * vector code is in {@link LaneBodies} and {@link LaneTileBodies}.
 */
final class VectorLanes extends ScalarLanes {
  /** With two lanes C2 boxes masks and maxima of longs, so those loops stay scalar. */
  private static final boolean NARROW = LANES == 2;

  private static final int FEW_ROWS = LANES + 1;

  // The exercises read DUMMY from slot 0 and write it from slot OUT.
  private static final int OUT = 512;
  private static final double[] DUMMY = new double[index(2 * OUT)];

  /**
   * Rows of a usual length. With shorter ones, C2 would spill registers in the loop along a row.
   */
  private static final int[] ROW_STARTS = {0, 1, 10, 12, 24, 29, 45, 52, 62, 70};

  private static final int[] DIAGONALS = {0, 4, 11, 18, 24, 37, 48, 57, 66};
  private static final int[] COLUMNS = new int[70];

  static final Exercises<ScalarLanes> EXERCISES =
      new Exercises<>(new VectorLanes(), Level.INFO, DUMMY, 0, 1, 2, 3, 5, 9);

  @Override
  ScalarLanes another() {
    return new VectorLanes();
  }

  static {
    EXERCISES.add(
        GATE,
        "spread",
        (lanes, n) -> lanes.over(DUMMY).spread(n == 5 ? 4 : n == 9 ? 8 : n, 0, OUT, 16));
  }

  @Override
  public void spread(int n, int from, int to, int step) {
    if (n % TILE != 0) {
      super.spread(n, from, to, step);
    } else {
      LaneBodies.spread(w, n, from, to, step);
    }
  }

  static {
    EXERCISES.add(
        GATE,
        "subtractMultiple",
        (lanes, n) -> lanes.over(DUMMY).subtractMultiple(n, 0, 0, 1, OUT, 1));
  }

  @Override
  public void subtractMultiple(int count, int s, int x, int xStep, int y, int yStep) {
    LaneBodies.subtractMultiple(w, count, s, x, xStep, y, yStep);
  }

  static {
    EXERCISES.add(GATE, "divide", (lanes, n) -> lanes.over(DUMMY).divide(n, OUT, 1, 0, 0));
  }

  @Override
  public void divide(int count, int x, int xStep, int d, int dStep) {
    LaneBodies.divide(w, count, x, xStep, d, dStep);
  }

  static {
    EXERCISES.add(GATE, "dot", (lanes, n) -> lanes.over(DUMMY).dot(n, 0, 0, OUT));
  }

  @Override
  public void dot(int count, int x, int y, int result) {
    LaneBodies.dot(w, count, x, y, result);
  }

  static {
    EXERCISES.add(
        GATE,
        "multiplyFourRows",
        (lanes, n) -> lanes.over(DUMMY).multiplyFourRows(n, 0, 0, OUT, OUT + 4));
  }

  @Override
  public void multiplyFourRows(int count, int a, int x, int y, int sums) {
    LaneBodies.multiplyFourRows(w, count, a, x, y, sums);
  }

  static {
    EXERCISES.add(
        GATE, "sumOfMagnitudes", (lanes, n) -> lanes.over(DUMMY).sumOfMagnitudes(n, 0, OUT));
  }

  @Override
  public void sumOfMagnitudes(int count, int x, int result) {
    LaneBodies.sumOfMagnitudes(w, count, x, result);
  }

  static {
    EXERCISES.add(
        GATE, "largestMagnitude", (lanes, n) -> lanes.over(DUMMY).largestMagnitude(n, 0, OUT));
  }

  @Override
  public void largestMagnitude(int count, int x, int result) {
    if (NARROW) {
      super.largestMagnitude(count, x, result);
    } else {
      LaneBodies.largestMagnitude(w, count, x, result);
    }
  }

  static {
    EXERCISES.add(GATE, "findPivot", (lanes, n) -> lanes.over(DUMMY).findPivot(n, 0, 1, OUT));
  }

  @Override
  public void findPivot(int count, int x, int step, int pivot) {
    if (NARROW) {
      super.findPivot(count, x, step, pivot);
    } else {
      LaneBodies.findPivot(w, count, x, step, pivot);
    }
  }

  static {
    EXERCISES.add(
        GATE,
        "exchange",
        (lanes, n) -> lanes.over(DUMMY).exchange(n + 1, n == 1 ? 1 : n == 2 ? 8 : 4, OUT, 16, 0));
  }

  /** With few rows, visiting every one beats moving each lane's entries singly. */
  @Override
  public void exchange(int rows, int count, int x, int step, int pivot) {
    if (NARROW || count % TILE != 0 || rows > FEW_ROWS) {
      super.exchange(rows, count, x, step, pivot);
      return;
    }
    for (int at = index(x), end = index(x + count); at < end; at += TILE * width) {
      LaneTileBodies.exchange(w, at, rows - 1, step * LANES, index(pivot));
    }
  }

  static {
    EXERCISES.add(
        GATE, "permute", (lanes, n) -> lanes.over(DUMMY).permute(n == 1 ? 18 : n, 0, OUT));
  }

  @Override
  public void permute(int n, int pivots, int x) {
    if (NARROW || n > FEW_ROWS) {
      super.permute(n, pivots, x);
    } else {
      LaneBodies.permute(w, n, pivots, x);
    }
  }

  static {
    EXERCISES.add(GATE, "solveLower", (lanes, n) -> lanes.over(DUMMY).solveLower(n, 0, 0, OUT));
  }

  @Override
  public void solveLower(int n, int l, int step, int x) {
    LaneBodies.solveLower(w, n, l, step, x);
  }

  static {
    EXERCISES.add(
        GATE,
        "solveUpper",
        (lanes, n) -> lanes.over(DUMMY).solveUpper(n, 0, 1, 1, n == 5 ? 2 : n, OUT));
  }

  @Override
  public void solveUpper(int n, int u, int down, int across, int above, int x) {
    LaneBodies.solveUpper(w, n, u, down, across, above, x);
  }

  static {
    EXERCISES.add(
        GATE,
        "eliminate",
        (lanes, n) -> lanes.over(DUMMY).eliminate(n == 3 ? n : n % 3, n == 9 ? 0 : n, OUT, 16));
  }

  @Override
  public void eliminate(int rows, int cols, int pivot, int step) {
    if (cols >= TILE) {
      super.eliminate(rows, cols, pivot, step);
    } else {
      LaneBodies.eliminate(w, rows, cols, pivot, step);
    }
  }

  static {
    EXERCISES.add(GATE, "solvePanel", (lanes, n) -> lanes.over(DUMMY).solvePanel(n, 0, OUT, 16));
  }

  @Override
  public void solvePanel(int cols, int l, int b, int step) {
    LaneBodies.solvePanel(w, cols, l, b, step);
  }

  static {
    EXERCISES.add(
        GATE,
        "subtractProduct",
        (lanes, n) ->
            lanes
                .over(DUMMY)
                .subtractProduct(n == 5 ? 8 : 4, n == 3 ? 8 : 4, n, 0, 0, 8, 1, OUT, 16));
  }

  @Override
  public void subtractProduct(
      int rows, int cols, int depth, int a, int b, int bDown, int bAcross, int c, int step) {
    for (int i = 0; i < rows; i += TILE) {
      for (int j = 0; j < cols; j += TILE) {
        LaneTileBodies.subtractProduct(
            w,
            depth * LANES,
            index(a + i * step),
            index(b + j * bAcross),
            bDown * LANES,
            bAcross * LANES,
            index(c + i * step + j),
            step * LANES);
      }
    }
  }

  static {
    EXERCISES.add(
        GATE,
        "solveSparseLower",
        (lanes, n) ->
            lanes.over(DUMMY).solveSparseLower(n, ROW_STARTS, DIAGONALS, COLUMNS, 0, OUT));
  }

  @Override
  public void solveSparseLower(int n, int[] starts, int[] diagonals, int[] columns, int lu, int x) {
    LaneBodies.solveSparseLower(w, n, starts, diagonals, columns, lu, x);
  }

  static {
    EXERCISES.add(
        GATE,
        "solveSparseUpper",
        (lanes, n) ->
            lanes.over(DUMMY).solveSparseUpper(n, ROW_STARTS, DIAGONALS, COLUMNS, 0, OUT));
  }

  @Override
  public void solveSparseUpper(int n, int[] starts, int[] diagonals, int[] columns, int lu, int x) {
    LaneBodies.solveSparseUpper(w, n, starts, diagonals, columns, lu, x);
  }

  static {
    EXERCISES.add(
        GATE,
        "subtractScattered",
        (lanes, n) -> lanes.over(DUMMY).subtractScattered(COLUMNS, 0, n, 0, 0, OUT));
  }

  @Override
  public void subtractScattered(int[] columns, int from, int to, int a, int s, int y) {
    LaneBodies.subtractScattered(w, columns, from, to, a, s, y);
  }

  static {
    EXERCISES.add(
        GATE,
        "multiplySparse",
        (lanes, n) -> lanes.over(DUMMY).multiplySparse(n, ROW_STARTS, COLUMNS, 0, 0, OUT));
  }

  @Override
  public void multiplySparse(int rows, int[] starts, int[] columns, int a, int x, int y) {
    LaneBodies.multiplySparse(w, rows, starts, columns, a, x, y);
  }
}
