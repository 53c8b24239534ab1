package dev.echelon.cli.command;

import com.google.gson.stream.JsonWriter;
import dev.echelon.solution.Status;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A command's result in its two forms: keys for scripts, and lines for people. */
public final class CommandReport {
  private static final int LABEL_WIDTH = 18;

  private final Map<String, Object> keys = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();
  private final List<String> warnings = new ArrayList<>();
  private int exitCode = ExitCode.SUCCESS;

  /** A report that starts with how the work ended. */
  public static CommandReport ofStatus(Status status, String message) {
    CommandReport report = new CommandReport().both("status", "status", status.label());
    if (!status.isSuccess()) {
      report.both("message", "reason", message).exitCode(ExitCode.NO_ANSWER);
    }
    return report;
  }

  /** Adds a key, whose value is a string, number, boolean or report, or a list of those. */
  public CommandReport key(String name, Object value) {
    keys.put(name, value);
    return this;
  }

  /** Adds a line for people. */
  public CommandReport line(String label, Object value) {
    text.append(label).append(" ".repeat(Math.max(1, LABEL_WIDTH - label.length())));
    text.append(Console.printable(value.toString())).append('\n');
    return this;
  }

  /** Adds rows of cells for people, in aligned columns. */
  public CommandReport table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int k = 0; k < row.size(); k++) {
        widths[k] = Math.max(widths[k], row.get(k).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < row.size(); k++) {
        line.append(row.get(k)).append(" ".repeat(widths[k] + 2 - row.get(k).length()));
      }
      text.append(Console.printable(line.toString()).stripTrailing()).append('\n');
    }
    return this;
  }

  public CommandReport blankLine() {
    text.append('\n');
    return this;
  }

  /** Adds a key, and a line that says the same. */
  public CommandReport both(String name, String label, Object value) {
    Object readable = value instanceof Boolean yes ? (yes ? "yes" : "no") : value;
    return key(name, value).line(label, readable);
  }

  /** Adds a key, and unless its value is NaN a line that gives it to two digits. */
  public void figure(String name, String label, double value) {
    key(name, value);
    if (!Double.isNaN(value)) {
      line(label, String.format(Locale.ROOT, "%.1e", value));
    }
  }

  public CommandReport warnings(List<String> warnings) {
    warnings.forEach(this::warn);
    return key("warnings", this.warnings);
  }

  public CommandReport warn(String warning) {
    warnings.add(warning);
    return line("warning", warning).key("warnings", warnings);
  }

  /** Puts warnings that people have seen already into the list for scripts, if there is one. */
  CommandReport alsoWarned(List<String> shown) {
    warnings.addAll(0, shown);
    return this;
  }

  public CommandReport exitCode(int code) {
    exitCode = code;
    return this;
  }

  public int exitCode() {
    return exitCode;
  }

  public String text() {
    return text.toString();
  }

  public String json() throws IOException {
    StringWriter buffer = new StringWriter();
    try (JsonWriter json = new JsonWriter(buffer)) {
      write(json, this);
    }
    // JSON allows some control characters in its strings, but a terminal would obey them.
    String raw = buffer.toString();
    StringBuilder escaped = new StringBuilder();
    for (int k = 0; k < raw.length(); k = raw.offsetByCodePoints(k, 1)) {
      int character = raw.codePointAt(k);
      if (Console.isPrintable(character)) {
        escaped.appendCodePoint(character);
      } else {
        escaped.append(String.format("\\u%04x", character));
      }
    }
    return escaped.append('\n').toString();
  }

  private static void write(JsonWriter json, Object value) throws IOException {
    if (value instanceof CommandReport report) {
      json.beginObject();
      for (Map.Entry<String, Object> entry : report.keys.entrySet()) {
        write(json.name(entry.getKey()), entry.getValue());
      }
      json.endObject();
    } else if (value instanceof List<?> list) {
      json.beginArray();
      for (Object element : list) {
        write(json, element);
      }
      json.endArray();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.nullValue();
    } else if (value instanceof Number number) {
      json.value(number);
    } else if (value instanceof Boolean yes) {
      json.value(yes);
    } else {
      json.value(value.toString());
    }
  }
}
