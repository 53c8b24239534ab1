package dev.echelon.sparse.internal.lu;

import dev.echelon.direct.internal.Factors;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.internal.Heap;
import dev.echelon.matrix.internal.Lazy;
import dev.echelon.ordering.Ordering;
import dev.echelon.ordering.internal.GraphAnalysis;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.SingularMatrixException;
import dev.echelon.sparse.internal.blocks.Singletons;
import dev.echelon.sparse.internal.matching.Pairs;
import dev.echelon.triangular.TriangularSchedule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The analysis of a sparse LU factorization: planned pivots, blocks, and a method for each. */
public final class LuPlan {
  /** Which method factors the blocks of order above 1. */
  public enum Path {
    CHEAPER,
    LEFT_LOOKING,
    MULTIFRONTAL
  }

  /** Dense fronts pay from this many operations for each entry of the factors. */
  private static final double FRONTAL_INTENSITY = 25;

  /** A block with less work than this does not repay a run of its own. */
  private static final double FRONTAL_FLOPS = 1e6;

  /** An order that suits any pivots may predict this many times the fill of one that does not. */
  private static final int PRICE_OF_ANY_PIVOTS = 2;

  private final PlannedPivots pivots;

  /** Null if the pattern is singular. */
  private final @Nullable OrderedBlocks blocks;

  private final Path path;
  private final TriangularSchedule schedule;

  /** Laid out when first needed, so that a forced path pays nothing for the other. */
  private final Lazy<List<BlockRun>> runs;

  private LuPlan(
      PlannedPivots pivots,
      @Nullable OrderedBlocks blocks,
      Path path,
      TriangularSchedule schedule) {
    this.pivots = pivots;
    this.blocks = blocks;
    this.path = path;
    this.schedule = schedule;
    runs = new Lazy<>(() -> blocks == null ? List.of() : group(blocks, path, schedule));
  }

  /** Analyses a square matrix. */
  public static LuPlan of(CompressedRows a, Ordering ordering) {
    Singletons singletons = new Singletons(a);
    PlannedPivots pivots = new PlannedPivots(a, singletons);
    if (pivots.pairs.firstFreeColumn() != Pairs.FREE) {
      return new LuPlan(pivots, null, Path.CHEAPER, TriangularSchedule.LEVELS);
    }
    OrderedBlocks blocks = new OrderedBlocks(a, pivots.pairs, singletons, ordering);
    boolean automatic = ordering instanceof GraphAnalysis analysis && analysis.isAutomatic();
    if (automatic && pivots.areDoubtful && !hasFronts(blocks)) {
      // The order of D + Dᵀ counts on the planned pivots. That of DᵀD suits any.
      var byColumns = new OrderedBlocks(a, pivots.pairs, singletons, Ordering.colamd());
      if (byColumns.tree.nonzeros() <= PRICE_OF_ANY_PIVOTS * blocks.tree.nonzeros()) {
        return new LuPlan(pivots, byColumns, Path.LEFT_LOOKING, TriangularSchedule.LEVELS);
      }
    }
    return new LuPlan(pivots, blocks, Path.CHEAPER, TriangularSchedule.LEVELS);
  }

  private static boolean hasFronts(OrderedBlocks blocks) {
    return IntStream.range(0, blocks.count()).anyMatch(b -> isFrontal(blocks, b, Path.CHEAPER));
  }

  public LuPlan by(Path other) {
    return new LuPlan(pivots, blocks, other, schedule);
  }

  /** Only left-looking factors are sparse triangles, so any schedule but levels asks for them. */
  public LuPlan solvedBy(TriangularSchedule other) {
    return new LuPlan(
        pivots, blocks, other == TriangularSchedule.LEVELS ? path : Path.LEFT_LOOKING, other);
  }

  private static List<BlockRun> group(
      OrderedBlocks blocks, Path path, TriangularSchedule schedule) {
    List<BlockRun> runs = new ArrayList<>();
    Slices a = new Slices(blocks.a);
    for (int from = 0, to = 1; from < blocks.count(); from = to++) {
      if (isFrontal(blocks, from, path)) {
        while (to < blocks.count() && isFrontal(blocks, to, path) && !blocks.dependsOn(to, from)) {
          to++;
        }
        runs.add(new FrontalRun(blocks, from, to, a));
      } else {
        // Interleaving L with U would cut a partitioned inverse into many small groups.
        boolean interleaves = schedule == TriangularSchedule.LEVELS;
        while (to < blocks.count()
            && !isFrontal(blocks, to, path)
            && (interleaves || blocks.flops[from] + blocks.flops[to] == 0)) {
          to++;
        }
        runs.add(new LeftLookingRun(blocks, from, to, schedule));
      }
    }
    return runs;
  }

