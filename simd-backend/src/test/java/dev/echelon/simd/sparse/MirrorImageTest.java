package dev.echelon.simd.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.kernels.CompressedRows;
import dev.echelon.simd.loops.BlockSizes;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MirrorImageTest {
  private static final int ORDER = 6 * BlockSizes.CHUNK;
  private static final int[] OFFSETS = {-1500, -70, -1, 0, 1, 70, 1500};

  /** Small whole numbers, so that every order of summation gives the same product. */
  private static CompressedRows banded(boolean symmetric) {
    int[] starts = new int[ORDER + 1];
    int[] columns = new int[OFFSETS.length * ORDER];
    double[] values = new double[columns.length];
    for (int i = 0, k = 0; i < ORDER; starts[++i] = k) {
      for (int offset : OFFSETS) {
        int j = i + offset;
        if (j >= 0 && j < ORDER) {
          columns[k] = j;
          values[k++] = 1 + (i + (symmetric ? j : 2 * j)) % 97;
        }
      }
    }
    return CompressedRows.wrap(ORDER, ORDER, starts, columns, values);
  }

  private static void assertMultiplies(SparseLayout layout, CompressedRows a) {
    double[] x = new Random(1).ints(ORDER, 1, 100).asDoubleStream().toArray();
    double[] expected = new double[ORDER];
    for (int i = 0; i < ORDER; i++) {
      for (int k = a.rowStarts()[i]; k < a.rowStarts()[i + 1]; k++) {
        expected[i] += a.values()[k] * x[a.columns()[k]];
      }
    }
    double[] y = new double[ORDER];
    for (int i = 0; i < ORDER; i += layout.chunkRows) {
      layout.multiply(i, layout.chunkRows, x, 0, y, i);
    }
    assertThat(y).isEqualTo(expected);
  }

  @Test
  void oneUnsymmetricEntryKeepsItsOwnDiagonal() {
    CompressedRows a = banded(true);
    SparseLayout symmetric = new SparseLayout(a);
    assertThat(symmetric.mirrored).isPositive();
    assertMultiplies(symmetric, a);

    a.values()[a.rowStarts()[ORDER / 2 + 9] + 1]++;
    SparseLayout nearly = new SparseLayout(a);
    assertThat(nearly.mirrored).isEqualTo(symmetric.mirrored - 1);
    assertMultiplies(nearly, a);
  }

  @Test
  void anUnsymmetricMatrixSharesNothing() {
    CompressedRows a = banded(false);
    SparseLayout layout = new SparseLayout(a);
    assertThat(layout.mirrored).isZero();
    assertMultiplies(layout, a);
  }
}
