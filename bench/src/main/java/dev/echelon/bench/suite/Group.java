package dev.echelon.bench.suite;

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

  /** Whether every contender has one thread, and not its best number. */
  boolean isSerial() {
    return this == BATCH || this == SPARSE_BATCH || this == UPDATE;
  }
}
