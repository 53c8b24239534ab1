package dev.echelon.cli.batch;

import dev.echelon.batch.Batch;
import dev.echelon.support.NpyStackReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Two files as a stream of chunks, which all pass through the same pair of arrays. */
final class NpyChunks implements Iterator<Batch> {
  /** A chunk of A and B has at most this many bytes, and at most this share of the heap. */
  private static final long CHUNK_BYTES = 16 << 20;

  private static final int HEAP_SHARE = 16;

  /** A chunk of large systems grows towards this many, to keep the threads busy. */
  private static final int FEWEST_SYSTEMS = 64;

  private final NpyStackReader matrices;
  private final NpyStackReader rightHandSides;
  private final BatchTally tally;
  private final long chunkSize;
  private long left;
  private double[] a = {};
  private double[] b = {};

  NpyChunks(NpyStackReader matrices, NpyStackReader rightHandSides, BatchTally tally) {
    this.matrices = matrices;
    this.rightHandSides = rightHandSides;
    this.tally = tally;
    long bytes = ((long) matrices.length() + rightHandSides.length()) * Double.BYTES;
    long room = Math.min(Runtime.getRuntime().maxMemory() / HEAP_SHARE, Integer.MAX_VALUE) / bytes;
    chunkSize = Math.max(1, Math.min(room, Math.max(FEWEST_SYSTEMS, CHUNK_BYTES / bytes)));
    left = matrices.count();
  }

  @Override
  public boolean hasNext() {
    return left > 0;
  }

  @Override
  public Batch next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    try {
      return tally.reading(this::read);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Batch read() throws IOException {
    int systems = (int) Math.min(chunkSize, left);
    if (b.length != systems * rightHandSides.length()) {
      a = new double[systems * matrices.length()];
      b = new double[systems * rightHandSides.length()];
    }
    matrices.read(a);
    rightHandSides.read(b);
    left -= systems;
    return Batch.of(a, b);
  }
}
