package dev.echelon.simd.loops;

import jdk.incubator.vector.VectorShape;

/** The sizes that follow from the vector width. None depends on the number of threads. */
public final class BlockSizes {
  /** Doubles in a vector. Asking the shape spares cold code the start-up of the vector classes. */
  public static final int LANES =
      Math.min(8, VectorShape.preferredShape().vectorBitSize() / Double.SIZE);

  /** AVX-512 and AArch64 have 32 vector registers; other processors are taken to have 16. */
  private static final boolean MANY_REGISTERS =
      LANES == 8 || "aarch64".equals(System.getProperty("os.arch"));

  /** Rows of the tile of C that a product keeps in registers. C2 spills a larger tile. */
  public static final int TILE_ROWS = (MANY_REGISTERS ? 3 : 2) * LANES;

  /** Columns of that tile. */
  public static final int TILE_COLS = MANY_REGISTERS ? 8 : 4;

  /** The order up to which a triangle is packed whole, and the width of a driver's blocks. */
  public static final int BLOCK = 256;

  /** The most terms that a tile sums before it is added to C. Java cannot prefetch that tile. */
  public static final int DEPTH = 512;

  /** Entries of a packed block of A, which stays in the second-level cache. */
  public static final int PACKED_A = (LANES == 8 ? 60 : 48) << 10;

  /** Entries of a packed block of B, which stays in the last-level cache. */
  public static final int PACKED_B = 512 << 10;

  /** Rows of the pieces in which long vectors are summed. A few fit the first-level cache. */
  public static final int CHUNK = 1024;

  private BlockSizes() {}

  /** How many pieces of the given size cover a length. */
  public static int pieces(int length, int size) {
    return length == 0 ? 0 : (length - 1) / size + 1;
  }

  public static int roundUp(int length, int multiple) {
    return pieces(length, multiple) * multiple;
  }
}
