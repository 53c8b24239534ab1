package dev.echelon.simd.dense;

import static dev.echelon.simd.loops.BlockSizes.LANES;
import static dev.echelon.simd.loops.BlockSizes.TILE_COLS;

import dev.echelon.simd.loops.ArrayLoops;

/**
 * Copies between matrices and packed panels. A panel holds {@code height} rows by columns with no
 * gaps, so that a tile reads it in order. B is packed as the panels of Bᵀ.
 */
final class Packing {
  /** Columns that are read side by side, so that the hardware prefetches each as a stream. */
  private static final int STREAMS = 16;

  private Packing() {}

  /** Packs a rows×cols part of a matrix, from entry (i, j). A short last panel keeps old junk. */
  static void pack(
      StridedMatrix a, int i, int j, int rows, int cols, int height, double[] panels, int at) {
    int step = a.rowStep == 1 && rows > 2 * height ? STREAMS : cols;
    for (int p = 0; p < cols; p += step) {
      for (int r = 0; r < rows; r += height) {
        copy(
            Math.min(height, rows - r),
            Math.min(step, cols - p),
            a.values,
            a.at(i + r, j + p),
            a.rowStep,
            a.colStep,
            panels,
            at + r * cols + p * height,
            height);
      }
    }
  }

  /** Copies one panel back to the rows×cols part of a matrix that starts in row i. */
  static void unpack(
      double[] panel, int at, int height, int rows, int cols, StridedMatrix a, int i) {
    if (a.rowStep == 1) {
      copy(rows, cols, panel, at, 1, height, a.values, a.at(i, 0), a.colStep);
    } else if (a.colStep == 1) {
      copy(cols, rows, panel, at, height, 1, a.values, a.at(i, 0), a.rowStep);
    } else {
      int last = cols - 1;
      copy(cols, rows, panel, at + last * height, -height, 1, a.values, a.at(i, last), a.rowStep);
    }
  }

  /** Copies a matrix with any steps to one that is stored by columns. */
  static void copy(
      int rows,
      int cols,
      double[] from,
      int fromAt,
      int rowStep,
      int colStep,
      double[] to,
      int toAt,
      int stride) {
    if (rowStep == 1 && rows >= LANES) {
      ArrayLoops loops = ArrayLoops.COPY_STRIP.loops(4L * rows * cols);
      for (int next = 0; next < rows; next += LANES) {
        int i = Math.min(next, rows - LANES); // The last strip may overlap the one before it.
        loops.copyStrip(cols, from, fromAt + i, colStep, to, toAt + i, stride);
      }
      return;
    }
    if (rows == TILE_COLS && stride == TILE_COLS && colStep == 1) {
      interleave(cols, from, fromAt, rowStep, to, toAt);
      return;
    }
    int i = 0;
    for (; i + 4 <= rows; i += 4) {
      copyFourRows(cols, from, fromAt + i * rowStep, rowStep, colStep, to, toAt + i, stride);
    }
    for (; i < rows; i++) {
      for (int j = 0; j < cols; j++) {
        to[toAt + i + j * stride] = from[fromAt + i * rowStep + j * colStep];
      }
    }
  }

  /** The usual panel of B. With constant steps, C2 takes the range checks out of the loop. */
  private static void interleave(
      int count, double[] from, int fromAt, int gap, double[] to, int toAt) {
    for (int j = 0; j < count; j++) {
      int target = toAt + j * TILE_COLS;
      to[target] = from[fromAt + j];
      to[target + 1] = from[fromAt + gap + j];
      to[target + 2] = from[fromAt + 2 * gap + j];
      to[target + 3] = from[fromAt + 3 * gap + j];
      if (TILE_COLS == 8) {
        to[target + 4] = from[fromAt + 4 * gap + j];
        to[target + 5] = from[fromAt + 5 * gap + j];
        to[target + 6] = from[fromAt + 6 * gap + j];
        to[target + 7] = from[fromAt + 7 * gap + j];
      }
    }
  }

  private static void copyFourRows(
      int cols,
      double[] from,
      int fromAt,
      int rowStep,
      int colStep,
      double[] to,
      int toAt,
      int stride) {
    for (int j = 0, source = fromAt, target = toAt; j < cols; j++) {
      to[target] = from[source];
      to[target + 1] = from[source + rowStep];
      to[target + 2] = from[source + 2 * rowStep];
      to[target + 3] = from[source + 3 * rowStep];
      source += colStep;
      target += stride;
    }
  }
}
