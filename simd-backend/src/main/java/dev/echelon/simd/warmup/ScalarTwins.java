package dev.echelon.simd.warmup;

/**
 * A class of scalar loops, each of which gives the bits of the vector loop that overrides it.
 *
 * @param <T> that class
 */
public interface ScalarTwins<T extends ScalarTwins<T>> {
  /** The vector loops and their exercises. Only the warm-up asks, since this loads them. */
  Exercises<T> exercises();
}