  /** Fronts work on the pattern of D + Dᵀ, which wastes more the less symmetric D is. */
  private static boolean isFrontal(OrderedBlocks blocks, int b, Path path) {
    if (path != Path.CHEAPER) {
      return path == Path.MULTIFRONTAL && blocks.flops[b] > 0;
    }
    double symmetry = (double) blocks.entries[b] / (double) blocks.mirroredEntries[b];
    return blocks.flops[b] >= FRONTAL_FLOPS
        && blocks.flops[b] * Math.pow(symmetry, 3)
            >= FRONTAL_INTENSITY * (double) blocks.nonzeros[b];
  }

  /** The entries of the factors and of the blocks below them. */
  public long nonzeros() {
    if (blocks == null) {
      return 0;
    }
    long nonzeros = (long) blocks.a.entries() - blocks.a.rows();
    for (int b = 0; b < blocks.count(); b++) {
      nonzeros += blocks.nonzeros[b] - blocks.entries[b];
    }
    return nonzeros;
  }

  public double flops() {
    double flops = 0;
    for (BlockRun run : runs.get()) {
      flops += run.flops();
    }
    return flops;
  }

  public double bytes() {
    double bytes = 0;
    for (BlockRun run : runs.get()) {
      bytes += run.bytes();
    }
    return bytes;
  }

  /** Factors a matrix of the analysed pattern. What the factors keep belongs to {@code scope}. */
  public Factors factor(
      CompressedRows a, double threshold, Scope scope, ProgressListener listener) {
    requireFeasible();
    long capacity = scope.backend().memory().capacityBytes();
    if (bytes() > (double) capacity) {
      String where = "the " + scope.backend().name() + " backend";
      throw new InsufficientMemoryException(description(), bytes(), where, capacity);
    }
    double[] scales = pivots.rowScales(a, threshold);
    CompressedRows scaled = PlannedPivots.scaleRows(a, scales);
    Slices slices = new Slices(scaled);
    Progress progress = new Progress(listener, "factor");
    List<BlockTriangularFactors.Part> parts = new ArrayList<>();
    double total = flops() + a.rows();
    double done = 0;
    for (BlockRun run : runs.get()) {
      double before = done;
      double share = (run.flops() + run.rows.length) / total;
      ProgressListener part = (phase, fraction) -> progress.reached(before + share * fraction);
      Factors inverse = run.factor(slices, threshold, scope, new Progress(part, "factor"));
      parts.add(new BlockTriangularFactors.Part(run.rows, run.columns, inverse));
      done += share;
    }
    progress.reached(1);
    return new BlockTriangularFactors(scaled, scales, parts, scope);
  }

  /** Factors on the host alone, for solves with sparse right-hand sides. */
  public HostFactors factorOnHost(CompressedRows a, double threshold, ProgressListener listener) {
    OrderedBlocks all = by(Path.LEFT_LOOKING).requireFeasible();
    LeftLookingRun run = new LeftLookingRun(all, 0, all.count(), TriangularSchedule.LEVELS);
    double[] scales = pivots.rowScales(a, threshold);
    Progress progress = new Progress(listener, "factor");
    GilbertPeierls lu =
        run.eliminate(new Slices(PlannedPivots.scaleRows(a, scales)), threshold, progress);
    progress.reached(1);
    return new HostFactors(new Substitutions(lu), run, scales);
  }

  private OrderedBlocks requireFeasible() {
    if (blocks == null) {
      throw new SingularMatrixException(pivots.pairs.firstFreeColumn());
    }
    double onHost = 0;
    for (BlockRun run : runs.get()) {
      onHost += run instanceof LeftLookingRun ? run.bytes() : 0;
    }
    Heap.requireRoom(description(), onHost);
    return blocks;
  }

  private String description() {
    return "a sparse LU factorization with " + nonzeros() + " entries";
  }
}
