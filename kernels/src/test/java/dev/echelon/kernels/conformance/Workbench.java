package dev.echelon.kernels.conformance;

import static org.assertj.core.api.Assertions.fail;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.batched.BatchMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Puts tables on a backend at odd offsets and padded strides, with NaN all round them, so that a
 * stray read spoils the result. Closing checks that no kernel wrote to the padding.
 */
public final class Workbench implements AutoCloseable {
  public static final double UNIT_ROUNDOFF = 0x1p-53;
  private static final long PADDING_BITS = 0x7ff8_0000_dead_beefL;

  public final Backend backend;
  public final Scope scope;
  public final Random random = new Random(1);
  private final Random layout = new Random(2);
  private final List<Block> placed = new ArrayList<>();
  private Workbench oracle;

  public Workbench(Backend backend) {
    this.backend = backend;
    this.scope = new Scope(backend);
  }

  /** A workbench on the {@code reference} backend, which closes with this one. */
  Workbench oracle() {
    if (oracle == null) {
      oracle = new Workbench(scope.own(Backends.open("reference")));
      scope.own(oracle::close);
    }
    return oracle;
  }

  /** ‖A‖∞‖A⁻¹‖∞, by the oracle. */
  double condition(Table a) {
    int n = a.rows;
    BatchMethod lu = BatchMethod.dense(BatchMethod.Kind.LU, n);
    Table identity = Table.column(Table.identity(n).values);
    Table x = BatchAnswer.of(oracle(), lu, Table.column(a.transpose().values), identity, n).x();
    Table ones = Table.filled(n, 1, 1);
    return a.abs().times(ones).largest()
        * BatchCase.rowByRow(x, 0, n, n).abs().times(ones).largest();
  }

  public Table random(int rows, int cols) {
    return Table.random(rows, cols, random);
  }

  public Block place(Table table) {
    int offset = layout.nextInt(8);
    int stride = Math.max(1, table.rows + layout.nextInt(4));
    double[] padded = new double[offset + stride * table.cols + 3];
    Arrays.fill(padded, Double.longBitsToDouble(PADDING_BITS));
    for (int j = 0; j < table.cols; j++) {
      System.arraycopy(table.values, j * table.rows, padded, offset + j * stride, table.rows);
    }
    Block whole = scope.upload(padded, padded.length, 1);
    Block block = Block.of(whole.buffer(), offset, table.rows, table.cols, stride);
    placed.add(block);
    return block;
  }

  /** An operand that equals the table, stored as it is or as its transpose. */
  public Operand place(Table table, boolean storeTransposed) {
    return storeTransposed ? place(table.transpose()).transposed() : place(table);
  }

  /** An output whose old contents must not be read. */
  public Block output(int rows, int cols) {
    return place(Table.filled(rows, cols, Double.NaN));
  }

  public Indices indices(int... values) {
    int[] padded = new int[values.length + 5];
    Arrays.fill(padded, Integer.MIN_VALUE);
    System.arraycopy(values, 0, padded, 3, values.length);
    return scope.share(padded).range(3, 3 + values.length);
  }

  public Table fetch(Block block) {
    return new Table(block.rows(), block.cols(), backend.memory().read(block));
  }

  public void expectExactly(Block actual, Table expected) {
    expectWithin(fetch(actual), expected, Table.filled(expected.rows, expected.cols, 0), 0);
  }

  /** Both sides have rounded a sum of that many terms, whose magnitudes add up to {@code scale}. */
  public void expectRounded(Block actual, Table expected, Table scale, int terms) {
    expectWithin(fetch(actual), expected, scale, 2 * (terms + 2));
  }

  /** Requires finite entries that differ by at most a fraction of the largest one expected. */
  static void expectNear(Table actual, Table expected, double fraction) {
    double allowed = fraction * expected.largest();
    if (!(fraction < 1e-3 && Double.isFinite(allowed))) {
      fail("a difference of %s times %s would let anything pass", fraction, expected.largest());
    }
    Table scale = Table.filled(expected.rows, expected.cols, allowed / UNIT_ROUNDOFF);
    expectWithin(actual, expected, scale, 1);
  }

  /** Requires |actual − expected| ≤ roundoffs·u·scale, entry by entry. NaN matches only NaN. */
  public static void expectWithin(Table actual, Table expected, Table scale, int roundoffs) {
    if (actual.rows != expected.rows || actual.cols != expected.cols) {
      fail("got %dx%d, expected %dx%d", actual.rows, actual.cols, expected.rows, expected.cols);
    }
    for (int k = 0; k < actual.values.length; k++) {
      double got = actual.values[k];
      double wanted = expected.values[k];
      double allowed = roundoffs == 0 ? 0 : roundoffs * UNIT_ROUNDOFF * scale.values[k];
      if (Double.compare(got, wanted) != 0 && !(Math.abs(got - wanted) <= allowed)) {
        fail(
            "entry (%d, %d) of %dx%d is %s, expected %s within %s",
            k % actual.rows, k / actual.rows, actual.rows, actual.cols, got, wanted, allowed);
      }
    }
  }

  @Override
  public void close() {
    try (scope) {
      placed.forEach(this::requireIntactPadding);
    }
  }

  private void requireIntactPadding(Block block) {
    double[] all = backend.memory().read(Block.of(block.buffer(), block.buffer().length(), 1));
    for (int k = 0; k < all.length; k++) {
      int place = k - block.offset();
      boolean inside =
          place >= 0
              && place % block.stride() < block.rows()
              && place / block.stride() < block.cols();
      if (!inside && Double.doubleToRawLongBits(all[k]) != PADDING_BITS) {
        fail("a kernel wrote %s outside a %s block, %d from its start", all[k], block, place);
      }
    }
  }
}
