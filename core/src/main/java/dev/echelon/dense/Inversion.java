package dev.echelon.dense;

import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.dense.internal.inverse.InversionRun;
import dev.echelon.dense.internal.inverse.Inverter;
import dev.echelon.direct.Guard;
import dev.echelon.direct.internal.GuardRules;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.matrix.internal.Triangularity;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.Phase;
import dev.echelon.solution.Solution;
import dev.echelon.solution.SolveException;
import dev.echelon.solution.Status;
import dev.echelon.solution.internal.Escalation;
import dev.echelon.solution.internal.Escalation.Takeover;
import dev.echelon.solution.internal.Evidence;
import dev.echelon.solution.internal.Solutions;
import dev.echelon.solution.internal.Stopwatch;
import dev.echelon.solution.internal.Verdict;
import dev.echelon.triangular.InverseFormula;
import dev.echelon.triangular.internal.Leaves;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The methods for an explicit inverse, after Du Croz and Higham (1992). Solving a system is faster
 * and more accurate than multiplying by an inverse.
 *
 * <p>A computed inverse X can have a small right residual AX − I or a small left residual XA − I,
 * but in general not both, so the caller says which. A {@link Guard} checks that residual, and lets
 * a more stable method take over. Inverses are not refined.
 */
public final class Inversion {
  private static final String AUTOMATIC = "auto";

  private final String name;
  private final Function<InversionRun, Block> method;
  private final @Nullable Inversion remedy;
  private final int leafSize;
  private final Guard guard;
  private final ProgressListener listener;

  private Inversion(
      String name,
      Function<InversionRun, Block> method,
      @Nullable Inversion remedy,
      int leafSize,
      Guard guard,
      ProgressListener listener) {
    this.name = name;
    this.method = method;
    this.remedy = remedy;
    this.leafSize = leafSize;
    this.guard = guard;
    this.listener = listener;
  }

  private static Inversion named(
      String name, Function<InversionRun, Block> method, @Nullable Inversion remedy) {
    return new Inversion(
        name, method, remedy, Leaves.AUTOMATIC, Guard.normwise(), ProgressListener.NONE);
  }

  /** The cheapest method that fits the matrix. A symmetric matrix gets a symmetric inverse. */
  public static Inversion auto() {
    return named(AUTOMATIC, lu().method, null);
  }

  /**
   * For a triangle: halving, by the formula that is proved for the side; Higham (1995), section 6.
   */
  public static Inversion divideAndConquer() {
    return named("divide-and-conquer", run -> run.triangular(null, false), null);
  }

  /** For a triangle: halving by the given formula. */
  public static Inversion divideAndConquer(InverseFormula formula) {
    return named("divide-and-conquer", run -> run.triangular(formula, false), divideAndConquer());
  }

  /**
   * For a triangle: a block column at a time, by Method 1B for the right residual and 2C for the
   * left. With leaves of 1 these are Methods 1 and 2.
   */
  public static Inversion blockColumns() {
    return named("block-columns", run -> run.triangular(null, true), null);
  }

  /** For a triangle: a block column at a time by the given formula, of which A is Method 2B. */
  public static Inversion blockColumns(InverseFormula formula) {
    return named("block-columns", run -> run.triangular(formula, true), divideAndConquer());
  }

  /** From PA = LU by substitution: Method A for the right residual, and B for the left. */
  public static Inversion lu() {
    return named("lu", run -> run.lu(Inverter::bySubstitution), qr());
  }

  /** From PA = LU by growing X from its last corner: Method C, which is proved for neither side. */
  public static Inversion luBordering() {
    return named("lu-bordering", InversionRun::luBordering, lu());
  }

  /** From PA = LU as U⁻¹L⁻¹P: Method D. */
  public static Inversion luProduct() {
    return named("lu-product", run -> run.lu(Inverter::byProduct), lu());
  }

  /** For a positive definite matrix: L⁻ᵀL⁻¹ from A = LLᵀ. Both residuals are small. */
  public static Inversion cholesky() {
    return named("cholesky", InversionRun::cholesky, lu());
  }

  /** For a symmetric matrix: Method C on the factors of {@link DenseLdlt#bunchKaufman()}. */
  public static Inversion ldlt() {
    return named("ldlt", InversionRun::ldlt, lu());
  }

  /** From A = QR, at twice the cost of LU, but safe where elimination makes the entries grow. */
  public static Inversion qr() {
    return named("qr", run -> run.qr(DenseQr.householder().rankTolerance(0)::progress), null);
  }

