package dev.echelon.matrix.internal;

import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.kernels.internal.Limits;

/** Refuses allocations that cannot succeed, before they are tried and with the size needed. */
public final class Heap {
  private Heap() {}

  /** Requires that {@code bytes} could fit in the heap if nothing else were there. */
  public static void requireRoom(String what, double bytes) {
    long limit = Runtime.getRuntime().maxMemory();
    if (bytes > (double) limit) {
      throw new InsufficientMemoryException(what, bytes, "the Java heap (-Xmx)", limit);
    }
  }

  /** Requires room for parallel arrays of the given length, and that arrays can be that long. */
  public static void requireArray(String what, double length, int bytesPerIndex) {
    requireRoom(what, length * bytesPerIndex);
    if (length > Limits.MAX_ARRAY_LENGTH) {
      throw new InsufficientMemoryException(
          what,
          length * bytesPerIndex,
          "a Java array",
          (long) Limits.MAX_ARRAY_LENGTH * bytesPerIndex);
    }
  }

  /** As {@link #requireArray(String, double, int)}. */
  public static void requireArray(String what, long length, int bytesPerIndex) {
    requireArray(what, (double) length, bytesPerIndex);
  }

  /** Requires room for where the rows of a sparse matrix start, and those of its transpose. */
  public static void requireSparseIndex(int rows, int cols) {
    requireArray(
        "the index of a sparse " + rows + "x" + cols + " matrix",
        Math.max(rows, cols) + 1L,
        2 * Integer.BYTES);
  }

  /** Requires room for that many entries, each with its row and column. */
  public static void requireSparseEntries(long entries) {
    requireArray("a list of " + entries + " entries", entries, 2 * Integer.BYTES + Double.BYTES);
  }
}
