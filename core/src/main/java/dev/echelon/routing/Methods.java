package dev.echelon.routing;

import static dev.echelon.support.Registry.entry;

import dev.echelon.accuracy.internal.IterationLimits;
import dev.echelon.krylov.Axelsson;
import dev.echelon.krylov.AzOrthomin;
import dev.echelon.krylov.BiCg;
import dev.echelon.krylov.BiCgStab;
import dev.echelon.krylov.Cg;
import dev.echelon.krylov.Cgne;
import dev.echelon.krylov.Cgnr;
import dev.echelon.krylov.Chebyshev;
import dev.echelon.krylov.Cr;
import dev.echelon.krylov.Gcr;
import dev.echelon.krylov.Gcw;
import dev.echelon.krylov.Gmres;
import dev.echelon.krylov.IterativeSolver;
import dev.echelon.krylov.Mcr;
import dev.echelon.krylov.Mr;
import dev.echelon.krylov.Oc;
import dev.echelon.krylov.Orthodir;
import dev.echelon.krylov.Orthomin;
import dev.echelon.krylov.Orthores;
import dev.echelon.krylov.Richardson;
import dev.echelon.support.Arguments;
import dev.echelon.support.Registry;
import dev.echelon.support.Registry.Entry;
import dev.echelon.triangular.TriangularSolver;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Every method that has a name, with its route. */
public final class Methods {
  /** The directions that a truncated or restarted method keeps, unless its name says. */
  private static final int USUAL_WINDOW = 5;

  public static final Registry<Route> REGISTRY =
      new Registry<>(
          "method", Stream.of(direct(), triangular(), iterative()).flatMap(List::stream).toList());

  private Methods() {}

  private static List<Entry<Route>> direct() {
    return List.of(
        entry(
            "auto",
            "The cheapest direct method that suits A, or else an iteration",
            given -> AutomaticRoute.INSTANCE),
        entry(
            "lu",
            "Gaussian elimination with pivoting, dense or sparse",
            given -> GeneralRoutes::lu),
        entry(
            "cholesky",
            "Cholesky's method, for a symmetric positive definite A",
            given -> SymmetricRoutes::cholesky),
        entry("ldlt", "LDL^T with pivoting, for any symmetric A", given -> SymmetricRoutes::ldlt),
        entry("qr", "Householder QR, for any shape and rank", given -> GeneralRoutes::qr),
        entry(
            "static-lu",
            "Sparse LU in storage that is fixed beforehand",
            given -> GeneralRoutes::staticLu),
        entry(
            "block-lu:R",
            "LU by blocks of order R (64), with no pivoting between them",
            BlockLuRoutes::lu),
        entry("block-ldlt:R", "block-lu for a symmetric A", BlockLuRoutes::ldlt),
        entry(
            "band",
            "Cholesky in the envelope of A, or else LU in its band",
            given -> StructuredRoutes::band),
        entry(
            "minimal-storage",
            "Elimination that keeps no factor, for a positive definite A",
            given -> StructuredRoutes::minimalStorage),
        entry(
            "markowitz-lu",
            "Sparse LU by Markowitz's rule, whose factors can be updated",
            given -> UpdateRoutes::markowitz),
        entry(
            "implicit-lu",
            "Dense LU that keeps a single triangle, and can be updated",
            given -> UpdateRoutes::implicit));
  }

  private static List<Entry<Route>> triangular() {
    return List.of(
        triangle("substitution", "Substitution, for a triangle", TriangularSolver::substitution, 0),
        triangle(
            "level-scheduled",
            "Substitution by independent rows, for a sparse triangle",
            TriangularSolver::levelScheduled,
            0),
        triangle(
            "fan-in:R",
            "A triangle's factors multiplied in pairs, from blocks of order R",
            TriangularSolver::fanIn,
            2 / 21.0),
        triangle(
            "block-elimination:R",
            "A triangle's diagonal blocks doubled in order, from R",
            TriangularSolver::blockElimination,
            1 / 6.0),
        triangle(
            "banded-elimination:R",
            "block-elimination for a banded triangle",
            TriangularSolver::bandedElimination,
            0),
        triangle(
            "power-series:R",
            "A triangle's inverse as a finite series, in blocks of order R",
            TriangularSolver::powerSeries,
            2),
        triangle(
            "divide-and-conquer:R",
            "A triangle's inverse by halving, down to order R",
            TriangularSolver::divideAndConquer,
            1 / 3.0),
        triangle(
            "partitioned-inverse:R",
            "A triangle's inverse as a product, R columns to a factor",
            TriangularSolver::partitionedInverse,
            0));
  }

