package dev.echelon.simd.loops;

import static dev.echelon.simd.loops.BlockSizes.PACKED_A;
import static dev.echelon.simd.loops.BlockSizes.PACKED_B;

/**
 * A thread's scratch arrays, kept between calls so that warm kernels allocate nothing. A kernel
 * must not hold one across a call of another kernel that uses the same one.
 */
public final class Workspace {
  /** Where packed data starts: G1 puts this entry of a large array at the start of a cache line. */
  public static final int ALIGNED = 6;

  private static final int SMALL_PANELS = 1 << 14;
  private static final ThreadLocal<Workspace> OF_THREAD = new ThreadLocal<>();

  /** The lanes of up to four vectors, on their way to being summed. */
  final double[] lanes = new double[4 * BlockSizes.LANES];

  /** A strip of a tile that sticks out of its matrix. */
  public final double[] edge = new double[BlockSizes.LANES * BlockSizes.TILE_COLS];

  /** A chunk of a vector. */
  final double[] chunk = new double[BlockSizes.CHUNK];

  private double[] panels = {};
  private double[] sums = {};

  private Workspace() {}

  public static Workspace current() {
    Workspace workspace = OF_THREAD.get();
    if (workspace == null) {
      workspace = new Workspace();
      OF_THREAD.set(workspace);
    }
    return workspace;
  }

  /** Room for packed operands from {@link #ALIGNED} on, up to a block of A and a block of B. */
  public double[] panels(int length) {
    if (panels.length < ALIGNED + length) {
      int room = length <= SMALL_PANELS ? SMALL_PANELS : PACKED_A + PACKED_B;
      panels = new double[ALIGNED + room];
    }
    return panels;
  }

  /** Room for partial results, such as those of a reduction. */
  public double[] sums(int length) {
    if (sums.length < length) {
      sums = new double[length + length / 4];
    }
    return sums;
  }
}
