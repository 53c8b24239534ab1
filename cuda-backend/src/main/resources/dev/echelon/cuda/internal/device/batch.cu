// Batches of systems, with a thread, a warp or a block for each. One launch does all the work.
#include "batch_krylov.cuh"

// The iterations would spill under the usual limit on registers.
#define BATCH_KERNEL ROOMY_KERNEL

// As BatchLayout.Teams puts it. A workspace holds three vectors, then an iteration's, and at its
// end the factors unless they are stored. With no scratch memory, it lies in shared memory.
struct Teams {
  double* scratch;
  double* storedFactors;
  const int* pattern;
  int size;
  int workspace;
  int systems;
};

// The index-th of `count` strips of a length, interleaved if each belongs to a single thread.
DEVICE Strip stripOf(double* memory, Index index, Index count, Index length, const Team& team) {
  return team.size == 1 ? Strip{memory + index, count} : Strip{memory + index * length, 1};
}

// Shares the systems among the teams of the grid, and calls body(system, its column).
template <class Body>
DEVICE void forEachSystem(const Layout& layout, const Teams& teams, View a, Body body) {
  extern __shared__ double shared[];  // Sized at launch, so that small blocks can be many.
  __shared__ double ofWarp[MAX_THREADS / WARP];
  const Team team{teams.size, int(threadIdx.x) % teams.size, ofWarp};
  const Index first = threadInGrid() / team.size;
  const Index inGrid = threadsInGrid() / team.size;
  const Strip work =
      teams.scratch
          ? stripOf(teams.scratch, first, inGrid, teams.workspace, team)
          : stripOf(shared, threadIdx.x / team.size, blockDim.x / team.size, teams.workspace, team);
  for (Index s = first; s < teams.systems; s += inGrid) {
    const Strip factors =
        teams.storedFactors
            ? stripOf(teams.storedFactors, s, teams.systems, layout.factorLength, team)
            : work.from(teams.workspace - layout.factorLength);
    body(System{team, layout, teams.pattern, {a.data + s * a.colStep, a.rowStep}, factors, work}, s);
    team.sync();
  }
}

// Right-hand side j of system s, out of `rhsCount` that lie row by row.
DEVICE Strip rightHandSide(View b, Index s, int j, int rhsCount) {
  return {&b(j, s), Index(rhsCount) * b.rowStep};
}

// Solves for each right-hand side by solveOne(b, x), and fills the rows of BatchReport.
template <class SolveOne>
DEVICE void solveAndReport(const System& system, Index s, int rhsCount, View bs, View xs,
                           View report, SolveOne solveOne) {
  const Team& team = system.team;
  const int n = system.layout.n;
  const Strip x = system.work.from(n), r = x.from(n);
  const auto note = [&](int row, double value) {
    if (team.rank == 0) {
      report(row, s) = value;
    }
  };
  int outcome = int(system.factors[0]);
  int mostSteps = 0;
  for (int j = 0; j < rhsCount; j++) {
    const Strip b = rightHandSide(bs, s, j, rhsCount);
    solveOne(b, x, outcome, mostSteps);
    system.residual(b, x, r);
    note(3 + 3 * j, team.largestMagnitude(n, r));
    note(4 + 3 * j, team.largestMagnitude(n, x));
    note(5 + 3 * j, team.largestMagnitude(n, b));
    team.copy(n, x, rightHandSide(xs, s, j, rhsCount));
  }
  note(0, outcome);
  note(1, mostSteps);
  note(2, system.norm());
}

BATCH_KERNEL batchFactor(Layout layout, Teams teams, View a) {
  forEachSystem(layout, teams, a, [&](const System& system, Index) { factor(system); });
}

BATCH_KERNEL batchSubstitute(Layout layout, Teams teams, int rhsCount, View xs) {
  forEachSystem(layout, teams, xs, [&](const System& system, Index s) {
    const Strip x = system.work.from(layout.n);
    for (int j = 0; j < rhsCount; j++) {
      system.team.copy(layout.n, rightHandSide(xs, s, j, rhsCount), x);
      substitute(system, x);
      system.team.copy(layout.n, x, rightHandSide(xs, s, j, rhsCount));
    }
  });
}

BATCH_KERNEL batchSolve(Layout layout, Teams teams, int rhsCount, View a, View bs, View xs,
                        View report) {
  forEachSystem(layout, teams, a, [&](const System& system, Index s) {
    if (!teams.storedFactors) {
      factor(system);
    }
    solveAndReport(system, s, rhsCount, bs, xs, report, [&](Strip b, Strip x, int&, int&) {
      system.team.copy(layout.n, b, x);
      substitute(system, x);
    });
  });
}

BATCH_KERNEL batchIterate(Layout layout, Teams teams, int rhsCount, View a, View bs, View xs,
                          View report, Settings settings) {
  forEachSystem(layout, teams, a, [&](const System& system, Index s) {
    if (!teams.storedFactors) {
      factor(system);
    }
    const Strip r = system.work.from(2 * Index(layout.n));
    solveAndReport(system, s, rhsCount, bs, xs, report,
                   [&](Strip b, Strip x, int& outcome, int& mostSteps) {
                     Iteration run{system, system.team, settings, layout.n, r, r.from(layout.n), 0, 0};
                     const int ended = run.solve(b, x);
                     outcome = outcome == FINISHED ? ended : outcome;
                     mostSteps = max(mostSteps, run.steps);
                   });
  });
}

// A thread for each entry of each product.
KERNEL batchMultiply(int m, int depth, int n, int systems, View a, View b, View c) {
  forEachEntry(m * n, systems, [&](Index entry, Index s) {
    const Index i = entry / n, j = entry % n;
    double sum = 0;
    for (Index k = 0; k < depth; k++) {
      sum = fma(a(i * depth + k, s), b(k * n + j, s), sum);
    }
    c(entry, s) = sum;
  });
}
