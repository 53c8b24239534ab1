package dev.echelon.krylov.internal.engine;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Memory;
import dev.echelon.kernels.Scope;
import java.util.Arrays;

/** A few scalars that reductions leave on the backend, and that one transfer fetches together. */
public final class Scalars {
  private final Memory memory;
  private final Block onBackend;
  private final double[] onHost;

  public Scalars(int count, Scope scope) {
    memory = scope.backend().memory();
    onBackend = scope.zeros(count, 1);
    onHost = new double[count];
  }

  /** Where a kernel puts scalar k. */
  public Block slot(int k) {
    return onBackend.entry(k, 0);
  }

  public Block slots(int from, int to) {
    return onBackend.rowRange(from, to);
  }

  /** Waits for the backend, and fetches all the scalars. */
  public void fetch() {
    fetch(onHost.length);
  }

  public void fetch(int count) {
    memory.read(slots(0, count), onHost, 0);
  }

  /** Sends values to the first slots, and returns those. */
  public Block upload(double[] values) {
    Block target = slots(0, values.length);
    memory.write(values, 0, target);
    return target;
  }

  /** A copy of a range of scalars as of the last fetch. */
  public double[] get(int from, int to) {
    return Arrays.copyOfRange(onHost, from, to);
  }

  /** Scalar k as of the last fetch. */
  public double get(int k) {
    return onHost[k];
  }
}
