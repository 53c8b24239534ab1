package dev.echelon.cli.charts;

import dev.echelon.matrix.Matrix;
import java.awt.image.BufferedImage;

/**
 * The nonzeros of a matrix, counted in one pass into a grid whose cells are large enough to see.
 */
final class PatternGrid {
  private static final int LEAST_CELL_PIXELS = 2;

  /** Cells of this many pixels or more are set apart by a gap. */
  private static final int SPACIOUS = 8;

  /** The opacity of the emptiest cell that holds anything. That of the fullest is 1. */
  private static final double FAINTEST = 0.5;

  /** So few nonzeros are drawn larger than their cells, by that many pixels all round. */
  private static final int FEW = 500;

  private static final int HALO = 2;

  private final Division rows;
  private final Division cols;
  private final long[] counts;

  /** One side of the matrix and of its image, both cut into the same number of cells. */
  private record Division(int indices, int pixels, int cells) {
    Division(int indices, int pixels) {
      this(indices, pixels, Math.min(indices, pixels / LEAST_CELL_PIXELS));
    }

    int cellOf(int index) {
      return (int) ((long) index * cells / indices);
    }

    long indicesIn(int cell) {
      return firstIndex(cell + 1) - firstIndex(cell);
    }

    private long firstIndex(int cell) {
      return ((long) cell * indices + cells - 1) / cells;
    }

    int firstPixel(int cell) {
      return cell * pixels / cells;
    }

    int endPixel(int cell) {
      return firstPixel(cell + 1) - (pixels >= SPACIOUS * cells ? 1 : 0);
    }
  }

  PatternGrid(Matrix a, int width, int height) {
    rows = new Division(a.rows(), height);
    cols = new Division(a.cols(), width);
    counts = new long[rows.cells * cols.cells];
    a.forEachEntry(this::count);
  }

  private void count(int i, int j, double value) {
    if (value != 0) {
      counts[rows.cellOf(i) * cols.cells + cols.cellOf(j)]++;
    }
  }

  long nonzeros() {
    long total = 0;
    for (long count : counts) {
      total += count;
    }
    return total;
  }

  /** Whether a cell stands for more than one entry. */
  boolean isCoarse() {
    return counts.length > 0 && (rows.cells < rows.indices || cols.cells < cols.indices);
  }

  /** An image that is transparent where the matrix is zero, and darker where it is fuller. */
  BufferedImage image() {
    double fullest = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      fullest = Math.max(fullest, density(cell));
    }
    int halo = isCoarse() && nonzeros() <= FEW ? HALO : 0;
    var image = new BufferedImage(cols.pixels, rows.pixels, BufferedImage.TYPE_INT_ARGB);
    for (int cell = 0; cell < counts.length; cell++) {
      if (counts[cell] > 0) {
        double opacity = FAINTEST + (1 - FAINTEST) * Math.sqrt(density(cell) / fullest);
        int colour = (int) Math.round(255 * opacity) << 24 | (ChartStyle.BLUE.getRGB() & 0xffffff);
        fill(image, cell / cols.cells, cell % cols.cells, halo, colour);
      }
    }
    return image;
  }

  /** Cells differ in size by a row or a column, which bare counts would show as stripes. */
  private double density(int cell) {
    long entries = rows.indicesIn(cell / cols.cells) * cols.indicesIn(cell % cols.cells);
    return (double) counts[cell] / (double) entries;
  }

  private void fill(BufferedImage image, int row, int col, int halo, int colour) {
    int bottom = Math.min(rows.pixels, rows.endPixel(row) + halo);
    int right = Math.min(cols.pixels, cols.endPixel(col) + halo);
    for (int y = Math.max(0, rows.firstPixel(row) - halo); y < bottom; y++) {
      for (int x = Math.max(0, cols.firstPixel(col) - halo); x < right; x++) {
        image.setRGB(x, y, colour);
      }
    }
  }
}
