package dev.echelon.solution.internal;

import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A first attempt at a solve, and the remedies that may take over from it. Each step looks at the
 * solution that stands so far, and runs its remedy only if that is wanting:
 *
 * <pre>{@code
 * Escalation.from(sparseLu())
 *     .ifInaccurate("lu with partial pivoting", this::strictLu)
 *     .ifInaccurate("qr", this::qr)
 *     .solution();
 * }</pre>
 *
 * <p>This is the one place where a method hands over to another, and where the caller is told.
 */
public final class Escalation {
  /** When a remedy's solution replaces the one that stands, which otherwise gains a warning. */
  public enum Takeover {
    /** Whatever its status. If the remedy throws, so does the solve. */
    ALWAYS(false, false),
    /** Only if it is a success. If the remedy throws, so does the solve. */
    IF_IT_SUCCEEDS(true, false),
    /** Whatever its status, unless the remedy has no room or cannot be set up. */
    IF_IT_RUNS(false, true),
    /** Only if the remedy can be set up, and then succeeds. */
    IF_IT_RUNS_AND_SUCCEEDS(true, true);

    private final boolean mustSucceed;
    private final boolean mayThrow;

    Takeover(boolean mustSucceed, boolean mayThrow) {
      this.mustSucceed = mustSucceed;
      this.mayThrow = mayThrow;
    }
  }

  private final Solution standing;
  private final boolean methodWasNamed;

  private Escalation(Solution standing, boolean methodWasNamed) {
    this.standing = standing;
    this.methodWasNamed = methodWasNamed;
  }

  /** From an attempt by the method that the caller asked for. */
  public static Escalation from(Solution first) {
    return from(first, /* methodWasNamed= */ true);
  }

  /**
   * A takeover from a method that the caller named is a {@link Solution#fallback()}. One from a
   * method that {@code auto} chose is a warning.
   */
  public static Escalation from(Solution first, boolean methodWasNamed) {
    return new Escalation(first, methodWasNamed);
  }

  /** A remedy's solution, where trouble in the method's set-up has ruled out a first attempt. */
  public static Solution withoutFirstAttempt(String trouble, Solution byRemedy) {
    return Solutions.withFallback(byRemedy, tookOver(trouble, byRemedy.method()));
  }

  /** The solution that stands. */
  public Solution solution() {
    return standing;
  }

  /** Tries a more stable method if the solution failed its check. */
  public Escalation ifInaccurate(String remedy, Supplier<Solution> attempt) {
    if (standing.status() != Status.INACCURATE) {
      return this;
    }
    // The solution's own message tells of the trouble, so a warning need not.
    String trouble = standing.method() + " was inaccurate";
    return with(tryRemedy(trouble, "", remedy, Takeover.IF_IT_RUNS_AND_SUCCEEDS, attempt));
  }

  /**
   * Tries a remedy for trouble that the caller has found with the solution.
   *
   * @param trouble a clause such as "fan-in overflowed"
   */
  public Escalation because(
      String trouble, String remedy, Takeover takeover, Supplier<Solution> attempt) {
    return with(tryRemedy(trouble, trouble + ", and ", remedy, takeover, attempt));
  }

  /** Starts again with no word of it, where the first attempt was only a cheap try. */
  public Escalation quietlyIf(Predicate<Solution> wanting, Supplier<Solution> attempt) {
    return wanting.test(standing) ? with(attempt.get()) : this;
  }

  private Escalation with(Solution solution) {
    return new Escalation(solution, methodWasNamed);
  }

  private Solution tryRemedy(
      String trouble,
      String preface,
      String remedy,
      Takeover takeover,
      Supplier<Solution> attempt) {
    Solution second;
    try {
      second = attempt.get();
    } catch (SolveException | InsufficientMemoryException e) {
      if (!takeover.mayThrow) {
        throw e;
      }
      return Solutions.withWarning(
          standing, preface + remedy + " could not take over: " + e.getMessage());
    }
    if (takeover.mustSucceed && !second.isSuccess()) {
      return Solutions.withWarning(standing, preface + remedy + " did no better");
    }
    // A remedy may itself have handed over. If it is a variant of the method, its name says which.
    boolean variant = second.method().equals(standing.method());
    String reason = tookOver(trouble, variant ? remedy : second.method());
    return methodWasNamed
        ? Solutions.withFallback(second, reason)
        : Solutions.withWarning(second, reason);
  }

  private static String tookOver(String trouble, String successor) {
    return trouble + ", so " + successor + " took over";
  }
}
