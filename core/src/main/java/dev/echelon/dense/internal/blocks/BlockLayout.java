package dev.echelon.dense.internal.blocks;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Buffer;
import dev.echelon.kernels.Memory;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.triangular.internal.Leaves;

/**
 * A matrix on a backend, cut into blocks of r rows and columns, as block elimination sees it: step
 * k works in a square window that starts at diagonal block k.
 *
 * <p>In a block tridiagonal matrix the windows span two blocks. Then entry (i, j) lies at i + 3rj,
 * which keeps the columns' three blocks apart in about 3rn entries.
 */
final class BlockLayout {
  private final Block storage;
  private final int n;
  private final int[] breaks;
  private final int reach;
  private final int stride;

  private BlockLayout(Block storage, int n, int[] breaks, int reach, int stride) {
    this.storage = storage;
    this.n = n;
    this.breaks = breaks;
    this.reach = reach;
    this.stride = stride;
  }

  /** A copy of A that may be overwritten. */
  static BlockLayout of(Matrix a, int r, Scope scope) {
    int n = a.rows();
    int[] breaks = Leaves.breaks(n, r);
    if (3L * r + 1 >= n || !isBlockTridiagonal(a, r)) {
      return new BlockLayout(scope.upload(ColumnMajor.of(a).array(), n, n), n, breaks, n, n);
    }
    int stride = 3 * r;
    double[] band = ColumnMajor.newArray(stride + 1, n);
    a.forEachEntry(
        (i, j, value) -> {
          if (value != 0) {
            band[i + j * stride] = value;
          }
        });
    return new BlockLayout(scope.upload(band, stride + 1, n), n, breaks, 2 * r, stride);
  }

  private static boolean isBlockTridiagonal(Matrix a, int r) {
    boolean[] holds = {true};
    a.forEachEntry(
        (i, j, value) -> holds[0] = holds[0] && (value == 0 || Math.abs(i / r - j / r) <= 1));
    return holds[0];
  }

  int order() {
    return n;
  }

  int blocks() {
    return breaks.length - 1;
  }

  /** The order of diagonal block k. */
  int size(int k) {
    return breaks[k + 1] - breaks[k];
  }

  /** Where block k starts. */
  int start(int k) {
    return breaks[k];
  }

  private int windowOrder(int k) {
    return Math.min(reach, n - breaks[k]);
  }

  Block window(int k) {
    int order = windowOrder(k);
    return Block.of(storage.buffer(), breaks[k] * (stride + 1), order, order, stride);
  }

  Block pivot(int k) {
    return window(k).block(0, size(k), 0, size(k));
  }

  Block below(int k) {
    return window(k).block(size(k), windowOrder(k), 0, size(k));
  }

  Block right(int k) {
    return window(k).block(0, size(k), size(k), windowOrder(k));
  }

  Block trailing(int k) {
    return window(k).block(size(k), windowOrder(k), size(k), windowOrder(k));
  }

  /** The rows of X that belong to block k. */
  Block own(int k, Block x) {
    return x.rowRange(breaks[k], breaks[k + 1]);
  }

  /** The rows of X that belong to the rest of window k. */
  Block rest(int k, Block x) {
    return x.rowRange(breaks[k + 1], breaks[k] + windowOrder(k));
  }

  /** The entries that elimination can fill. */
  long entries() {
    long entries = 0;
    for (int k = 0; k < blocks(); k++) {
      entries += pivot(k).size() + 2L * below(k).size();
    }
    return entries;
  }

  /** The sums of magnitudes in each row: of the blocks below the diagonal, and of the others. */
  double[][] rowSums(Backend backend) {
    try (Scope scope = new Scope(backend)) {
      Block sums = scope.zeros(n, 2);
      Block ones = scope.allocate(n, 1);
      backend.vectors().fill(1, ones);
      Buffer scratch = scope.allocate(blocks() == 0 ? 0 : size(0), Math.min(reach, n)).buffer();
      for (int k = 0; k < blocks(); k++) {
        addRowSums(backend, below(k), scratch, ones, rest(k, sums.column(0)));
        addRowSums(backend, window(k).rowRange(0, size(k)), scratch, ones, own(k, sums.column(1)));
      }
      Memory memory = backend.memory();
      return new double[][] {memory.read(sums.column(0)), memory.read(sums.column(1))};
    }
  }

  private static void addRowSums(Backend backend, Block a, Buffer scratch, Block ones, Block sums) {
    Block magnitudes = Block.of(scratch, a.rows(), a.cols());
    backend.vectors().absolute(a, magnitudes);
    backend.dense().gemv(1, magnitudes, ones.rowRange(0, a.cols()), 1, sums);
  }
}
