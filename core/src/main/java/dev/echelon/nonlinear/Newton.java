package dev.echelon.nonlinear;

import dev.echelon.kernels.Backend;
import dev.echelon.krylov.IterativeSolver;
import dev.echelon.krylov.Richardson;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.precond.Sor;
import dev.echelon.solution.Status;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;

/**
 * Newton's method for F(x) = 0 with a sparse or dense Jacobian, and its cheaper relatives; Sherman
 * (1975), chapter VIII. Each step is x ← x − δ, where δ solves F′(x)δ = F(x) more or less exactly.
 * A solver is immutable: setting an option returns a new one.
 */
public final class Newton {
  private final String name;
  private final BiFunction<NonlinearRun, Backend, Corrector> correctors;
  private final boolean hasInnerSteps;
  private final NonlinearSettings settings;

  private Newton(
      String name,
      BiFunction<NonlinearRun, Backend, Corrector> correctors,
      boolean hasInnerSteps,
      NonlinearSettings settings) {
    this.name = name;
    this.correctors = correctors;
    this.hasInnerSteps = hasInnerSteps;
    this.settings = settings;
  }

  private Newton with(NonlinearSettings changed) {
    return new Newton(name, correctors, hasInnerSteps, changed);
  }

  /** Factors the Jacobian at each step, having analysed its pattern once. */
  public static Newton standard() {
    return new Newton(
        "newton",
        (run, backend) -> new Correctors.Exact(new JacobianFactors(backend)),
        /* hasInnerSteps= */ false,
        new NonlinearSettings());
  }

  /** Factors only the first Jacobian, and converges linearly. */
  public static Newton chord() {
    Newton oneStep = richardson(1).innerSteps(k -> 1);
    return new Newton("chord", oneStep.correctors, /* hasInnerSteps= */ false, oneStep.settings);
  }

  /**
   * Factors only the first Jacobian, and finds δ by 2ᵏ steps of δ ← δ − γF′(x₀)⁻¹(F′(xₖ)δ − F(xₖ)).
   * The best γ is 2/(α + β) if the spectrum of F′(x₀)⁻¹F′(xₖ) lies in [α, β], and 1 is usual.
   */
  public static Newton richardson(double gamma) {
    if (!(gamma > 0 && gamma < 2)) {
      throw new IllegalArgumentException(
          "newton-richardson needs a gamma between 0 and 2, not " + gamma);
    }
    return new Newton(
        "newton-richardson",
        (run, backend) -> new Correctors.Reusing(new JacobianFactors(backend), gamma, run, backend),
        /* hasInnerSteps= */ true,
        new NonlinearSettings());
  }

  /** Finds δ by 2ᵏ sweeps of successive overrelaxation with the factor ω. */
  public static Newton sor(double omega) {
    IterativeSolver sweeps = Richardson.standard().preconditioner(Sor.forward(omega));
    return new Newton(
        "newton-sor",
        (run, backend) -> new Correctors.Counted(sweeps, run, backend),
        /* hasInnerSteps= */ true,
        new NonlinearSettings());
  }

  /**
   * Finds δ by any iteration, which runs to its own tolerance unless {@link #innerSteps} is set.
   */
  public static Newton iterative(IterativeSolver inner) {
    return new Newton(
        "newton-" + inner,
        (run, backend) ->
            run.settings.innerSteps == null
                ? new Correctors.Converged(inner, run, backend)
                : new Correctors.Counted(inner, run, backend),
        /* hasInnerSteps= */ true,
        new NonlinearSettings());
  }

  /**
   * Sets the inner steps of outer step k, counted from 0. A constant gives linear convergence, and
   * 2ᵏ keeps Newton's order.
   *
   * @throws IllegalStateException if this method has no inner iteration
   */
  public Newton innerSteps(IntUnaryOperator steps) {
    if (!hasInnerSteps) {
      throw new IllegalStateException(name + " has no inner iteration");
    }
    return with(settings.with(changed -> changed.innerSteps = steps));
  }

  /** Stops after a step with ‖δ‖₂ ≤ tolerance·‖x‖₂, if the residual agrees. The default is 1e-8. */
  public Newton stepTolerance(double tolerance) {
    return with(
        settings.with(
            changed -> changed.stepTolerance = NonlinearSettings.requireTolerance(tolerance)));
  }

  /** Also stops when ‖F(x)‖₂ ≤ tolerance·‖F(x₀)‖₂. The default is 0. */
  public Newton residualTolerance(double tolerance) {
    return with(
        settings.with(
            changed -> changed.residualTolerance = NonlinearSettings.requireTolerance(tolerance)));
  }

  /** Limits the steps. The default is 200. */
  public Newton maxIterations(int steps) {
    return with(settings.withMaxIterations(steps));
  }

  /**
   * Whether a step is halved until it lowers ‖F‖₂, and a poor δ is mended by a new factorization or
   * more inner steps. That is the default. Without it, every step is the paper's full one.
   */
  public Newton safeguard(boolean wanted) {
    return with(settings.with(changed -> changed.safeguarded = wanted));
  }

  /** Shows every step to a listener. */
  public Newton listener(StepListener listener) {
    return with(settings.with(changed -> changed.listener = listener));
  }

  /**
   * Solves F(x) = 0. Failure, a NaN from F included, is a status and not an exception.
   *
   * @throws IllegalArgumentException unless the start is finite and has an entry for each residual
   */
  public NonlinearSolution solve(Residuals f, double[] start, Backend backend) {
    Inputs.requireLength("the start", start.length, f.count);
    NonlinearRun run =
        new NonlinearRun(
            name, settings, new Evaluator(f, start.length, /* central= */ false), start);
    try (Corrector corrector = correctors.apply(run, backend)) {
      return run.solve(Status.SOLVED, new NewtonIteration(run, corrector)::solve);
    }
  }

  /** The method's name in reports, such as {@code newton-richardson}. */
  @Override
  public String toString() {
    return name;
  }
}
