package dev.echelon.cli.command;

/** How the process ends. */
public final class ExitCode {
  public static final int SUCCESS = 0;
  public static final int NO_ANSWER = 1;
  public static final int BAD_INPUT = 2;
  static final int BACKEND_UNAVAILABLE = 3;

  /** A fault in Echelon itself, which must not pass for a verdict on the input. */
  static final int INTERNAL_ERROR = 70;

  private ExitCode() {}
}
