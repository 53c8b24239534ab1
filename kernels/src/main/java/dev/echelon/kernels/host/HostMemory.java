package dev.echelon.kernels.host;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Buffer;
import dev.echelon.kernels.IndexBuffer;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.kernels.Memory;
import java.util.Arrays;
import java.util.Objects;

/** The Java heap as a backend's memory: a buffer is an array. */
public final class HostMemory implements Memory {
  private final boolean poisonsNewBuffers;

  /** With {@code poisonsNewBuffers}, a driver that reads what it never wrote gets NaN. */
  public HostMemory(boolean poisonsNewBuffers) {
    this.poisonsNewBuffers = poisonsNewBuffers;
  }

  /** The array behind a block. */
  public static double[] array(Block block) {
    if (block.buffer() instanceof Doubles doubles) {
      return doubles.contents();
    }
    throw HostResource.foreign();
  }

  /** The array behind some indices. */
  public static int[] array(Indices indices) {
    if (indices.buffer() instanceof Ints ints) {
      return ints.contents();
    }
    throw HostResource.foreign();
  }

  /** Entry k of some indices. */
  public static int index(Indices indices, int k) {
    return array(indices)[indices.offset() + k];
  }

  /** A buffer over an array, for a CPU kernel that calls others on its own workspace. */
  public static Buffer wrap(double[] values) {
    return new Doubles(values);
  }

  @Override
  public Buffer allocate(int length) {
    try {
      double[] values = new double[requireLength(length)];
      if (poisonsNewBuffers) {
        Arrays.fill(values, Double.NaN);
      }
      return new Doubles(values);
    } catch (OutOfMemoryError e) {
      throw heapIsFull("a buffer", (double) length * Double.BYTES, e);
    }
  }

  @Override
  public IndexBuffer allocateIndices(int length) {
    try {
      return new Ints(new int[requireLength(length)]);
    } catch (OutOfMemoryError e) {
      throw heapIsFull("a buffer", (double) length * Integer.BYTES, e);
    }
  }

  private static int requireLength(int length) {
    if (length < 0) {
      throw new IllegalArgumentException("a buffer cannot have length " + length);
    }
    return length;
  }

  /** The error for something that needs so many bytes, and has run out of heap. */
  public static InsufficientMemoryException heapIsFull(
      String what, double bytes, OutOfMemoryError error) {
    Runtime runtime = Runtime.getRuntime();
    long free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    var full = new InsufficientMemoryException(what, bytes, "the Java heap (-Xmx)", free);
    full.addSuppressed(error);
    return (double) free > bytes ? full.advising("that room is only in smaller pieces") : full;
  }

  @Override
  public Buffer share(double[] values) {
    return new Doubles(values);
  }

  @Override
  public IndexBuffer share(int[] values) {
    return new Ints(values);
  }

  @Override
  public Block mirror(double[] values, int offset, int rows, int cols) {
    return Block.of(new Doubles(values), offset, rows, cols, Math.max(1, rows));
  }

  private static boolean mirrors(Block block, double[] values, int offset) {
    return array(block) == values && block.offset() == offset && block.isContiguous();
  }

  @Override
  public void write(double[] source, int offset, Block target) {
    Objects.checkFromIndexSize(offset, target.size(), source.length);
    if (mirrors(target, source, offset)) {
      return;
    }
    double[] values = array(target);
    for (int j = 0; !target.isEmpty() && j < target.cols(); j++) {
      System.arraycopy(
          source, offset + j * target.rows(), values, target.position(0, j), target.rows());
    }
  }

  @Override
  public void read(Block source, double[] target, int offset) {
    Objects.checkFromIndexSize(offset, source.size(), target.length);
    if (mirrors(source, target, offset)) {
      return;
    }
    double[] values = array(source);
    for (int j = 0; !source.isEmpty() && j < source.cols(); j++) {
      System.arraycopy(
          values, source.position(0, j), target, offset + j * source.rows(), source.rows());
    }
  }

  @Override
  public void read(Indices source, int[] target, int offset) {
    System.arraycopy(array(source), source.offset(), target, offset, source.length());
  }

  @Override
  public double[] take(Block source) {
    double[] values = source.size() == source.buffer().length() ? array(source) : read(source);
    source.buffer().close();
    return values;
  }

  @Override
  public void synchronize() {
    // CPU kernels finish before they return.
  }

  @Override
  public long capacityBytes() {
    return Runtime.getRuntime().maxMemory();
  }

  private static final class Doubles extends HostResource<double[]> implements Buffer {
    private final int length;

    Doubles(double[] values) {
      super(values);
      length = values.length;
    }

    @Override
    public int length() {
      return length;
    }
  }

  private static final class Ints extends HostResource<int[]> implements IndexBuffer {
    private final int length;

    Ints(int[] values) {
      super(values);
      length = values.length;
    }

    @Override
    public int length() {
      return length;
    }
  }
}
