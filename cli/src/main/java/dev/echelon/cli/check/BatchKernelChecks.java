package dev.echelon.cli.check;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.batched.BatchFactors;
import dev.echelon.kernels.batched.BatchIteration;
import dev.echelon.kernels.batched.BatchIteration.Recurrence;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchMethod.Kind;
import dev.echelon.kernels.batched.BatchReport;
import dev.echelon.kernels.batched.BatchedKernels;
import dev.echelon.kernels.batched.FactorPattern;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The batched kernels, with no driver to check an answer and solve it again. Their reports are
 * compared too. A report's largest entry is at least ‖A‖, beside which a residual that is only
 * rounding error does not count, and a wrong outcome or number of steps does.
 */
final class BatchKernelChecks {
  private static final int RIGHT_HAND_SIDES = 2;

  /**
   * Rounding can decide at which step an iteration converges, so each is stopped after this many,
   * far short of its tolerance. The iterates must then agree to rounding, which also exposes a
   * wrong preconditioner or recurrence that would converge all the same.
   */
  private static final int STEPS = 3;

  private BatchKernelChecks() {}

  static List<BackendCheck> all() {
    return List.of(
        BackendCheck.ofKernels("batch eliminations", BatchKernelChecks::eliminations),
        BackendCheck.ofKernels("batch iterates", BatchKernelChecks::iterates),
        BackendCheck.ofKernels("batch of products", BatchKernelChecks::products));
  }

  /** The numbers of systems fill no whole number of vectors or warps. */
  private static List<Block> eliminations(CheckOperands on) {
    List<Block> results = new ArrayList<>();
    for (BatchMethod method :
        List.of(
            BatchMethod.dense(Kind.LU, 4),
            BatchMethod.dense(Kind.LU, 19),
            BatchMethod.dense(Kind.CHOLESKY, 40),
            BatchMethod.dense(Kind.LOWER, 9),
            BatchMethod.dense(Kind.UPPER, 9),
            BatchMethod.band(20, 1, 1),
            BatchMethod.band(17, 4, 2))) {
      int count = method.order() < 10 ? 37 : 9;
      results.addAll(solveEveryWay(on, method, on.place(wellConditioned(method, count))));
    }
    SparseMatrix flow = Gallery.convectionDiffusion(4, 5, 3);
    int n = flow.rows();
    int[] order = IntStream.range(0, n).map(i -> 7 * i % n).toArray();
    SparseMatrix allFill = DenseMatrix.of(n, n, (i, j) -> 1).toSparse();
    BatchMethod sparse = BatchMethod.sparse(factorPattern(flow, allFill, order));
    results.addAll(solveEveryWay(on, sparse, on.place(rescaled(flow, 9))));
    return results;
  }

  private static List<Block> iterates(CheckOperands on) {
    SparseMatrix grid = Gallery.poisson2d(6);
    int n = grid.rows();
    int[] natural = IntStream.range(0, n).toArray();
    SparseMatrix diagonal = DenseMatrix.of(n, n, (i, j) -> i == j ? 1 : 0).toSparse();
    FactorPattern jacobi = factorPattern(grid, diagonal, natural);
    FactorPattern ilu0 = factorPattern(grid, grid, natural);
    Block a = on.place(rescaled(grid, 5));
    List<Block> results = new ArrayList<>();
    for (Recurrence recurrence : Recurrence.values()) {
      // GMRES restarts once.
      var iteration = BatchIteration.of(recurrence, STEPS - 1, BackendCheck.RESIDUAL, STEPS);
      results.addAll(solveEveryWay(on, BatchMethod.iterative(jacobi.matrix(), iteration), a));
      results.addAll(solveEveryWay(on, BatchMethod.iterative(jacobi, iteration), a));
      results.addAll(solveEveryWay(on, BatchMethod.iterative(ilu0, iteration), a));
    }
    return results;
  }

  private static List<Block> products(CheckOperands on) {
    Block c = on.output(3 * 5, 37);
    on.scope.backend().batched().multiply(3, 4, 5, on.random(3 * 4, 37), on.random(4 * 5, 37), c);
    return List.of(c);
  }

  /** In one pass, from stored factors, and by substitution alone. */
  private static List<Block> solveEveryWay(CheckOperands on, BatchMethod method, Block a) {
    BatchedKernels kernels = on.scope.backend().batched();
    int count = a.cols();
    int length = method.order() * RIGHT_HAND_SIDES;
    Block b = on.random(length, count);
    Block x = on.output(length, count);
    Block report = on.output(BatchReport.rows(RIGHT_HAND_SIDES), count);
    kernels.solve(method, a, b, x, report);

    BatchFactors factors = on.scope.own(kernels.factor(method, a));
    Block storedX = on.output(length, count);
    Block storedReport = on.output(report.rows(), count);
    kernels.solve(factors, a, b, storedX, storedReport);

    Block substituted = on.random(length, count);
    kernels.substitute(factors, substituted);
    return List.of(x, report, storedX, storedReport, substituted);
  }

  /**
   * Matrices, one to a column, in which one entry outweighs the rest of its row and column. Where
   * the method pivots, those entries lie beside the diagonal, so that it must exchange rows.
   */
  private static DenseMatrix wellConditioned(BatchMethod method, int count) {
    int n = method.order();
    boolean pivots = method.kind() == Kind.LU || method.kind() == Kind.BAND;
    double[][] entries = new double[count][method.entries()];
    for (int s = 0; s < count; s++) {
      for (int i = 0; i < n; i++) {
        int largest = pivots ? Math.min(i ^ 1, n - 1) : i;
        int skew = method.kind() == Kind.CHOLESKY ? 0 : i;
        for (int j = method.firstColumn(i); j < method.endColumn(i); j++) {
          double wave = Math.cos(i * j + skew + s + 1.0);
          entries[s][method.position(i, j)] = j == largest ? 3 + wave : wave / n;
        }
      }
    }
    return DenseMatrix.of(method.entries(), count, (p, s) -> entries[s][p]);
  }

  /**
   * The values of DAD, one system to a column, for diagonals D that differ. They vary along the
   * diagonal, since Jacobi's preconditioner does nothing for a constant one.
   */
  private static DenseMatrix rescaled(SparseMatrix a, int count) {
    double[][] entries = new double[count][];
    for (int s = 0; s < count; s++) {
      double phase = s;
      DoubleStream.Builder values = DoubleStream.builder();
      a.forEachEntry(
          (i, j, value) ->
              values.add((3 + Math.sin(i + phase)) * value * (3 + Math.sin(j + phase)) / 9));
      entries[s] = values.build().toArray();
    }
    return DenseMatrix.of(entries[0].length, count, (p, s) -> entries[s][p]);
  }

  private static FactorPattern factorPattern(SparseMatrix a, SparseMatrix factors, int[] order) {
    return FactorPattern.of(
        CheckOperands.compressed(a), CheckOperands.compressed(factors), order, order);
  }
}
