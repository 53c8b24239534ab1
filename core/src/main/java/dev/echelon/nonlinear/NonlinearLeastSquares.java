package dev.echelon.nonlinear;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Scope;
import dev.echelon.solution.Status;
import java.util.function.BiFunction;

/**
 * Finds a local minimum of Σfᵢ(x)² by the methods of Brown and Dennis (1971). Each step is x ← x −
 * A⁻¹JᵀF for the Jacobian J, and the methods differ in A. The matrices are dense. A solver is
 * immutable: setting an option returns a new one.
 */
public final class NonlinearLeastSquares {
  private final String name;
  private final BiFunction<NonlinearRun, Scope, Model> models;
  private final NonlinearSettings settings;

  private NonlinearLeastSquares(
      String name, BiFunction<NonlinearRun, Scope, Model> models, NonlinearSettings settings) {
    this.name = name;
    this.models = models;
    this.settings = settings;
  }

  private static NonlinearLeastSquares of(
      String name, BiFunction<NonlinearRun, Scope, Model> models) {
    return new NonlinearLeastSquares(name, models, new NonlinearSettings().withMaxIterations(1000));
  }

  private NonlinearLeastSquares with(NonlinearSettings changed) {
    return new NonlinearLeastSquares(name, models, changed);
  }

  /**
   * A = JᵀJ + μD², the one to try first. D holds the lengths of J's columns, and μ follows the
   * success of the steps. With no safeguard, A = JᵀJ + ‖F‖₂I.
   */
  public static NonlinearLeastSquares levenbergMarquardt() {
    return of(
        "levenberg-marquardt",
        (run, scope) -> Models.levenbergMarquardt(run.settings.safeguarded, scope.backend()));
  }

  /** A = JᵀJ, by QR of J. It is fast where the residuals end up small. */
  public static NonlinearLeastSquares gaussNewton() {
    return of("gauss-newton", (run, scope) -> Models.gaussNewton(scope.backend()));
  }

  /** A = JᵀJ + ΣfᵢHᵢ with the Hessians Hᵢ at each step; equation (3). */
  public static NonlinearLeastSquares newton() {
    return of("newton", (run, scope) -> Models.newton(run.function, scope.backend()));
  }

  /**
   * Algorithm 2.1: A = JᵀJ + ΣfᵢBᵢ, where each Bᵢ starts as a Hessian and then takes updates of
   * rank one. It converges fast even if the residuals stay large, and stores MN² numbers.
   */
  public static NonlinearLeastSquares brownDennis() {
    return of(
        "brown-dennis",
        (run, scope) -> new SecantModel(run.function, /* symmetric= */ false, scope));
  }

  /** Algorithm 2.2: as {@link #brownDennis}, with symmetric Bᵢ and updates of rank two. */
  public static NonlinearLeastSquares symmetricBrownDennis() {
    return of(
        "symmetric-brown-dennis",
        (run, scope) -> new SecantModel(run.function, /* symmetric= */ true, scope));
  }

  /** Theorem 3: the first A of {@link #brownDennis}, factored once. It converges linearly. */
  public static NonlinearLeastSquares frozen() {
    return of("frozen", (run, scope) -> Models.frozen(run.function, scope));
  }

  /** Stops when F has at most this cosine with every column of J. The default is 1e-10. */
  public NonlinearLeastSquares gradientTolerance(double tolerance) {
    return with(
        settings.with(
            changed -> changed.gradientTolerance = NonlinearSettings.requireTolerance(tolerance)));
  }

  /** Limits the steps. The default is 1,000. */
  public NonlinearLeastSquares maxIterations(int steps) {
    return with(settings.withMaxIterations(steps));
  }

  /**
   * Whether a step is halved until it lowers the sum, and gives way to Levenberg and Marquardt's if
   * it leads uphill. That is the default. Without it, every step is the paper's full one.
   */
  public NonlinearLeastSquares safeguard(boolean wanted) {
    return with(settings.with(changed -> changed.safeguarded = wanted));
  }

  /** Shows every step to a listener. */
  public NonlinearLeastSquares listener(StepListener listener) {
    return with(settings.with(changed -> changed.listener = listener));
  }

  /**
   * Minimises ‖F(x)‖₂. Failure, a NaN from F included, is a status and not an exception.
   *
   * @throws IllegalArgumentException if the start is not finite
   */
  public NonlinearSolution solve(Residuals f, double[] start, Backend backend) {
    NonlinearRun run =
        new NonlinearRun(
            name, settings, new Evaluator(f, start.length, /* central= */ true), start);
    try (Scope scope = new Scope(backend)) {
      Descent descent = new Descent(run, models.apply(run, scope), backend);
      return run.solve(Status.LEAST_SQUARES, descent::solve);
    }
  }

  /** The method's name in reports, such as {@code gauss-newton}. */
  @Override
  public String toString() {
    return name;
  }
}
