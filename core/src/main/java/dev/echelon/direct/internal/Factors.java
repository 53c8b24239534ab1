package dev.echelon.direct.internal;

import dev.echelon.accuracy.internal.Refinement;
import dev.echelon.direct.Inertia;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.solution.Solution;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a direct method computes: an operator that applies A⁻¹, and a few facts. Threads share it,
 * so each product takes its own scratch memory. The {@link CheckedFactorization} that wraps it owns
 * its buffers.
 */
public abstract class Factors implements BoundOperator {
  private final Backend backend;

  protected Factors(Backend backend) {
    this.backend = backend;
  }

  /** The entries in the factors, with the diagonal once and no padding. */
  public abstract long nonzeros();

  /** The determinant of A, which is square. */
  public abstract ScaledProduct determinant();

  /** The numerical rank, if the method looks for it. */
  public OptionalInt rank() {
    return OptionalInt.empty();
  }

  /** max|uᵢⱼ| / max|aᵢⱼ|, if the method measures it. */
  public OptionalDouble growth() {
    return OptionalDouble.empty();
  }

  /** The signs of the eigenvalues, from a method for symmetric matrices. */
  public Optional<Inertia> inertia() {
    return Optional.empty();
  }

  /** What every solution should tell the caller about the factorization, a line each. */
  public List<String> warnings() {
    return List.of();
  }

  /** A⁻¹ as the condition estimate should apply it, which must be stably. */
  public BoundOperator stableInverse() {
    return this;
  }

  /** Solves as well as these factors can. */
  Solution solve(Problem problem) {
    return problem.attempt(this, Refinement.USUAL_STEPS).judge();
  }

  @Override
  public final Backend backend() {
    return backend;
  }

  @Override
  public final void close() {
    // See the class comment.
  }
}
