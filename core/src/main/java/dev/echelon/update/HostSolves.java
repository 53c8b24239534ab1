package dev.echelon.update;

import dev.echelon.accuracy.internal.Refinement;
import dev.echelon.dense.DenseLu;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.Guard;
import dev.echelon.direct.internal.CheckedFactorization;
import dev.echelon.direct.internal.GuardedFactors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Memory;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Lazy;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Puts factors on the host under the checks that every direct method has. */
final class HostSolves extends GuardedFactors {
  private static final Guard REFINING = Guard.normwise().refinementSteps(Refinement.USUAL_STEPS);

  private final HostFactors factors;
  private final boolean stable;
  private final Lazy<BoundOperator> pivotedLu;

  private HostSolves(Matrix a, HostFactors factors, Guard guard, boolean stable, Scope owner) {
    super(owner.backend(), guard, "lu");
    this.factors = factors;
    this.stable = stable;
    Backend backend = owner.backend();
    this.pivotedLu =
        new Lazy<>(() -> owner.own(DenseLu.partialPivoting().factor(a, backend)).bind(backend));
  }

  /** The factorization of a method that needs no guard. */
  static Factorization checked(String name, Matrix a, HostFactors factors, Backend backend) {
    return wrap(name, a, factors, REFINING, /* stable= */ true, backend);
  }

  /** The factorization of a method from which pivoted LU may have to take over. */
  static Factorization guarded(
      String name, Matrix a, HostFactors factors, Guard guard, Backend backend) {
    return wrap(name, a, factors, guard, /* stable= */ false, backend);
  }

  private static Factorization wrap(
      String name, Matrix a, HostFactors factors, Guard guard, boolean stable, Backend backend) {
    try (Scope scope = new Scope(backend)) {
      HostSolves solves = new HostSolves(a, factors, guard, stable, scope.own(new Scope(backend)));
      return new CheckedFactorization(name, a, solves, scope);
    }
  }

  @Override
  public void apply(Block b, Block x) {
    onHost(factors::solve, b, x);
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    onHost(factors::solveTransposed, b, x);
  }

  /** All the columns cross to the host together, and back. */
  private void onHost(UnaryOperator<double[]> solve, Block b, Block x) {
    Memory memory = backend().memory();
    double[] rightHandSides = memory.read(b);
    double[] solutions = new double[x.size()];
    for (int j = 0; j < b.cols(); j++) {
      double[] column = Arrays.copyOfRange(rightHandSides, j * b.rows(), (j + 1) * b.rows());
      System.arraycopy(solve.apply(column), 0, solutions, j * x.rows(), x.rows());
    }
    memory.write(solutions, 0, x);
  }

  @Override
  public long nonzeros() {
    return factors.nonzeros();
  }

  @Override
  public ScaledProduct determinant() {
    return factors.determinant();
  }

  @Override
  protected BoundOperator fallback() {
    return pivotedLu.get();
  }

  @Override
  protected boolean isStable() {
    return stable;
  }

  @Override
  protected Optional<String> objection() {
    return Optional.empty();
  }
}
