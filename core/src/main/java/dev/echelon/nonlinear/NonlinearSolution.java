package dev.echelon.nonlinear;

import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The result of a nonlinear solve. {@link #x()} throws unless the solve succeeded. */
public final class NonlinearSolution {
  private final String method;
  private final Status status;
  private final String message;
  private final @Nullable Point best;
  private final int iterations;
  private final int evaluations;
  private final int jacobians;
  private final List<String> warnings;

  NonlinearSolution(NonlinearRun run, Status status, String message, @Nullable Point best) {
    this.method = run.method;
    this.status = status;
    this.message = message;
    this.best = best;
    this.iterations = run.steps();
    this.evaluations = run.function.evaluations();
    this.jacobians = run.function.jacobians();
    this.warnings = List.copyOf(run.warnings);
  }

  /**
   * How the solve ended: {@code SOLVED} at a root, {@code LEAST_SQUARES} at a fit, or a failure.
   */
  public Status status() {
    return status;
  }

  /** Whether there is an answer. */
  public boolean isSuccess() {
    return status.isSuccess();
  }

  /** After a failure, one line on what went wrong and what to try. Otherwise empty. */
  public String message() {
    return message;
  }

  /**
   * A copy of the answer.
   *
   * @throws SolveException if the solve failed
   */
  public double[] x() {
    if (!isSuccess()) {
      throw new SolveException(status, message);
    }
    return bestIterate().orElseThrow();
  }

  /** The answer, or after a failure the iterate of least ‖F‖₂. Empty if F failed at the start. */
  public Optional<double[]> bestIterate() {
    return best == null ? Optional.empty() : Optional.of(best.x.clone());
  }

  /** ‖F‖₂ at the best iterate, or NaN if there is none. */
  public double residualNorm() {
    return best == null ? Double.NaN : best.norm;
  }

  /** The name of the method. */
  public String method() {
    return method;
  }

  /** The steps that were taken. */
  public int iterations() {
    return iterations;
  }

  /** The evaluations of F, those for differences and for rejected steps included. */
  public int evaluations() {
    return evaluations;
  }

  /** The Jacobians that were formed, by the caller or by differences. */
  public int jacobians() {
    return jacobians;
  }

  /** What the caller should know before trusting the answer, a line each. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    String summary = status.label() + " after " + iterations + " steps of " + method;
    return message.isEmpty() ? summary : summary + ": " + message;
  }
}