  private static List<Entry<Route>> iterative() {
    return List.of(
        iteration(
            "cg",
            "Conjugate gradients, for a symmetric positive definite A",
            given -> Cg.standard()),
        iteration("cr", "Conjugate residuals, for a symmetric definite A", given -> Cr.standard()),
        iteration(
            "mcr:EPS",
            "Modified conjugate residuals, for any symmetric A; EPS is its threshold",
            given -> given.has(0) ? Mcr.threshold(given.real(0, 0)) : Mcr.standard()),
        iteration(
            "gmres:K",
            "Generalized minimal residuals, restarted every K (30) steps",
            given -> Gmres.restart(given.integer(0, IterationLimits.RESTART))),
        iteration(
            "fgmres:K",
            "Flexible gmres, whose preconditioner may vary",
            given -> Gmres.flexible(given.integer(0, IterationLimits.RESTART))),
        iteration(
            "gcr:K",
            "Generalized conjugate residuals, restarted every K + 1 steps if K is given",
            given -> given.has(0) ? Gcr.restart(window(given)) : Gcr.full()),
        iteration("mr", "Minimal residual steps, which keep no direction", given -> Mr.standard()),
        iteration(
            "orthomin:K",
            "gcr with only the last K (5) directions",
            given -> Orthomin.truncated(window(given))),
        iteration(
            "az-orthomin:K",
            "orthomin in a form that suits singular systems",
            given -> AzOrthomin.truncated(window(given))),
        iteration(
            "orthodir:K",
            "Orthogonal directions, of which it keeps K (5)",
            given -> Orthodir.truncated(window(given))),
        iteration(
            "orthores:K",
            "Orthogonal residuals, of which it keeps K (5)",
            given -> Orthores.truncated(window(given))),
        iteration(
            "axelsson:K",
            "Axelsson's least residual over K (5) directions at once",
            given -> Axelsson.truncated(window(given))),
        iteration(
            "gcw",
            "Concus, Golub and Widlund's method, which solves with the symmetric part",
            given -> Gcw.standard()),
        iteration("bicg", "Biconjugate gradients", given -> BiCg.standard()),
        iteration("bicgstab", "Stabilised biconjugate gradients", given -> BiCgStab.standard()),
        iteration(
            "cgnr", "cg on the normal equations, for least squares", given -> Cgnr.standard()),
        iteration(
            "cgne",
            "cg on A A^T, for the shortest x of a consistent system",
            given -> Cgne.standard()),
        iteration(
            "richardson:ALPHA",
            "Steps of length ALPHA along the residual",
            given ->
                given.has(0) ? Richardson.stepLengths(given.real(0, 1)) : Richardson.standard()),
        iteration(
            "chebyshev:LO,HI",
            "Chebyshev's iteration for a spectrum from LO to HI, or an estimated one",
            Methods::chebyshev),
        iteration(
            "oc:K,M",
            "Operator coefficient method of degree K (3) and order M (5)",
            given -> Oc.standard(given.integer(0, 3), given.integer(1, USUAL_WINDOW))));
  }

  /**
   * A parameter is the leaf size.
   *
   * @param flopsPerCube the operations of the set-up, over n³
   */
  private static Entry<Route> triangle(
      String usage, String summary, Supplier<TriangularSolver> method, double flopsPerCube) {
    return entry(
        usage,
        summary,
        given -> {
          TriangularSolver sized =
              given.has(0) ? method.get().leafSize(given.integer(0, 0)) : method.get();
          return job -> TriangularRoutes.solve(job, given.name(), sized, flopsPerCube);
        });
  }

  private static Entry<Route> iteration(
      String usage, String summary, Function<Arguments, IterativeSolver> factory) {
    return entry(
        usage,
        summary,
        given -> {
          IterativeSolver solver = factory.apply(given);
          return job -> job.iterate(solver, job.preconditioner());
        });
  }

  private static int window(Arguments given) {
    return given.integer(0, USUAL_WINDOW);
  }

  private static IterativeSolver chebyshev(Arguments given) {
    if (!given.has(0)) {
      return Chebyshev.adaptive();
    }
    if (!given.has(1)) {
      throw new IllegalArgumentException(
          "chebyshev takes both ends of the spectrum, as in chebyshev:0.1,8, or neither");
    }
    return Chebyshev.interval(given.real(0, 0), given.real(1, 0));
  }
}
