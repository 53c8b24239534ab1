package dev.echelon.spark;

import java.io.Serializable;

/** The bounds on a task's memory. */
record TaskLimits(long chunkBytes, long maxSystemBytes) implements Serializable {
  static final TaskLimits USUAL = new TaskLimits(16 << 20, 32 << 20);

  /** A full chunk and one more system then fit in an array of doubles. */
  private static final long MOST_BYTES = 1L << 32;

  TaskLimits {
    requireInRange("a chunk", chunkBytes);
    requireInRange("a system", maxSystemBytes);
  }

  private static void requireInRange(String what, long bytes) {
    if (bytes < 1 || bytes > MOST_BYTES) {
      throw new IllegalArgumentException(
          "the bytes of %s must be from 1 to %s, not %s".formatted(what, MOST_BYTES, bytes));
    }
  }

  /** Of A and B together. */
  long maxSystemEntries() {
    return maxSystemBytes / Double.BYTES;
  }

  /** What is wrong with a system of that many entries. */
  String excess(long entries) {
    return "it takes %s bytes, and maxSystemBytes (--max-system-bytes) is %s"
        .formatted(entries * Double.BYTES, maxSystemBytes);
  }
}
