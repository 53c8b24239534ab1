package dev.echelon.support;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.echelon.io.internal.NpyReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/**
 * In Fortran order the system's index runs fastest, so each system is spread over the whole array.
 * A copy in a temporary file lets a few be picked out, even if the original is a pipe or gzipped.
 */
final class FortranSpill implements Closeable {
  private static final int PIECE = 1 << 13;

  private final long count;
  private final int length;
  private final int rows;
  private final FileChannel file;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(PIECE * Double.BYTES).order(ByteOrder.nativeOrder());
  private long taken;

  /** For {@code count} systems, each with {@code length} entries in that many rows. */
  FortranSpill(long count, int length, int rows) throws IOException {
    this.count = count;
    this.length = length;
    this.rows = rows;
    file =
        FileChannel.open(Files.createTempFile("echelon-", ".batch"), READ, WRITE, DELETE_ON_CLOSE);
  }

  void fill(NpyReader reader) throws IOException {
    double[] values = new double[PIECE];
    for (long left = reader.header().count(); left > 0; left -= PIECE) {
      int size = (int) Math.min(PIECE, left);
      reader.read(values, 0, size);
      buffer.clear().limit(size * Double.BYTES).asDoubleBuffer().put(values, 0, size);
      try {
        while (buffer.hasRemaining()) {
          file.write(buffer);
        }
      } catch (IOException e) {
        throw new IOException(
            "a batch in Fortran order is copied to java.io.tmpdir, which failed ("
                + e.getMessage()
                + "); save it in C order",
            e);
      }
    }
  }

  /** Fills the array with the next systems, in C order. */
  void read(double[] target) throws IOException {
    int systems = target.length / length;
    for (int entry = 0; entry < length; entry++) {
      int place = entry % rows * (length / rows) + entry / rows;
      for (int first = 0; first < systems; first += PIECE) {
        int size = Math.min(PIECE, systems - first);
        fetch(entry * count + taken + first, size);
        for (int s = 0; s < size; s++) {
          target[(first + s) * length + place] = buffer.getDouble(s * Double.BYTES);
        }
      }
    }
    taken += systems;
  }

  private void fetch(long index, int size) throws IOException {
    buffer.clear().limit(size * Double.BYTES);
    while (buffer.hasRemaining()) {
      if (file.read(buffer, index * Double.BYTES + buffer.position()) < 0) {
        throw new EOFException("the temporary copy of a batch was cut short");
      }
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
