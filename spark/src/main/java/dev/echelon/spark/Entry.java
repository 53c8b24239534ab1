package dev.echelon.spark;

import dev.echelon.batch.BatchSolution;
import dev.echelon.batch.BatchStatus;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** One row on its way through a task: a system to solve, or one that has been refused. */
final class Entry {
  /** About what the objects around the numbers take, in and out. */
  private static final int OVERHEAD_BYTES = 256;

  private static final double[] NOTHING = {};

  final int order;
  final double[] a;
  final double[] b;
  private final @Nullable Object id;
  private @Nullable Row result;

  Entry(@Nullable Object id, int order, double[] a, double[] b) {
    this.id = id;
    this.order = order;
    this.a = a;
    this.b = b;
  }

  static Entry refused(@Nullable Object id, String status, String reason) {
    Entry entry = new Entry(id, 0, NOTHING, NOTHING);
    entry.fail(status, reason);
    return entry;
  }

  boolean isSettled() {
    return result != null;
  }

  /** Takes its outcome from the batch in which it was the given system. */
  void settle(BatchSolution batch, int system) {
    BatchStatus status = batch.status(system);
    if (status == BatchStatus.SOLVED) {
      result = RowFactory.create(id, batch.x(system), "solved", batch.backwardError(system), null);
    } else {
      fail(status.label(), reason(status));
    }
  }

  private void fail(String status, String reason) {
    result = RowFactory.create(id, null, status, null, reason);
  }

  private static String reason(BatchStatus status) {
    return switch (status) {
      case SINGULAR -> "the matrix is singular to working precision";
      case NOT_POSITIVE_DEFINITE -> "the method needs a positive definite matrix";
      case NOT_SYMMETRIC -> "the method needs a symmetric matrix";
      case NOT_CONVERGED -> "the iteration ran out of steps, or stopped making progress";
      case BREAKDOWN -> "the iteration or its preconditioner would have divided by zero";
      case INACCURATE -> "the answer overflowed, or failed the check of its residual";
      default -> "the system is " + status.label();
    };
  }

  /** The row of {@link ColumnNames#output}. */
  Row result() {
    if (result == null) {
      throw new IllegalStateException("this system has not been solved yet");
    }
    return result;
  }

  /** An estimate of the memory that it holds, with an x as long as b. */
  long bytes() {
    return OVERHEAD_BYTES + bytes(id) + Double.BYTES * (a.length + 2L * b.length);
  }

  /** An id may carry a payload far larger than its system. */
  private static long bytes(@Nullable Object value) {
    long bytes = 24;
    if (value instanceof String text) {
      bytes += 2L * text.length();
    } else if (value instanceof byte[] binary) {
      bytes += binary.length;
    } else if (value instanceof Row struct) {
      bytes += bytes(struct.toSeq());
    } else if (value instanceof scala.collection.Iterable<?> items) {
      for (scala.collection.Iterator<?> each = items.iterator(); each.hasNext(); ) {
        bytes += bytes(each.next());
      }
    } else if (value instanceof scala.Tuple2<?, ?> mapping) {
      bytes += bytes(mapping._1()) + bytes(mapping._2());
    }
    return bytes;
  }
}
