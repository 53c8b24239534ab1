package dev.echelon.routing;

import dev.echelon.accuracy.internal.IterationLimits;
import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.krylov.BiCgStab;
import dev.echelon.krylov.Cg;
import dev.echelon.krylov.Cgnr;
import dev.echelon.krylov.Gmres;
import dev.echelon.krylov.IterativeSolver;
import dev.echelon.krylov.Mcr;
import dev.echelon.matrix.Matrix;
import dev.echelon.precond.Ilu;
import dev.echelon.precond.IncompleteCholesky;
import dev.echelon.precond.Jacobi;
import dev.echelon.precond.Preconditioner;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.solution.internal.Solutions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tries iterations in turn, from the likeliest to be fast to those that need the least memory,
 * until one succeeds. Each gets only a modest number of steps; if none succeeds, the one that got
 * furthest is run again to the usual limit.
 */
final class AutomaticIteration {
  /** A trial gets this many steps per √n, which is several times what a grid problem needs. */
  private static final int STEPS_PER_ROOT = 10;

  private static final int FEWEST_STEPS = 500;

  private record Attempt(IterativeSolver solver, @Nullable Preconditioner preconditioner) {}

  private record Failure(Attempt attempt, Solution solution) {}

  private final Job job;
  private final List<String> notes = new ArrayList<>();
  private @Nullable Failure furthest;
  private boolean shortOfMemory;

  AutomaticIteration(Job job) {
    this.job = job;
  }

  Solution solve() {
    if (job.wantsLeastSquares()) {
      return job.iterate(Cgnr.standard(), job.preconditioner());
    }
    int steps = Math.max(FEWEST_STEPS, STEPS_PER_ROOT * (int) Math.sqrt(job.a().rows()));
    List<Attempt> attempts = attempts();
    for (Attempt attempt : attempts) {
      Solution solution = run(attempt, attempt.solver.maxIterations(steps));
      if (solution != null && (solution.isSuccess() || solution.status() == Status.SINGULAR)) {
        return withNotes(solution);
      }
      if (solution != null && (furthest == null || reach(solution) < reach(furthest.solution))) {
        furthest = new Failure(attempt, solution);
      }
    }
    if (furthest == null) {
      // Nothing fitted, so the leanest attempt is left to say what it needs.
      Attempt leanest = attempts.get(attempts.size() - 1);
      return job.iterate(leanest.solver, leanest.preconditioner);
    }
    Solution best = furthest.solution;
    boolean cutShort = best.iterations().orElse(0) == steps;
    Solution longer = cutShort ? run(furthest.attempt, furthest.attempt.solver) : null;
    return withNotes(longer == null ? best : longer);
  }

  private List<Attempt> attempts() {
    Matrix a = job.a();
    Preconditioner given = job.preconditioner();
    IterativeSolver gmres = Gmres.restart(IterationLimits.RESTART);
    boolean definite = job.mayBeDefinite();
    List<Attempt> attempts = new ArrayList<>();
    if (definite) {
      attempts.add(
          new Attempt(Cg.standard(), given == null ? IncompleteCholesky.zeroFill() : given));
    }
    if (given != null) {
      attempts.add(new Attempt(gmres, given));
      attempts.add(new Attempt(BiCgStab.standard(), given));
      return attempts;
    }
    if (definite) {
      attempts.add(new Attempt(Cg.standard(), Jacobi.diagonal()));
    } else {
      attempts.add(new Attempt(gmres, Ilu.zeroFill()));
    }
    attempts.add(new Attempt(gmres, Ilu.threshold(1e-3, 10)));
    attempts.add(new Attempt(gmres, Ilu.threshold(1e-6, 50)));
    if (a.isSymmetric()) {
      attempts.add(new Attempt(Mcr.standard(), null));
    } else {
      attempts.add(new Attempt(BiCgStab.standard(), Ilu.zeroFill()));
      attempts.add(new Attempt(BiCgStab.standard(), Jacobi.diagonal()));
      attempts.add(new Attempt(Cgnr.standard(), null));
    }
    return attempts;
  }

  /** The attempt's solution, or null if it did not fit in memory. */
  private @Nullable Solution run(Attempt attempt, IterativeSolver solver) {
    try {
      Solution solution = job.iterate(solver, attempt.preconditioner);
      if (!solution.isSuccess()) {
        notes.add(solution.method() + " with " + solution.preconditioner().orElseThrow());
      }
      return solution;
    } catch (InsufficientMemoryException | OutOfMemoryError e) {
      // All that the attempt held is garbage by now, so a leaner one may still fit.
      shortOfMemory = true;
      return null;
    }
  }

  private static double reach(Solution solution) {
    double residual = solution.relativeResidual();
    return Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
  }

  private Solution withNotes(Solution solution) {
    String last = solution.method() + " with " + solution.preconditioner().orElseThrow();
    notes.removeIf(last::equals);
    Solution noted =
        notes.isEmpty()
            ? solution
            : Solutions.withWarning(
                solution, "these iterations were tried and failed: " + String.join(", ", notes));
    return shortOfMemory
        ? Solutions.withWarning(noted, "some iterations did not fit in memory")
        : noted;
  }
}
