package dev.echelon.krylov.internal.longrecurrence;

import dev.echelon.krylov.internal.engine.Requirements;

/**
 * Which old vectors a recurrence keeps.
 *
 * @param restarts whether it starts afresh once the window is full, and does not drop the oldest
 */
public record Retention(int window, boolean restarts) {
  public static Retention truncated(String method, int window, int least) {
    Requirements.requireAtLeast(least, window, method, "a window");
    return new Retention(window, false);
  }

  public static Retention restarted(String method, int window, int least) {
    Requirements.requireAtLeast(least, window, method, "a window");
    return new Retention(window, true);
  }

  /** No more than n vectors of length n are independent, so a window that wide has to restart. */
  Retention within(int order) {
    return window < order ? this : new Retention(Math.max(0, order - 1), true);
  }

  boolean endsCycleAfter(int steps) {
    return restarts && steps > window;
  }

  public String name(String method) {
    return method + (restarts ? "-restarted:" : ":") + window;
  }
}
