package dev.echelon.cli.command;

import dev.echelon.kernels.BackendException;
import dev.echelon.kernels.InsufficientMemoryException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Turns whatever was thrown into one line and an exit code. */
public final class Failures {
  private static final String MORE_MEMORY = "; JAVA_OPTS=-Xmx... sets the size of the heap";

  private Failures() {}

  public static int report(Throwable thrown, Console console) {
    Throwable failure =
        thrown instanceof UncheckedIOException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    int code = exitCode(failure);
    console.complain(code == ExitCode.INTERNAL_ERROR ? describeBug(failure) : describe(failure));
    return code;
  }

  private static int exitCode(Throwable failure) {
    if (failure instanceof IOException
        || failure instanceof IllegalArgumentException
        || failure instanceof InsufficientMemoryException
        || failure instanceof OutOfMemoryError) {
      return ExitCode.BAD_INPUT;
    }
    return failure instanceof BackendException
        ? ExitCode.BACKEND_UNAVAILABLE
        : ExitCode.INTERNAL_ERROR;
  }

  public static String describe(Throwable failure) {
    if (failure instanceof NoSuchFileException e) {
      return e.getFile() + ": no such file";
    }
    if (failure instanceof AccessDeniedException e) {
      return e.getFile() + ": permission denied";
    }
    if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() / 1_000_000;
      return "not enough memory: the work needs more than " + megabytes + " MB" + MORE_MEMORY;
    }
    String message = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    return failure instanceof InsufficientMemoryException
        ? "not enough memory: " + message
        : message;
  }

  private static String describeBug(Throwable failure) {
    StackTraceElement[] trace = failure.getStackTrace();
    return "internal error, please report it: "
        + failure
        + (trace.length > 0 ? " in " + trace[0] : "");
  }
}
