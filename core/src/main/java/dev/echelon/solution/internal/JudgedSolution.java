package dev.echelon.solution.internal;

import dev.echelon.matrix.DenseMatrix;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import dev.echelon.solution.StopReason;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The one kind of {@link Solution}: {@link Evidence} with its {@link Verdict}. Immutable. */
public final class JudgedSolution implements Solution {
  private final Status status;
  private final String message;
  private final String method;
  private final String backend;
  private final List<String> warnings;
  private final Map<Phase, Duration> times;
  private final @Nullable DenseMatrix best;
  private final double backwardError;
  private final double relativeResidual;
  private final OptionalDouble normalResidual;
  private final @Nullable String preconditioner;
  private final @Nullable String fallback;
  private final OptionalInt iterations;
  private final @Nullable StopReason stopReason;
  private final double @Nullable [] history;
  private final OptionalDouble conditionEstimate;
  private final OptionalLong factorNonzeros;
  private final OptionalInt rank;

  JudgedSolution(Evidence evidence, Verdict verdict) {
    status = verdict.status;
    message = verdict.message;
    method = evidence.method;
    backend = evidence.backend;
    warnings = List.copyOf(evidence.warnings);
    times = new EnumMap<>(evidence.times);
    best = evidence.best;
    backwardError = evidence.backwardError;
    relativeResidual = evidence.relativeResidual;
    normalResidual = evidence.normalResidual;
    preconditioner = evidence.preconditioner;
    fallback = evidence.fallback;
    iterations = evidence.iterations;
    stopReason = evidence.stopReason;
    history = evidence.history;
    conditionEstimate = evidence.conditionEstimate;
    factorNonzeros = evidence.factorNonzeros;
    rank = evidence.rank;
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public String message() {
    return message;
  }

  @Override
  public double[] x() {
    DenseMatrix x = xMatrix();
    if (x.cols() != 1) {
      throw new IllegalStateException("x has " + x.cols() + " columns; call xMatrix()");
    }
    return x.column(0);
  }

  @Override
  public DenseMatrix xMatrix() {
    if (!status.isSuccess() || best == null) {
      throw new SolveException(status, message);
    }
    return best;
  }

  @Override
  public Optional<DenseMatrix> bestIterate() {
    return Optional.ofNullable(best);
  }

  @Override
  public double backwardError() {
    return backwardError;
  }

  @Override
  public double relativeResidual() {
    return relativeResidual;
  }

  @Override
  public OptionalDouble normalResidual() {
    return normalResidual;
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public Optional<String> preconditioner() {
    return Optional.ofNullable(preconditioner);
  }

  @Override
  public String backend() {
    return backend;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Optional<String> fallback() {
    return Optional.ofNullable(fallback);
  }

  @Override
  public OptionalInt iterations() {
    return iterations;
  }

  @Override
  public Optional<StopReason> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  @Override
  public double[] residualHistory() {
    if (history != null) {
      return history.clone();
    }
    return best == null ? new double[0] : new double[] {relativeResidual};
  }

  @Override
  public OptionalDouble conditionEstimate() {
    return conditionEstimate;
  }

  @Override
  public OptionalLong factorNonzeros() {
    return factorNonzeros;
  }

  @Override
  public OptionalInt rank() {
    return rank;
  }

  @Override
  public Duration time(Phase phase) {
    return times.getOrDefault(phase, Duration.ZERO);
  }

  @Override
  public String toString() {
    String outcome =
        status.isSuccess() ? "backward error " + Figures.brief(backwardError) : message;
    return status.label() + " by " + method + " on " + backend + ": " + outcome;
  }
}
