package dev.echelon.solution.internal;

import dev.echelon.matrix.DenseMatrix;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import dev.echelon.solution.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a driver has found out in a solve so far. It has no status, and becomes a {@link Solution}
 * only through a {@link Verdict}, so a check that is forgotten cannot pass for a success.
 */
public final class Evidence {
  final String method;
  final String backend;
  final List<String> warnings = new ArrayList<>();
  final Map<Phase, Duration> times = new EnumMap<>(Phase.class);
  @Nullable DenseMatrix best;
  double backwardError = Double.NaN;
  double relativeResidual = Double.NaN;
  OptionalDouble normalResidual = OptionalDouble.empty();
  @Nullable String preconditioner;
  @Nullable String fallback;
  OptionalInt iterations = OptionalInt.empty();
  @Nullable StopReason stopReason;
  double @Nullable [] history;
  OptionalDouble conditionEstimate = OptionalDouble.empty();
  OptionalLong factorNonzeros = OptionalLong.empty();
  OptionalInt rank = OptionalInt.empty();

  public Evidence(String method, String backend) {
    this.method = method;
    this.backend = backend;
  }

  /** A copy of all that a solution says, but for its verdict. */
  static Evidence of(Solution solution) {
    Evidence copy = new Evidence(solution.method(), solution.backend());
    copy.warnings.addAll(solution.warnings());
    copy.best = solution.bestIterate().orElse(null);
    copy.backwardError = solution.backwardError();
    copy.relativeResidual = solution.relativeResidual();
    copy.normalResidual = solution.normalResidual();
    copy.preconditioner = solution.preconditioner().orElse(null);
    copy.fallback = solution.fallback().orElse(null);
    copy.iterations = solution.iterations();
    copy.stopReason = solution.stopReason().orElse(null);
    copy.history = solution.residualHistory();
    copy.conditionEstimate = solution.conditionEstimate();
    copy.factorNonzeros = solution.factorNonzeros();
    copy.rank = solution.rank();
    return copy.setTimes(solution::time);
  }

  /** The solution as the evidence stands. Later changes to the evidence do not reach it. */
  public Solution conclude(Verdict verdict) {
    return new JudgedSolution(this, verdict);
  }

  public Evidence setIterate(DenseMatrix x, double backwardError, double relativeResidual) {
    this.best = x;
    this.backwardError = backwardError;
    this.relativeResidual = relativeResidual;
    return this;
  }

  public Evidence warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
    return this;
  }

  public Evidence setNormalResidual(double value) {
    normalResidual = OptionalDouble.of(value);
    return this;
  }

  public Evidence setPreconditioner(String name) {
    preconditioner = name;
    return this;
  }

  Evidence setFallback(String reason) {
    fallback = reason;
    return this;
  }

  public Evidence setIterations(int count) {
    iterations = OptionalInt.of(count);
    return this;
  }

  public Evidence setStopReason(StopReason reason) {
    stopReason = reason;
    return this;
  }

  /** Takes over the array. */
  public Evidence setHistory(double[] relativeResiduals) {
    history = relativeResiduals;
    return this;
  }

  public Evidence setConditionEstimate(double estimate) {
    conditionEstimate = OptionalDouble.of(estimate);
    return this;
  }

  public Evidence setFactorNonzeros(long count) {
    factorNonzeros = OptionalLong.of(count);
    return this;
  }

  public Evidence setRank(int value) {
    rank = OptionalInt.of(value);
    return this;
  }

  Evidence setTimes(Function<Phase, Duration> timeOf) {
    for (Phase phase : Phase.values()) {
      times.put(phase, timeOf.apply(phase));
    }
    return this;
  }

  public String method() {
    return method;
  }

  public boolean hasIterate() {
    return best != null;
  }

  /** NaN while there is no finite iterate. */
  public double backwardError() {
    return backwardError;
  }

  public double relativeResidual() {
    return relativeResidual;
  }

  public OptionalDouble normalResidual() {
    return normalResidual;
  }

  public OptionalDouble conditionEstimate() {
    return conditionEstimate;
  }

  public OptionalInt rank() {
    return rank;
  }
}
