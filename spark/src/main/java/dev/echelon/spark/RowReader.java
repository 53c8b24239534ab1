package dev.echelon.spark;

import static org.apache.spark.sql.functions.array_size;
import static org.apache.spark.sql.functions.when;

import dev.echelon.batch.BatchStatus;
import dev.echelon.spark.ColumnNames.Role;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Turns each row into a system, or finds why it is none. */
final class RowReader {
  private static final String MALFORMED = "malformed";
  private static final String TOO_LARGE = "too-large";

  // The places in a row of select().
  private static final int ID = 0;
  private static final int A_LENGTH = 1;
  private static final int B_LENGTH = 2;
  private static final int A = 3;
  private static final int B = 4;

  private final @Nullable SharedPattern pattern;
  private final int rhsCount;
  private final TaskLimits limits;
  private final String nameOfA;
  private final String nameOfB;

  RowReader(@Nullable SharedPattern pattern, int rhsCount, ColumnNames columns, TaskLimits limits) {
    this.pattern = pattern;
    this.rhsCount = rhsCount;
    this.limits = limits;
    nameOfA = columns.name(Role.MATRIX);
    nameOfB = columns.name(Role.RIGHT_HAND_SIDE);
  }

  /**
   * The rows that {@link #read} takes. Spark boxes each number that it hands over, so the arrays of
   * a system that is too large are dropped before that, and only their lengths go on.
   */
  static Dataset<Row> select(Dataset<?> systems, ColumnNames columns, TaskLimits limits) {
    Column id = columns.column(systems, Role.ID);
    Column a = columns.numbers(systems, Role.MATRIX);
    Column b = columns.numbers(systems, Role.RIGHT_HAND_SIDE);
    Column fits = array_size(a).cast("long").plus(array_size(b)).leq(limits.maxSystemEntries());
    return systems.select(
        id.as("id"),
        array_size(a).as("a_length"),
        array_size(b).as("b_length"),
        when(fits, a.cast("array<double>")).as("a"),
        when(fits, b.cast("array<double>")).as("b"));
  }

  Entry read(Row row) {
    try {
      int aLength = length(row, A_LENGTH, nameOfA);
      int bLength = length(row, B_LENGTH, nameOfB);
      int order = order(aLength);
      if (bLength != (long) order * rhsCount) {
        throw new Refusal(
            MALFORMED,
            "%s has length %s, but order %s with %s needs %s"
                .formatted(
                    nameOfB,
                    bLength,
                    order,
                    rhsCount == 1 ? "one right-hand side" : rhsCount + " right-hand sides",
                    (long) order * rhsCount));
      }
      long entries = (long) aLength + bLength;
      if (entries > limits.maxSystemEntries()) {
        throw new Refusal(TOO_LARGE, limits.excess(entries));
      }
      return new Entry(row.get(ID), order, values(row, A, nameOfA), values(row, B, nameOfB));
    } catch (Refusal refusal) {
      return Entry.refused(row.get(ID), refusal.status, refusal.reason);
    }
  }

  private static int length(Row row, int place, String name) throws Refusal {
    if (row.isNullAt(place)) {
      throw new Refusal(MALFORMED, name + " is null");
    }
    return row.getInt(place);
  }

  private int order(int length) throws Refusal {
    int order = pattern == null ? (int) Math.sqrt(length) : pattern.order();
    if (order > 0 && length == (pattern == null ? order * order : pattern.entries())) {
      return order;
    }
    String wanted =
        pattern == null
            ? "a dense matrix has n*n entries, with n at least 1"
            : "the pattern has " + pattern.entries() + " entries";
    throw new Refusal(MALFORMED, nameOfA + " has length " + length + ", but " + wanted);
  }

  private static double[] values(Row row, int place, String name) throws Refusal {
    scala.collection.Seq<@Nullable Double> boxed = row.getSeq(place);
    double[] values = new double[boxed.length()];
    scala.collection.Iterator<@Nullable Double> each = boxed.iterator();
    for (int k = 0; k < values.length; k++) {
      Double value = each.next();
      if (value == null || !Double.isFinite(value)) {
        throw new Refusal(
            value == null ? MALFORMED : BatchStatus.NOT_FINITE.label(),
            name + "[" + k + "] is " + value);
      }
      values[k] = value;
    }
    return values;
  }

  /** It has no stack trace, since millions of rows may be refused. */
  private static final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    final String status;
    final String reason;

    Refusal(String status, String reason) {
      super(reason, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
      this.status = status;
      this.reason = reason;
    }
  }
}
