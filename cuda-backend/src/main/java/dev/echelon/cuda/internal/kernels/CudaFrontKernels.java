package dev.echelon.cuda.internal.kernels;

import dev.echelon.cuda.internal.api.Grid;
import dev.echelon.cuda.internal.device.Kernel;
import dev.echelon.cuda.internal.device.WorkQueue;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.composed.BlockedFronts;
import dev.echelon.kernels.composed.BlockedSubstitution;
import dev.echelon.kernels.composed.PivotSteps;
import dev.echelon.kernels.fronts.Assembly;
import dev.echelon.kernels.fronts.FactoredFront;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKernels;
import dev.echelon.kernels.fronts.FrontPlan;
import dev.echelon.kernels.internal.FrontForest;
import dev.echelon.kernels.internal.Shapes;
import java.util.ArrayList;
import java.util.List;

/**
 * The frontal kernels. A list of fronts takes three launches however long it is, apart from its
 * large fronts, which would keep one block busy too long and go to cuBLAS one by one.
 */
public final class CudaFrontKernels implements FrontKernels, PivotSteps {
  private static final int MOST_SUMMED_IN_A_BLOCK = 96;
  private static final int MOST_ROWS_IN_A_BLOCK = 1024;

  /** The side and the threads of a tile in {@code updateBorders}. */
  private static final int TILE = 16;

  private static final int TILE_THREADS = 64;
  private static final int COLUMNS_PER_WARP = 16;

  private final Backend backend;
  private final WorkQueue queue;

  /** The backend need not be ready until the first kernel is called. */
  public CudaFrontKernels(Backend backend, WorkQueue queue) {
    this.backend = backend;
    this.queue = queue;
  }

  static boolean isLarge(Front front) {
    return front.summed() > MOST_SUMMED_IN_A_BLOCK || front.order() > MOST_ROWS_IN_A_BLOCK;
  }

  private static Kernel pivoting(String name) {
    return new Kernel("front_pivoting.cu", name);
  }

  private static Kernel assembling(String name) {
    return new Kernel("front_assembly.cu", name);
  }

  @Override
  public void factor(List<Assembly> fronts, Block values, double threshold) {
    Shapes.require(values, values.rows(), 1);
    List<Assembly> small = new ArrayList<>();
    List<Assembly> large = new ArrayList<>();
    fronts.forEach(assembly -> (isLarge(assembly.front()) ? large : small).add(assembly));
    try (Scope scope = new Scope(backend)) {
      if (!small.isEmpty()) {
        factorTogether(small, assemble(small, values, scope), threshold);
      }
      if (!large.isEmpty()) {
        assemble(large, values, scope);
        large.forEach(
            assembly -> new BlockedFronts(backend, this).factor(assembly.front(), threshold));
      }
    }
  }

  /** Returns the table of the assemblies. */
  private Indices assemble(List<Assembly> fronts, Block values, Scope scope) {
    FrontTable assemblies = new FrontTable(queue, fronts.size());
    FrontTable children =
        new FrontTable(queue, fronts.stream().mapToInt(a -> a.children().size()).sum());
    int firstChild = 0;
    for (Assembly assembly : fronts) {
      assemblies.add(assembly, firstChild);
      assembly.children().forEach(children::add);
      firstChild += assembly.children().size();
    }
    Indices table = assemblies.upload(scope);
    int threads = Grid.pieces(largestOrder(fronts), COLUMNS_PER_WARP) * Grid.WARP;
    int blockSize = Grid.blockSize(threads);
    Grid grid = new Grid(fronts.size(), Grid.pieces(threads, blockSize), blockSize, 1);
    queue.launch(
        assembling("assembleFronts"), grid, kindOf(fronts), table, children.upload(scope), values);
    return table;
  }

  private void factorTogether(List<Assembly> fronts, Indices table, double threshold) {
    Grid panels = new Grid(fronts.size(), 1, Grid.blockSize(largestOrder(fronts)), 1);
    queue.launch(pivoting("factorPanels"), panels, kindOf(fronts), table, threshold);
    int tiles =
        Grid.pieces(fronts.stream().mapToInt(a -> a.front().border()).max().orElse(0), TILE);
    queue.launch(
        assembling("updateBorders"),
        new Grid(fronts.size(), tiles, TILE_THREADS, 1),
        kindOf(fronts),
        table);
  }

  private static int largestOrder(List<Assembly> fronts) {
    return fronts.stream().mapToInt(assembly -> assembly.front().order()).max().orElse(0);
  }

  private static int kindOf(List<Assembly> fronts) {
    return FrontTable.code(fronts.get(0).front().kind());
  }

  /** The shapes of the products that follow depend on the count, so the host waits for it. */
  @Override
  public int eliminateWindow(Front front, int done, int end, double threshold) {
    queue.launch(
        pivoting("eliminateWindow"),
        Grid.oneBlock(front.order(), 1),
        FrontTable.code(front.kind()),
        FrontTable.argument(queue, front),
        done,
        end,
        threshold);
    return backend.memory().read(front.eliminated())[0];
  }

  @Override
  public void multiplyByPivots(Block l, Block pivots, Block w) {
    queue.launch(
        pivoting("multiplyByPivots"),
        Grid.overEntries(l.rows(), l.cols()),
        l.rows(),
        l.cols(),
        l,
        pivots,
        w);
  }

  @Override
  public void divideByPivots(Block pivots, Block x) {
    queue.launch(
        pivoting("divideByPivots"),
        Grid.overEntries(x.rows(), x.cols()),
        x.rows(),
        x.cols(),
        pivots,
        x);
  }

  @Override
  public FrontPlan prepare(List<FactoredFront> fronts) {
    try (Scope scope = new Scope(backend)) {
      return queue.track(new FrontLevels(queue, new FrontForest(fronts), scope));
    }
  }

  @Override
  public void solve(FrontPlan plan, boolean transposed, Block work) {
    FrontLevels levels = queue.own(plan, FrontLevels.class);
    Shapes.require(work, plan.workRows(), work.cols());
    levels.solve(new BlockedSubstitution(backend, this), transposed, work);
  }
}