  /**
   * Sets the order of the diagonal blocks that are inverted by substitution. The default is 64, and
   * 1 up to order 64.
   */
  public Inversion leafSize(int size) {
    Inputs.requirePositive("the leaf size", size);
    return new Inversion(name, method, remedy, size, guard, listener);
  }

  /**
   * Sets the guard. The default is {@link Guard#normwise()}. Only a triangle can be expected to
   * pass {@link Guard#componentwise()}.
   */
  public Inversion guard(Guard guard) {
    return new Inversion(name, method, remedy, leafSize, guard, listener);
  }

  /** Reports the progress of the factorization and of the inversion. */
  public Inversion progress(ProgressListener listener) {
    return new Inversion(name, method, remedy, leafSize, guard, listener);
  }

  /**
   * Inverts A. When the numbers defeat the method, the solution's status says so.
   *
   * <p>The solution's backward error is the residual divided by ‖A‖‖X‖. Above order 128, it is
   * estimated from one vector, and measured only if that is in doubt. {@link #luBordering()} and a
   * triangular formula that is not proved for the side always measure it. The condition estimate is
   * ‖A‖₁‖X‖₁.
   *
   * @param residual the side on which X stands in the residual that must be small
   * @throws IllegalArgumentException if A lacks the shape or symmetry that the method needs
   * @throws dev.echelon.kernels.InsufficientMemoryException if the inverse cannot fit
   */
  public Solution invert(Matrix a, Side residual, Backend backend) {
    Inputs.requireSquare(a, "an inverse");
    Stopwatch stopwatch = new Stopwatch();
    Matrix dense = a.toDense();
    Function<Inversion, Outcome> attempt = way -> run(way, dense, residual, backend, stopwatch);
    Solution solution =
        name.equals(AUTOMATIC) ? choose(dense, attempt) : guarded(this, dense, attempt);
    stopwatch.lap(Phase.TOTAL);
    return Solutions.withTimes(solution, stopwatch);
  }

  private Solution choose(Matrix a, Function<Inversion, Outcome> attempt) {
    if (Triangularity.of(a).isPresent()) {
      return guarded(divideAndConquer(), a, attempt);
    }
    if (!a.isSymmetric()) {
      return guarded(lu(), a, attempt);
    }
    // Trying Cholesky is the cheapest test of definiteness.
    return Escalation.from(guarded(cholesky(), a, attempt))
        .quietlyIf(
            first -> first.status() == Status.NOT_POSITIVE_DEFINITE,
            () -> guarded(ldlt(), a, attempt))
        .solution();
  }

  private Solution guarded(Inversion way, Matrix a, Function<Inversion, Outcome> attempt) {
    Outcome outcome = attempt.apply(way);
    Solution first = outcome.solution;
    GuardRules rules = GuardRules.of(guard);
    boolean finished = first.isSuccess() || first.status() == Status.INACCURATE;
    if (!rules.isOn() || !finished || outcome.error <= rules.toleranceAt(a.rows())) {
      return first;
    }
    String trouble = GuardRules.trouble(way.name, "residual", outcome.error);
    Inversion next = way.remedy;
    if (next == null) {
      return first.isSuccess() ? Solutions.withWarning(first, trouble) : first;
    }
    String nextName = next.name.equals(way.name) ? "its stable formula" : next.name;
    return Escalation.from(first, /* methodWasNamed= */ !name.equals(AUTOMATIC))
        .because(trouble, nextName, Takeover.IF_IT_SUCCEEDS, () -> guarded(next, a, attempt))
        .solution();
  }

  /** One method's solution, with the error that the guard goes by. */
  private record Outcome(Solution solution, double error) {}

  private Outcome run(Inversion way, Matrix a, Side side, Backend backend, Stopwatch stopwatch) {
    Progress.stopIfInterrupted();
    Evidence evidence = new Evidence(way.name, backend.name());
    int leaf = Leaves.size(leafSize, a.rows());
    var inverter = new Inverter(backend, side, leaf, new Progress(listener, "invert"));
    try (Scope scope = new Scope(backend)) {
      var run = new InversionRun(a, inverter, guard, listener, evidence, stopwatch, scope);
      double error = run.measure(way.method.apply(run));
      return new Outcome(Acceptance.DOUBLE.judgeInverse(evidence), error);
    } catch (SolveException e) {
      return new Outcome(evidence.conclude(Verdict.failed(e)), Double.NaN);
    } finally {
      stopwatch.lap(Phase.SOLVE);
    }
  }
}
