package dev.echelon.cli.solve;

import dev.echelon.Echelon;
import dev.echelon.Solver;
import dev.echelon.cli.command.NameList;
import dev.echelon.cli.command.SolutionText;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.krylov.Placement;
import dev.echelon.solution.Solution;
import dev.echelon.support.Promises;
import dev.echelon.support.Registry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that configure a {@link Solver}. One that is not given keeps the library's default.
 */
public final class SolverOptions {

  @Option(names = "--method", paramLabel = "M", description = "The method (default auto).")
  @Nullable String method;

  @Option(
      names = "--precond",
      paramLabel = "P",
      description = "The preconditioner of an iteration.")
  @Nullable String preconditioner;

  @Option(
      names = "--side",
      paramLabel = "S",
      description = "Where to precondition: left, right (default) or split.")
  @Nullable String side;

  @Option(
      names = "--ordering",
      paramLabel = "O",
      description = "The ordering of a sparse matrix (default auto).")
  @Nullable String ordering;

  @Option(names = "--least-squares", description = "Minimise the residual, even if A is square.")
  boolean leastSquares;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description =
          "The relative residual at which to stop iterating (default "
              + Promises.ITERATION_TOLERANCE
              + ").")
  @Nullable Double tolerance;

  @Option(names = "--max-iter", paramLabel = "N", description = "The most iterations to take.")
  @Nullable Integer maxIterations;

  public static List<NameList> names() {
    return List.of(
        new NameList("--method", Echelon.methods()),
        new NameList("--precond", Echelon.preconditioners()),
        new NameList("--side", Registry.ofEnum("side", Placement.values()).choices()),
        new NameList("--ordering", Echelon.orderings()));
  }

  public Solver solver(BackendOptions backend) {
    Solver solver = Echelon.solver().backend(backend).leastSquares(leastSquares);
    solver = method == null ? solver : solver.method(method);
    solver = preconditioner == null ? solver : solver.preconditioner(preconditioner);
    solver = side == null ? solver : solver.placement(side);
    solver = ordering == null ? solver : solver.ordering(ordering);
    solver = tolerance == null ? solver : solver.tolerance(tolerance);
    return maxIterations == null ? solver : solver.maxIterations(maxIterations);
  }

  /** The solver with whatever {@code auto} chose for a solution named outright. */
  public Solver sameMethodAs(Solution solution, Solver solver) {
    if (method != null && !method.strip().equalsIgnoreCase("auto")) {
      return solver;
    }
    Solver named = solver.method(solution.method());
    boolean chosenToo = preconditioner == null || preconditioner.strip().equalsIgnoreCase("none");
    return chosenToo ? solution.preconditioner().map(named::preconditioner).orElse(named) : named;
  }

  /** The relative residual that an iteration must reach. */
  public double promisedResidual() {
    return tolerance == null ? Promises.ITERATION_TOLERANCE : tolerance;
  }

  /** The options that were given and that the name of the method does not show. */
  public Map<String, String> details() {
    Map<String, String> details = new LinkedHashMap<>();
    details.put("ordering", Objects.toString(ordering, ""));
    details.put("side", Objects.toString(side, ""));
    details.put("tolerance", tolerance == null ? "" : SolutionText.figure(tolerance));
    details.put("most iterations", Objects.toString(maxIterations, ""));
    details.values().removeIf(String::isEmpty);
    return details;
  }
}
