package dev.echelon.bench.suite;

import java.util.Locale;

/** Benchmarks that share a table. */
public enum Group {
  DENSE,
  BATCH,
  GRID,
  REAL,
  ITERATIVE,
  SPARSE_BATCH,
  UPDATE,
  COLD;

  /** Such as {@code sparse-batch}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A member's full name, such as {@code dense/lu}. */
  String nameOf(String member) {
    return label() + "/" + member;
  }

  /** Whether every contender has one thread, and not its best number. */
  boolean isSerial() {
    return this == BATCH || this == SPARSE_BATCH || this == UPDATE;
  }
}
