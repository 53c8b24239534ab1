package dev.echelon.support;

import dev.echelon.io.MalformedFileException;
import dev.echelon.io.internal.NpyReader;
import dev.echelon.io.internal.Source;
import dev.echelon.matrix.internal.Heap;
import dev.echelon.progress.ProgressListener;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A NumPy array whose first index counts systems, read a few systems at a time and in C order. */
public final class NpyStackReader implements Closeable {
  private final Source source;
  private final NpyReader reader;
  private final int length;
  private @Nullable FortranSpill spill;

  private NpyStackReader(Source source) throws IOException {
    this.source = source;
    reader = new NpyReader(source, source.stream());
    if (shape().size() < 2) {
      throw wrongShape("a first index for the systems, and one or two more");
    }
    double entries = 1;
    for (long size : shape().subList(1, shape().size())) {
      entries *= (double) size;
    }
    Heap.requireArray("one system of shape " + reader.header().shapeText(), entries, Double.BYTES);
    length = (int) entries;
  }

  /** Opens a file, which may be gzipped or a pipe, and reads its header. */
  public static NpyStackReader open(Path file) throws IOException {
    Source source = Source.open(file, ProgressListener.NONE);
    try {
      return new NpyStackReader(source);
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
  }

  /** The sizes of two or more indices. */
  public List<Long> shape() {
    return reader.header().shape();
  }

  /** The number of systems. */
  public long count() {
    return shape().get(0);
  }

  /** The entries of one system. */
  public int length() {
    return length;
  }

  /** An error that names the file, its shape and the shape that is needed. */
  public MalformedFileException wrongShape(String needed) {
    return source.fault("has shape " + reader.header().shapeText() + ", but needs " + needed);
  }

  /** Fills the array with the next systems. */
  public void read(double[] systems) throws IOException {
    if (!reader.header().fortranOrder() || length == 0) {
      reader.read(systems, 0, systems.length);
      return;
    }
    if (spill == null) {
      spill = new FortranSpill(count(), length, shape().get(1).intValue());
      spill.fill(reader);
    }
    spill.read(systems);
  }

  /** Refuses a file that holds more than its shape promises. */
  public void requireEnd() throws IOException {
    reader.requireEnd();
  }

  @Override
  public void close() throws IOException {
    try (source) {
      if (spill != null) {
        spill.close();
      }
    }
  }
}
