package dev.echelon.cuda.internal.kernels;

import dev.echelon.cuda.internal.api.Grid;
import dev.echelon.cuda.internal.device.DeviceResource;
import dev.echelon.cuda.internal.device.Kernel;
import dev.echelon.cuda.internal.device.WorkQueue;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.batched.BatchFactors;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchedKernels;
import dev.echelon.kernels.internal.BatchShapes;
import dev.echelon.kernels.internal.Shapes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The batched kernels, one launch each, however many systems and steps there are. */
public final class CudaBatchedKernels implements BatchedKernels {
  private static final String FILE = "batch.cu";
  private static final Kernel FACTOR = new Kernel(FILE, "batchFactor");
  private static final Kernel SUBSTITUTE = new Kernel(FILE, "batchSubstitute");
  private static final Kernel SOLVE = new Kernel(FILE, "batchSolve");
  private static final Kernel ITERATE = new Kernel(FILE, "batchIterate");
  private static final Kernel MULTIPLY = new Kernel(FILE, "batchMultiply");

  /** With workspaces in global memory, only as many teams run as fit this many doubles. */
  private static final long SCRATCH_DOUBLES = 1 << 24;

  private final Backend backend;
  private final WorkQueue queue;
  private final Supplier<List<Backend>> peers;

  /** The kernels of a backend in its queue. The peers are asked for at first need. */
  public CudaBatchedKernels(Backend backend, WorkQueue queue, Supplier<List<Backend>> peers) {
    this.backend = backend;
    this.queue = queue;
    this.peers = peers;
  }

  @Override
  public BatchFactors factor(BatchMethod method, Operand a) {
    Shapes.require(a, method.entries(), a.cols());
    queue.requireOwn(a);
    BatchLayout layout = new BatchLayout(method);
    try (Scope scope = new Scope(backend)) {
      Block values = scope.allocate(clamp(layout.factorLength()), a.cols());
      Indices pattern = scope.share(layout.pattern());
      launch(FACTOR, layout, pattern, values, a.cols(), a);
      return queue.track(new Stored(queue, layout, pattern, values, scope.transfer()));
    }
  }

  @Override
  public void substitute(BatchFactors factors, Operand x) {
    Stored stored = queue.own(factors, Stored.class);
    int rightHandSides = BatchShapes.rightHandSides(stored.method(), stored.count(), x);
    launch(
        SUBSTITUTE,
        stored.layout,
        stored.pattern,
        stored.values,
        stored.count(),
        rightHandSides,
        x);
  }

  @Override
  public void solve(BatchFactors factors, Block a, Block b, Block x, Block report) {
    Stored stored = queue.own(factors, Stored.class);
    solve(stored.layout, stored.pattern, stored.values, a, b, x, report);
  }

  @Override
  public void solve(BatchMethod method, Block a, Block b, Block x, Block report) {
    BatchLayout layout = new BatchLayout(method);
    try (Scope scope = new Scope(backend)) {
      solve(layout, scope.share(layout.pattern()), null, a, b, x, report);
    }
  }

  private void solve(
      BatchLayout layout,
      Indices pattern,
      @Nullable Block factors,
      Block a,
      Block b,
      Block x,
      Block report) {
    BatchMethod method = layout.method();
    int count = factors == null ? a.cols() : factors.cols();
    int rightHandSides = BatchShapes.solve(method, count, a, b, x, report);
    if (method.iteration().isEmpty()) {
      launch(SOLVE, layout, pattern, factors, count, rightHandSides, a, b, x, report);
    } else {
      Object settings = layout.settings(method.iteration().get());
      launch(ITERATE, layout, pattern, factors, count, rightHandSides, a, b, x, report, settings);
    }
  }

  /** Puts the workspaces in shared memory if those of at least a warp's teams fit there. */
  private void launch(
      Kernel kernel,
      BatchLayout layout,
      Indices pattern,
      @Nullable Block factors,
      int systems,
      Object... operands) {
    int size = layout.teamSize();
    int workspace = clamp(layout.vectorLength() + (factors == null ? layout.factorLength() : 0));
    int fewestTeams = Math.max(1, Grid.WARP / size);
    int fitting = BatchLayout.SHARED_DOUBLES / workspace / fewestTeams * fewestTeams;
    int teams =
        fitting == 0
            ? Math.min(fewestTeams, Math.max(1, systems))
            : Math.min(fitting, Grid.MAX_THREADS / size);
    int sharedBytes = fitting == 0 ? 0 : teams * workspace * Double.BYTES;
    int blocks = Grid.pieces(systems, teams);
    try (Scope scope = new Scope(backend)) {
      long scratch = 0;
      if (fitting == 0) {
        long room = Math.min(SCRATCH_DOUBLES, queue.gpu().memoryBytes() / Double.BYTES / 8);
        blocks = (int) Math.min(blocks, Math.max(1, room / workspace / teams));
        scratch = queue.address(scope.allocate(workspace, blocks * teams));
      }
      long stored = factors == null ? 0 : queue.address(factors);
      List<Object> arguments = new ArrayList<>();
      arguments.add(layout);
      arguments.add(
          new BatchLayout.Teams(scratch, stored, queue.address(pattern), size, workspace, systems));
      Collections.addAll(arguments, operands);
      queue.launch(kernel, new Grid(blocks, 1, teams * size, 1, sharedBytes), arguments.toArray());
    }
  }

  /** A length beyond an int is then refused by the allocation. */
  private static int clamp(long length) {
    return (int) Math.min(length, Integer.MAX_VALUE);
  }

  @Override
  public void multiply(int m, int k, int n, Block a, Block b, Block c) {
    BatchShapes.product(m, k, n, a, b, c);
    queue.launch(MULTIPLY, Grid.overEntries(c.rows(), c.cols()), m, k, n, c.cols(), a, b, c);
  }

  @Override
  public List<Backend> peers() {
    return peers.get();
  }

  private static final class Stored extends DeviceResource implements BatchFactors {
    private final BatchLayout layout;
    private final Indices pattern;
    private final Block values;
    private final Scope owned;

    Stored(WorkQueue queue, BatchLayout layout, Indices pattern, Block values, Scope owned) {
      super(queue);
      this.layout = layout;
      this.pattern = pattern;
      this.values = values;
      this.owned = owned;
    }

    @Override
    public BatchMethod method() {
      return layout.method();
    }

    @Override
    public int count() {
      return values.cols();
    }

    @Override
    protected void release() {
      owned.close();
    }
  }
}
