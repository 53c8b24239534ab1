package dev.echelon.kernels.reference;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.batched.BatchFactors;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;
import dev.echelon.kernels.batched.BatchedKernels;
import dev.echelon.kernels.host.HostBlock;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.host.HostResource;
import dev.echelon.kernels.internal.BatchShapes;
import dev.echelon.kernels.internal.Shapes;
import java.util.ArrayList;
import java.util.List;

/** The batched kernels, one system and one right-hand side at a time. */
final class ReferenceBatchedKernels implements BatchedKernels {
  /** Where a solve gets the factors of system s. */
  private interface FactorSource {
    SystemFactors of(int s, BatchSystem a);
  }

  @Override
  public BatchFactors factor(BatchMethod method, Operand a) {
    Shapes.require(a, method.entries(), a.cols());
    try {
      return new StoredFactors(method, factorEach(method, HostBlock.of(a), a.cols()));
    } catch (OutOfMemoryError e) {
      throw heapIsFull(method, a.cols(), e);
    }
  }

  private static List<SystemFactors> factorEach(BatchMethod method, HostBlock a, int count) {
    List<SystemFactors> factors = new ArrayList<>();
    for (int s = 0; s < count; s++) {
      factors.add(SystemFactors.of(system(method, a, s)));
    }
    return factors;
  }

  @Override
  public void substitute(BatchFactors factors, Operand x) {
    List<SystemFactors> stored = contentsOf(factors);
    BatchMethod method = factors.method();
    int rightHandSides = BatchShapes.rightHandSides(method, stored.size(), x);
    VectorSets xs = new VectorSets(HostBlock.of(x), method.order(), rightHandSides);
    for (int s = 0; s < stored.size(); s++) {
      for (int j = 0; j < rightHandSides; j++) {
        xs.set(s, j, stored.get(s).solve(xs.get(s, j)));
      }
    }
  }

  @Override
  public void solve(BatchFactors factors, Block a, Block b, Block x, Block report) {
    List<SystemFactors> stored = contentsOf(factors);
    solveEach(factors.method(), stored.size(), (s, matrix) -> stored.get(s), a, b, x, report);
  }

  @Override
  public void solve(BatchMethod method, Block a, Block b, Block x, Block report) {
    solveEach(method, a.cols(), (s, matrix) -> SystemFactors.of(matrix), a, b, x, report);
  }

  private static void solveEach(
      BatchMethod method, int count, FactorSource source, Block a, Block b, Block x, Block report) {
    int rightHandSides = BatchShapes.solve(method, count, a, b, x, report);
    HostBlock as = HostBlock.of(a);
    VectorSets bs = new VectorSets(HostBlock.of(b), method.order(), rightHandSides);
    VectorSets xs = new VectorSets(HostBlock.of(x), method.order(), rightHandSides);
    HostBlock reports = HostBlock.of(report);
    try {
      for (int s = 0; s < count; s++) {
        BatchSystem matrix = system(method, as, s);
        solveOne(s, matrix, source.of(s, matrix), bs, xs, reports);
      }
    } catch (OutOfMemoryError e) {
      throw heapIsFull(method, 1, e);
    }
  }

  private static void solveOne(
      int s, BatchSystem a, SystemFactors factors, VectorSets bs, VectorSets xs, HostBlock report) {
    int outcome = factors.outcome();
    int steps = 0;
    for (int j = 0; j < bs.perSystem(); j++) {
      double[] b = bs.get(s, j);
      double[] x;
      if (a.method.iteration().isPresent()) {
        var iteration = new SystemIteration(a, factors, a.method.iteration().get());
        x = iteration.solve(b);
        outcome = outcome == BatchReport.FINISHED ? iteration.outcome() : outcome;
        steps = Math.max(steps, iteration.steps());
      } else {
        x = factors.solve(b);
      }
      xs.set(s, j, x);
      report.set(BatchReport.residualNorm(j), s, Vectors.largestMagnitude(a.residual(b, x)));
      report.set(BatchReport.solutionNorm(j), s, Vectors.largestMagnitude(x));
      report.set(BatchReport.rightHandSideNorm(j), s, Vectors.largestMagnitude(b));
    }
    report.set(BatchReport.OUTCOME, s, outcome);
    report.set(BatchReport.STEPS, s, steps);
    report.set(BatchReport.MATRIX_NORM, s, a.norm());
  }

  @Override
  public void multiply(int m, int k, int n, Block a, Block b, Block c) {
    BatchShapes.product(m, k, n, a, b, c);
    HostBlock as = HostBlock.of(a);
    HostBlock bs = HostBlock.of(b);
    HostBlock cs = HostBlock.of(c);
    for (int s = 0; s < c.cols(); s++) {
      for (int i = 0; i < m; i++) {
        for (int j = 0; j < n; j++) {
          double sum = 0;
          for (int p = 0; p < k; p++) {
            sum += as.get(i * k + p, s) * bs.get(p * n + j, s);
          }
          cs.set(i * n + j, s, sum);
        }
      }
    }
  }

  private static BatchSystem system(BatchMethod method, HostBlock a, int s) {
    return new BatchSystem(method, new VectorSets(a, method.entries(), 1).get(s, 0));
  }

  private static RuntimeException heapIsFull(BatchMethod method, int count, OutOfMemoryError e) {
    int entries = method.factors().map(f -> f.factors().entries()).orElse(method.entries());
    return HostMemory.heapIsFull(
        "factoring this batch", (double) entries * count * Double.BYTES, e);
  }

  private static List<SystemFactors> contentsOf(BatchFactors factors) {
    if (factors instanceof StoredFactors ours) {
      return ours.contents();
    }
    throw HostResource.foreign();
  }

  /** An operand whose column s holds the vectors of system s, as a matrix that lies row by row. */
  private record VectorSets(HostBlock block, int length, int perSystem) {
    double[] get(int s, int j) {
      double[] vector = new double[length];
      for (int i = 0; i < length; i++) {
        vector[i] = block.get(i * perSystem + j, s);
      }
      return vector;
    }

    void set(int s, int j, double[] vector) {
      for (int i = 0; i < length; i++) {
        block.set(i * perSystem + j, s, vector[i]);
      }
    }
  }

  private static final class StoredFactors extends HostResource<List<SystemFactors>>
      implements BatchFactors {
    private final BatchMethod method;
    private final int count;

    StoredFactors(BatchMethod method, List<SystemFactors> factors) {
      super(factors);
      this.method = method;
      this.count = factors.size();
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
