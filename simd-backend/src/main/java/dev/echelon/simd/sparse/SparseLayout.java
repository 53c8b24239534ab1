package dev.echelon.simd.sparse;

import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.internal.Limits;
import dev.echelon.simd.loops.BlockSizes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix laid out for products. Each chunk of rows becomes {@link BandedRows} if its
 * pattern suits them, and otherwise stays in compressed rows. The choice depends on the pattern
 * alone.
 */
final class SparseLayout {
  /** Nine cache lines between diagonals, so that their streams do not compete for cache sets. */
  private static final int STAGGER = 72;

  /** Long chunks make long streams, which run fastest, but threads need enough chunks. */
  final int chunkRows;

  /** The diagonals of all bands that are read from their mirror images. */
  final int mirrored;

  private final CompressedRows a;
  private final @Nullable BandedRows[] bands;

  /** A chunk of zeros, then the first diagonals of all bands, their second ones, and so on. */
  private final double[] diagonals;

  SparseLayout(CompressedRows a) {
    this.a = a;
    chunkRows =
        Math.max(
            BlockSizes.CHUNK, Math.min(8 * BlockSizes.CHUNK, Integer.highestOneBit(a.rows() / 32)));
    bands = new BandedRows[BlockSizes.pieces(a.rows(), chunkRows)];
    int[] lengths = new int[BandedRows.MOST_DIAGONALS];
    long room =
        (long) Limits.MAX_ARRAY_LENGTH
            - BandedRows.ZEROS
            - chunkRows
            - STAGGER * BandedRows.MOST_DIAGONALS;
    for (int chunk = 0; chunk < bands.length; chunk++) {
      int first = chunk * chunkRows;
      BandedRows band = BandedRows.find(a, first, Math.min(chunkRows, a.rows() - first));
      if (band != null && (long) band.rows() * band.diagonals() <= room) {
        room -= (long) band.rows() * band.diagonals();
        bands[chunk] = band;
        for (int d = 0; d < band.diagonals(); d++) {
          lengths[d] += band.rows();
        }
      }
    }
    int[] next = new int[lengths.length + 1];
    next[0] = BandedRows.ZEROS + chunkRows;
    System.arraycopy(lengths, 0, next, 1, lengths.length);
    for (int d = 0; d < lengths.length; d++) {
      next[d + 1] += next[d] + (lengths[d] == 0 ? 0 : STAGGER);
    }
    diagonals = new double[lengths[0] == 0 ? 0 : next[lengths.length]];
    for (BandedRows band : bands) {
      if (band != null) {
        band.store(a, diagonals, next);
      }
    }
    mirrored =
        Arrays.stream(bands)
            .mapToInt(band -> band == null ? 0 : band.shareMirrorImages(diagonals))
            .sum();
  }

  /** The share of the chunks that are bands. */
  double bandedShare() {
    return Arrays.stream(bands).mapToInt(band -> band == null ? 0 : 1).average().orElse(0);
  }

  /** y ← the {@code count} entries of Ax from row {@code first}, which make one whole chunk. */
  void multiply(int first, int count, double[] x, int xAt, double[] y, int yAt) {
    BandedRows band = bands[first / chunkRows];
    int done = band != null && band.multiply(diagonals, x, xAt, y, yAt) ? band.rows() : 0;
    CompressedRowProducts.multiply(a, first + done, first + count, x, xAt, y, yAt + done);
  }
}
