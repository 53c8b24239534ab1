package dev.echelon.cli.command;

import java.lang.System.Logger;
import java.text.MessageFormat;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Shows each of the library's warnings once, as one plain line. Found by ServiceLoader. */
public final class PlainLogging extends System.LoggerFinder {
  private static final Set<String> SHOWN = ConcurrentHashMap.newKeySet();
  private static volatile @Nullable Console console;

  /** For ServiceLoader. */
  public PlainLogging() {}

  public static void sendTo(Console destination) {
    SHOWN.clear();
    console = destination;
  }

  @Override
  public Logger getLogger(String name, Module module) {
    return new Plain(name);
  }

  private record Plain(String name) implements Logger {
    @Override
    public String getName() {
      return name;
    }

    @Override
    public boolean isLoggable(Level level) {
      return level.getSeverity() >= Level.WARNING.getSeverity();
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String message, @Nullable Throwable thrown) {
      Console destination = console;
      if (destination != null && isLoggable(level) && SHOWN.add(message)) {
        String cause = thrown == null ? "" : " (" + thrown + ")";
        destination.warn(message + cause);
      }
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String format, Object @Nullable ... values) {
      boolean literal = values == null || values.length == 0;
      String message = literal ? format : new MessageFormat(format, Locale.ROOT).format(values);
      log(level, bundle, message, (Throwable) null);
    }
  }
}
