package dev.echelon.support;

import dev.echelon.io.internal.AtomicFile;
import dev.echelon.io.internal.NpyHeader;
import dev.echelon.io.internal.NpyWriter;
import dev.echelon.io.internal.OutputFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * NumPy files that are written piece by piece and appear together: closing without a {@link
 * #commit} leaves each as it was. A name that ends in {@code .gz} is compressed.
 */
public final class NpyOutputs implements Closeable {
  private final List<AtomicFile> files = new ArrayList<>();
  private final List<OutputStream> streams = new ArrayList<>();

  /** Takes a file's elements in C order. The caller supplies as many as its shape promises. */
  public interface Sink<A> {
    /** Appends all the elements of an array. */
    void append(A elements) throws IOException;
  }

  /** An empty group. */
  public NpyOutputs() {}

  /** Begins a file of doubles. */
  public Sink<double[]> doubles(Path file, List<Long> shape) throws IOException {
    NpyWriter writer = begin(file, NpyHeader.DOUBLE, shape);
    return elements -> writer.write(elements, 0, elements.length);
  }

  /** Begins a file of 32-bit integers. */
  public Sink<int[]> integers(Path file, List<Long> shape) throws IOException {
    NpyWriter writer = begin(file, NpyHeader.INT, shape);
    return elements -> writer.write(elements, 0, elements.length);
  }

  private NpyWriter begin(Path path, String type, List<Long> shape) throws IOException {
    AtomicFile file = AtomicFile.create(path);
    files.add(file);
    OutputStream stream = OutputFormat.streamFor(path, file);
    streams.add(stream);
    return new NpyWriter(stream, new NpyHeader(type, /* fortranOrder= */ false, shape));
  }

  /** Puts all the files in place. */
  public void commit() throws IOException {
    for (OutputStream stream : streams) {
      stream.close();
    }
    AtomicFile.commitAll(files);
  }

  @Override
  public void close() throws IOException {
    for (AtomicFile file : files) {
      file.close();
    }
  }
}
