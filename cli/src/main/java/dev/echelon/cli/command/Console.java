package dev.echelon.cli.command;

import dev.echelon.progress.ProgressListener;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The two output streams: results on one; progress, warnings and errors on the other. */
public final class Console {
  /** Work that ends sooner than this never shows a bar. */
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private final PrintWriter out;
  private final PrintWriter err;
  private final @Nullable TerminalProgress bar;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  public Console(PrintWriter out, PrintWriter err, boolean errIsTerminal) {
    this.out = out;
    this.err = err;
    this.bar = errIsTerminal ? new TerminalProgress(err, PATIENCE) : null;
  }

  public ProgressListener progress() {
    return bar == null ? ProgressListener.NONE : bar;
  }

  public void print(String text) throws IOException {
    eraseBar();
    out.print(text);
    if (out.checkError()) {
      throw new IOException("standard output cannot be written");
    }
  }

  void complain(String message) {
    eraseBar();
    err.println("echelon: " + printable(message));
    err.flush();
  }

  /** Shows a warning at once, and keeps it for a script that reads only the JSON. */
  void warn(String message) {
    warnings.add(message);
    complain("warning: " + message);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Takes the bar off the screen. */
  public void eraseBar() {
    if (bar != null) {
      bar.erase();
    }
  }

  /**
   * Text on one line, with nothing from a file's name or content that could steer a terminal or
   * that XML forbids.
   */
  public static String printable(String text) {
    StringBuilder line = new StringBuilder();
    for (int k = 0; k < text.length(); k = text.offsetByCodePoints(k, 1)) {
      int character = text.codePointAt(k);
      line.appendCodePoint(isPrintable(character) ? character : ' ');
    }
    return line.toString();
  }

  static boolean isPrintable(int character) {
    boolean breaksOrReordersLine =
        (character >= 0x2028 && character <= 0x202e)
            || (character >= 0x2066 && character <= 0x2069);
    boolean notACharacter =
        (character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE)
            || character == 0xfffe
            || character == 0xffff;
    return !(Character.isISOControl(character) || breaksOrReordersLine || notACharacter);
  }
}
