package dev.echelon;

import dev.echelon.catalog.Choice;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.routing.Methods;
import dev.echelon.routing.Orderings;
import dev.echelon.routing.Preconditioners;
import dev.echelon.routing.Request;
import dev.echelon.solution.Solution;
import java.util.List;

/**
 * The front door: picks a method and a backend, solves, and checks the answer.
 *
 * <pre>{@code
 * Solution solution = Echelon.solve(a, b);
 * double[] x = solution.x(); // throws if the solve failed
 * }</pre>
 */
public final class Echelon {
  private Echelon() {}

  /** Solves Ax = b, in the least-squares sense if A is rectangular. */
  public static Solution solve(Matrix a, double[] b) {
    return solver().solve(a, b);
  }

  /** Solves AX = B, in the least-squares sense if A is rectangular. */
  public static Solution solve(Matrix a, DenseMatrix b) {
    return solver().solve(a, b);
  }

  /** A solver with every choice left open, on which to set options. */
  public static Solver solver() {
    return new Solver(new Request());
  }

  /** The names that {@link Solver#method} takes. Later releases may add more. */
  public static List<Choice> methods() {
    return Methods.REGISTRY.choices();
  }

  /** The names that {@link Solver#preconditioner} takes. Later releases may add more. */
  public static List<Choice> preconditioners() {
    return Preconditioners.REGISTRY.choices();
  }

  /** The names that {@link Solver#ordering} takes. Later releases may add more. */
  public static List<Choice> orderings() {
    return Orderings.REGISTRY.choices();
  }
}
