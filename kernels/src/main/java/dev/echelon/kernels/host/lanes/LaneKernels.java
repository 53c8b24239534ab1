package dev.echelon.kernels.host.lanes;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.batched.BatchFactors;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchedKernels;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.host.HostResource;
import dev.echelon.kernels.internal.BatchShapes;
import dev.echelon.kernels.internal.Shapes;

/**
 * The batched kernels on the heap, for groups of systems that each fill a set of {@link Lanes}. A
 * subclass brings the vectors and the threads.
 */
public abstract class LaneKernels implements BatchedKernels {
  /** Work on the groups from one index up to another, in lanes that nobody else is using. */
  protected interface GroupTask {
    /** Does the work. */
    void run(Lanes lanes, int from, int to);
  }

  /** Keeps no state. */
  protected LaneKernels() {}

  /** The systems in a group, for matrices of that many entries; it must depend on nothing else. */
  protected abstract int width(long entries, boolean dense);

  /** Covers the groups with tasks. A system has about that many entries. */
  protected abstract void forGroups(int groups, int width, long entries, GroupTask task);

  private int widthFor(BatchMethod method) {
    boolean dense =
        method.kind() != BatchMethod.Kind.BAND && method.kind() != BatchMethod.Kind.SPARSE;
    return width(size(method), dense);
  }

  private static long size(BatchMethod method) {
    return Math.max(method.entries(), method.factors().map(f -> f.sources().length).orElse(0));
  }

  private static int groups(int count, int width) {
    return count == 0 ? 0 : (count - 1) / width + 1;
  }

  private void run(int count, int width, long entries, GroupTask task) {
    try {
      if (count > 0) {
        forGroups(groups(count, width), width, entries, task);
      }
    } catch (OutOfMemoryError e) {
      throw HostMemory.heapIsFull(
          "factoring this batch", (double) entries * count * Double.BYTES, e);
    }
  }

  @Override
  public final BatchFactors factor(BatchMethod method, Operand a) {
    Shapes.require(a, method.entries(), a.cols());
    SystemColumns as = new SystemColumns(a);
    int width = widthFor(method);
    double[][] saved = new double[groups(a.cols(), width)][];
    run(
        a.cols(),
        width,
        size(method),
        (lanes, from, to) -> {
          LaneSolver solver = new LaneSolver(lanes, method, 0);
          for (int group = from; group < to; group++) {
            solver.matrix.load(as, group);
            solver.factors.factor(solver.matrix);
            saved[group] = solver.factors.save();
          }
        });
    return new Saved(method, a.cols(), width, saved);
  }

  @Override
  public final void substitute(BatchFactors factors, Operand x) {
    Saved ours = own(factors);
    double[][] saved = ours.contents();
    int rightHandSides = BatchShapes.rightHandSides(ours.method, ours.count, x);
    SystemColumns xs = new SystemColumns(x);
    run(
        ours.count,
        ours.width,
        size(ours.method) * rightHandSides,
        (lanes, from, to) -> {
          LaneSolver solver = new LaneSolver(lanes, ours.method, rightHandSides);
          for (int group = from; group < to; group++) {
            solver.factors.restore(saved[group]);
            solver.substitute(xs, group);
          }
        });
  }

  @Override
  public final void solve(BatchFactors factors, Block a, Block b, Block x, Block report) {
    Saved ours = own(factors);
    double[][] saved = ours.contents();
    Preparation restore = (solver, group) -> solver.factors.restore(saved[group]);
    solve(ours.method, ours.count, ours.width, restore, a, b, x, report);
  }

  @Override
  public final void solve(BatchMethod method, Block a, Block b, Block x, Block report) {
    Preparation factor = (solver, group) -> solver.factors.factor(solver.matrix);
    solve(method, a.cols(), widthFor(method), factor, a, b, x, report);
  }

  /** Puts a group's factors in place. */
  private interface Preparation {
    void run(LaneSolver solver, int group);
  }

  private void solve(
      BatchMethod method,
      int count,
      int width,
      Preparation preparation,
      Block a,
      Block b,
      Block x,
      Block report) {
    int rightHandSides = BatchShapes.solve(method, count, a, b, x, report);
    SystemColumns as = new SystemColumns(a);
    SystemColumns bs = new SystemColumns(b);
    SystemColumns xs = new SystemColumns(x);
    SystemColumns reports = new SystemColumns(report);
    run(
        count,
        width,
        size(method) * Math.max(1, rightHandSides),
        (lanes, from, to) -> {
          LaneSolver solver = new LaneSolver(lanes, method, rightHandSides);
          for (int group = from; group < to; group++) {
            solver.matrix.load(as, group);
            preparation.run(solver, group);
            solver.solve(bs, xs, reports, group);
          }
        });
  }

  @Override
  public final void multiply(int m, int k, int n, Block a, Block b, Block c) {
    BatchShapes.product(m, k, n, a, b, c);
    SystemColumns as = new SystemColumns(a);
    SystemColumns bs = new SystemColumns(b);
    SystemColumns cs = new SystemColumns(c);
    long entries = (long) a.rows() + b.rows() + c.rows();
    run(
        c.cols(),
        width(entries, true),
        entries,
        (lanes, from, to) -> {
          LaneProduct product = new LaneProduct(lanes, m, k, n);
          for (int group = from; group < to; group++) {
            product.multiply(as, bs, cs, group);
          }
        });
  }

  private static Saved own(BatchFactors factors) {
    if (factors instanceof Saved saved) {
      return saved;
    }
    throw HostResource.foreign();
  }

  /** Each group's factors, as they lay in its lanes. */
  private static final class Saved extends HostResource<double[][]> implements BatchFactors {
    private final BatchMethod method;
    private final int count;
    private final int width;

    Saved(BatchMethod method, int count, int width, double[][] groups) {
      super(groups);
      this.method = method;
      this.count = count;
      this.width = width;
    }

    @Override
    public BatchMethod method() {
      return method;
    }

    @Override
    public int count() {
      return count;
    }
  }
}
