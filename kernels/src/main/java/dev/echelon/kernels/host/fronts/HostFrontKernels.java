package dev.echelon.kernels.host.fronts;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.composed.BlockedFronts;
import dev.echelon.kernels.composed.BlockedSubstitution;
import dev.echelon.kernels.fronts.Assembly;
import dev.echelon.kernels.fronts.FactoredFront;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKernels;
import dev.echelon.kernels.fronts.FrontPlan;
import dev.echelon.kernels.host.HostResource;
import dev.echelon.kernels.host.HostThreads;
import dev.echelon.kernels.internal.FrontForest;
import dev.echelon.kernels.internal.Shapes;
import java.util.ArrayList;
import java.util.List;

/** The frontal kernels of a CPU backend, on its own dense kernels, loops and threads. */
public final class HostFrontKernels implements FrontKernels {
  /** From this cost on, threads share one front about as well as they share a list of them. */
  private static final long SHARED_COST = 4_000_000;

  private static final int TASKS_PER_THREAD = 8;

  private final HostThreads threads;
  private final HostPivotSteps steps;
  private final BlockedFronts blockedFronts;
  private final BlockedSubstitution blockedSubstitution;

  /** The backend need not be ready until the first kernel is called. */
  public HostFrontKernels(Backend backend, ColumnLoops loops, HostThreads threads) {
    this.threads = threads;
    steps = new HostPivotSteps(loops);
    blockedFronts = new BlockedFronts(backend, steps);
    blockedSubstitution = new BlockedSubstitution(backend, steps);
  }

  @Override
  public void factor(List<Assembly> fronts, Block values, double threshold) {
    Shapes.require(values, values.rows(), 1);
    long total = 0;
    for (Assembly assembly : fronts) {
      total += cost(assembly.front());
    }
    int team = threads.threadsFor(total);
    List<List<Assembly>> tasks = new ArrayList<>();
    List<Assembly> task = new ArrayList<>();
    long inTask = 0;
    for (Assembly assembly : fronts) {
      long cost = cost(assembly.front());
      if (3 * cost > 2 * total || (cost > SHARED_COST && 2 * cost * team > total)) {
        factorOne(assembly, values, threshold);
        continue;
      }
      if (task.isEmpty() || (inTask + cost) * TASKS_PER_THREAD * team > total) {
        task = new ArrayList<>();
        tasks.add(task);
        inTask = 0;
      }
      task.add(assembly);
      inTask += cost;
    }
    threads.forEach(
        tasks.size(),
        team,
        k -> {
          for (Assembly assembly : tasks.get(k)) {
            factorOne(assembly, values, threshold);
          }
        });
  }

  /** In entries streamed: a fixed part, the assembly, and the products at eight to an entry. */
  private static long cost(Front front) {
    long entries = (long) front.order() * front.order();
    return 1000 + entries + entries * front.summed() / 8;
  }

  private void factorOne(Assembly assembly, Block values, double threshold) {
    int order = assembly.front().order();
    int team = threads.threadsFor((long) order * order / 2);
    if (team == 1) {
      new HostAssembly(steps.loops(), assembly, 0, order).run(values);
    } else {
      int slices = team * TASKS_PER_THREAD / 2;
      int width = (order + slices - 1) / slices;
      threads.forEach(
          (order + width - 1) / width,
          team,
          k ->
              new HostAssembly(steps.loops(), assembly, k * width, Math.min(order, (k + 1) * width))
                  .run(values));
    }
    blockedFronts.factor(assembly.front(), threshold);
  }

  @Override
  public FrontPlan prepare(List<FactoredFront> fronts) {
    return new Plan(new SubtreeSchedule(new FrontForest(fronts)));
  }

  @Override
  public void solve(FrontPlan plan, boolean transposed, Block work) {
    if (!(plan instanceof Plan ours)) {
      throw HostResource.foreign();
    }
    SubtreeSchedule schedule = ours.contents();
    Shapes.require(work, plan.workRows(), work.cols());
    var sweep = new HostSubstitution(steps, blockedSubstitution, schedule.forest, transposed, work);
    int team = threads.threadsFor(schedule.entries * work.cols());

    threads.forEach(
        schedule.pieces.size(),
        team,
        k -> {
          for (int f = schedule.pieces.get(k).from(); f < schedule.pieces.get(k).to(); f++) {
            sweep.forward(f);
          }
        });
    for (int f : schedule.shared) {
      sweep.forward(f);
    }
    for (int k = schedule.shared.size() - 1; k >= 0; k--) {
      sweep.backward(schedule.shared.get(k));
    }
    threads.forEach(
        schedule.pieces.size(),
        team,
        k -> {
          for (int f = schedule.pieces.get(k).to() - 1; f >= schedule.pieces.get(k).from(); f--) {
            sweep.backward(f);
          }
        });
  }

  private static final class Plan extends HostResource<SubtreeSchedule> implements FrontPlan {
    Plan(SubtreeSchedule schedule) {
      super(schedule);
    }

    @Override
    public int workRows() {
      return contents().forest.workRows();
    }
  }
}
