package dev.echelon.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.echelon.kernels.InsufficientMemoryException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompressedInputTest {
  /** Equal matrices have the same pattern and bits, so explicit and signed zeros count. */
  @Property(tries = 300, seed = "1")
  void compressedLinesGiveWhatTheirTripletsGive(
      @ForAll @IntRange(max = 5) int lines,
      @ForAll @IntRange(max = 8) int length,
      @ForAll boolean sorted,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[] places = length * lines == 0 ? new int[0] : random.ints(12, 0, lines * length).toArray();
    if (sorted) {
      places = Arrays.stream(places).distinct().sorted().toArray();
    }
    int[] lineOf = Arrays.stream(places).map(place -> place / length).sorted().toArray();
    int[] indices = Arrays.stream(places).map(place -> place % length).toArray();
    int[] starts = new int[lines + 1];
    Arrays.setAll(starts, line -> (int) Arrays.stream(lineOf).filter(l -> l < line).count());
    double[] choices = {0.0, -0.0, 0.1, -0.7, 1e16, Double.MIN_VALUE};
    double[] values =
        random.ints(places.length, 0, choices.length).mapToDouble(k -> choices[k]).toArray();

    SparseMatrix byRows = SparseMatrix.ofCsr(lines, length, starts, indices, values);
    SparseMatrix byColumns = SparseMatrix.ofCsc(length, lines, starts, indices, values);

    assertThat(byRows).isEqualTo(SparseMatrix.ofTriplets(lines, length, lineOf, indices, values));
    assertThat(byColumns)
        .isEqualTo(SparseMatrix.ofTriplets(length, lines, indices, lineOf, values));
  }

  @Test
  void sortedArraysAreNotKept() {
    int[] starts = {0, 1, 2};
    int[] indices = {1, 0};
    double[] values = {-0.0, 3};
    SparseMatrix byRows = SparseMatrix.ofCsr(2, 2, starts, indices, values);
    SparseMatrix byColumns = SparseMatrix.ofCsc(2, 2, starts, indices, values);

    starts[1] = 0;
    indices[0] = 0;
    values[1] = 9;

    assertThat(byRows).isEqualTo(SparseMatrix.builder(2, 2).add(0, 1, -0.0).add(1, 0, 3).build());
    assertThat(byColumns).isEqualTo(byRows.transpose());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3  | 0 2   | 0 1 | 1 1   | rowStarts has 2 entries   | columnStarts has 2 entries
          3  | 0 3 2 | 0 1 | 1 1   | rowStarts[1] is out of    | columnStarts[1] is out of
          3  | 0 1 2 | 0   | 1 1   | columnIndices has 1       | rowIndices has 1
          -1 | 0 0 0 | ''  | ''    | a matrix cannot be 2x-1   | a matrix cannot be -1x2
          3  | 0 1 2 | 0 3 | 1 1   | index (1, 3) is outside   | index (3, 1) is outside
          3  | 0 1 2 | -1 0| 1 1   | index (0, -1) is outside  | index (-1, 0) is outside
          3  | 0 1 2 | 2 0 | NaN 1 | row 1, column 3 is NaN    | row 3, column 1 is NaN
          3  | 0 1 2 | 2 7 | NaN 1 | row 1, column 3 is NaN    | row 3, column 1 is NaN
          3  | 0 2 2 | 1 1 | 1e308 1e308 | row 1, column 2 is Infinity | row 2, column 1 is Infinity
          """)
  void theFirstFaultIsNamedInTheCallersTerms(
      int length, String starts, String indices, String values, String byRows, String byColumns) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SparseMatrix.ofCsr(2, length, ints(starts), ints(indices), doubles(values)))
        .withMessageContaining(byRows);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SparseMatrix.ofCsc(length, 2, ints(starts), ints(indices), doubles(values)))
        .withMessageContaining(byColumns);
  }

  private static double[] doubles(String text) {
    return Arrays.stream(text.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static int[] ints(String text) {
    return Arrays.stream(doubles(text)).mapToInt(value -> (int) value).toArray();
  }

  @Test
  void aHopelessShapeIsRefusedAtOnce() {
    int huge = Integer.MAX_VALUE;
    assertThatThrownBy(() -> SparseMatrix.ofCsr(0, huge, ints("0"), ints(""), doubles("")))
        .isInstanceOf(InsufficientMemoryException.class);
    assertThatThrownBy(() -> SparseMatrix.ofCsc(huge, 0, ints("0"), ints(""), doubles("")))
        .isInstanceOf(InsufficientMemoryException.class);
  }

  /** A copy takes 12 bytes an entry, and triplets at least 16. */
  @Test
  void orderedInputIsCopiedOnce() {
    int n = 500;
    int[] starts = IntStream.rangeClosed(0, n).map(line -> line * n).toArray();
    int[] indices = IntStream.range(0, n * n).map(k -> k % n).toArray();
    DenseMatrix ones = DenseMatrix.of(n, n, (i, j) -> 1);
    double[] values = ones.toColumnMajor();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    for (Supplier<SparseMatrix> factory :
        List.<Supplier<SparseMatrix>>of(
            () -> SparseMatrix.ofCsr(n, n, starts, indices, values),
            () -> SparseMatrix.ofCsc(n, n, starts, indices, values),
            ones::toSparse)) {
      // The first call also loads classes.
      assertThat(factory.get().toDense()).isEqualTo(ones);
      long before = threads.getCurrentThreadAllocatedBytes();
      long entries = factory.get().storedEntries();
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(13 * entries);
    }
  }
}
