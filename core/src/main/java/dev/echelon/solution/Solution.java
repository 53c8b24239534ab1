package dev.echelon.solution;

import dev.echelon.matrix.DenseMatrix;
import dev.echelon.solution.internal.JudgedSolution;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * The result of a solve, with the evidence for it. A failure cannot pass for an answer: {@link
 * #x()} throws unless the solve succeeded. With several right-hand sides, each figure is the worst
 * over the columns.
 */
public sealed interface Solution permits JudgedSolution {
  /** How the solve ended. */
  Status status();

  /** Whether there is an answer. */
  default boolean isSuccess() {
    return status().isSuccess();
  }

  /** After a failure, one line on what went wrong and what to try. Otherwise empty. */
  String message();

  /**
   * A copy of the answer for a single right-hand side.
   *
   * @throws SolveException if the solve failed
   * @throws IllegalStateException if there were several right-hand sides
   */
  double[] x();

  /**
   * The answer, with a column per right-hand side.
   *
   * @throws SolveException if the solve failed
   */
  DenseMatrix xMatrix();

  /** The finite x with the smallest error that the method reached, even if it failed. */
  Optional<DenseMatrix> bestIterate();

  /**
   * ‖b − Ax‖∞ / (‖A‖∞‖x‖∞ + ‖b‖∞) at the best iterate, or NaN if there is none. For an operator of
   * unknown norm the first term is left out, which gives an upper bound.
   */
  double backwardError();

  /** ‖b − Ax‖₂ / ‖b‖₂ at the best iterate, or NaN if there is none. */
  double relativeResidual();

  /**
   * For least squares, ‖Aᵀr‖₂ / (‖A‖(‖A‖‖x‖₂ + ‖b‖₂)) with r = b − Ax and the Frobenius norm of A.
   * It is at rounding level for a minimiser, however large r may be.
   */
  OptionalDouble normalResidual();

  /** The method that gave the result, by its name on the command line. */
  String method();

  /** The preconditioner of an iteration. */
  Optional<String> preconditioner();

  /** The name of the backend. */
  String backend();

  /** What the caller should know before trusting the answer, a line each. */
  List<String> warnings();

  /** What replaced the method that was asked for, and why, if a more stable one took over. */
  Optional<String> fallback();

  /** The steps of an iterative method. */
  OptionalInt iterations();

  /** Which rule or event ended an iterative method. */
  Optional<StopReason> stopReason();

  /**
   * A copy of ‖b − Ax‖₂ / ‖b‖₂ at the first guess and after each step. The first and last entries,
   * and those at restarts, are true residuals; the others are the method's own estimates. A direct
   * method gives the one entry of its answer, and a solve that failed in its set-up gives none.
   */
  double[] residualHistory();

  /** A direct method's estimate of the condition number in the 1-norm. */
  OptionalDouble conditionEstimate();

  /** The entries in a direct method's factors, with the diagonal once and no padding. */
  OptionalLong factorNonzeros();

  /** The numerical rank, from a method that looks for it. */
  OptionalInt rank();

  /** The wall-clock time that the call spent in a phase. */
  Duration time(Phase phase);
}
