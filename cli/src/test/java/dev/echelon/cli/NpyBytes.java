package dev.echelon.cli;

import dev.echelon.io.internal.NpyHeader;
import dev.echelon.io.internal.NpyWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;

/** The bytes of NumPy files of random numbers from 1 to 2. */
final class NpyBytes {
  private NpyBytes() {}

  static byte[] of(boolean fortranOrder, long... shape) throws IOException {
    return claiming(Long.MAX_VALUE, fortranOrder, shape);
  }

  /** A file that holds at most so many numbers, whatever its shape promises. */
  static byte[] claiming(long most, boolean fortranOrder, long... shape) throws IOException {
    var header =
        new NpyHeader(NpyHeader.DOUBLE, fortranOrder, Arrays.stream(shape).boxed().toList());
    double[] values = new Random(1).doubles(Math.min(most, header.count()), 1, 2).toArray();
    var bytes = new ByteArrayOutputStream();
    new NpyWriter(bytes, header).write(values, 0, values.length);
    return bytes.toByteArray();
  }
}
