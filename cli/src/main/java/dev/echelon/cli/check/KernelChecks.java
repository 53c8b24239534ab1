package dev.echelon.cli.check;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.SparsePlan;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.TriangularPlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The vector, dense and sparse kernels, at sizes on both sides of those where a backend changes its
 * method.
 */
final class KernelChecks {
  private static final int LONG = 5003;

  private KernelChecks() {}

  static List<BackendCheck> all() {
    return List.of(
        BackendCheck.ofKernels("vector updates", KernelChecks::updates),
        BackendCheck.ofKernels("gather and scatter", KernelChecks::permutations),
        BackendCheck.ofKernels("norms and dots", KernelChecks::reductions),
        BackendCheck.ofKernels("fused iteration steps", KernelChecks::fusedSteps),
        BackendCheck.ofKernels("dense products", KernelChecks::products),
        BackendCheck.ofKernels("dense triangles", KernelChecks::triangles),
        BackendCheck.ofKernels("lists of products", ProductListChecks::outputs),
        BackendCheck.ofKernels("panels and row swaps", KernelChecks::panels),
        BackendCheck.ofKernels("sparse products", KernelChecks::sparseProducts),
        BackendCheck.ofKernels("sparse triangles", KernelChecks::sparseTriangles));
  }

  private static List<Block> updates(CheckOperands on) {
    Block x = on.random(LONG, 3);
    Block y = on.output(LONG, 3);
    Block z = on.output(LONG, 3);
    Block w = on.output(LONG, 1);
    on.vectors.fill(0.25, y);
    on.vectors.combine(2, x, -3, y, y);
    on.vectors.absolute(y, y);
    on.vectors.scale(0.5, y, z);
    on.vectors.axpy(-1, x, z);
    on.vectors.scaleRows(x.column(1), z, z);
    on.vectors.copy(x.column(0), w);
    on.vectors.multiAxpy(-2, z, on.random(3, 1), w);
    return List.of(y, z, w);
  }

  private static List<Block> permutations(CheckOperands on) {
    Indices rows = on.scope.share(IntStream.range(0, LONG).map(i -> 7 * i % LONG).toArray());
    Block x = on.random(LONG, 2);
    Block gathered = on.output(LONG, 2);
    Block scattered = on.output(LONG, 2);
    on.vectors.gatherRows(rows, x, gathered);
    on.vectors.scatterRows(rows, x, scattered);
    return List.of(gathered, scattered);
  }

  private static List<Block> reductions(CheckOperands on) {
    Block v = on.random(LONG, 5);
    Block dots = on.output(6, 1);
    on.vectors.multiDot(v, v.column(0), dots.rowRange(0, 5));
    on.vectors.dot(v.column(1), v.column(2), dots.entry(5, 0));
    List<Block> results = new ArrayList<>(List.of(dots));
    Block scaled = on.output(LONG, 5);
    for (double size : new double[] {1e-200, 1, 1e200}) {
      on.vectors.scale(size, v, scaled);
      for (Norm norm : Norm.values()) {
        Block norms = on.output(5, 1);
        on.vectors.norms(norm, scaled, norms);
        results.add(norms);
      }
    }
    return results;
  }

  private static List<Block> fusedSteps(CheckOperands on) {
    Block v = on.random(LONG, 6);
    Block step = on.random(2, 1);
    Block sums = on.output(2, 1);
    on.vectors.reduceResidual(
        step.entry(0, 0), step.entry(1, 0), v.column(0), v.column(1), sums.entry(0, 0));
    on.vectors.scaleRowsDot(v.column(2), v.column(1), v.column(3), sums.entry(1, 0));
    on.vectors.stepAndTurn(0.5, v.column(4), v.column(5), -2, v.column(3));
    return List.of(v, sums);
  }

  private static List<Block> products(CheckOperands on) {
    Block a = on.random(131, 67);
    Block c = on.output(131, 45);
    Block y = on.output(67, 1);
    Block gram = on.random(67, 67);
    Block transpose = on.output(67, 131);
    on.dense.gemm(2, a, on.random(45, 67).transposed(), 0, c);
    on.dense.transpose(a, transpose);
    on.dense.gemm(-1, transpose.transposed(), on.random(67, 45), 0.5, c);
    on.dense.gemv(2, a.transposed(), on.random(131, 1), 0, y);
    on.dense.syrk(-1, a.transposed(), 0.5, gram, Triangle.LOWER);
    return List.of(c, y, gram, transpose);
  }

  private static List<Block> triangles(CheckOperands on) {
    int n = 70;
    Block a = on.dominant(n);
    List<Block> results = new ArrayList<>();
    for (Triangular t : List.of(a.unitLower(), a.upper(), a.lower().transposed())) {
      Block few = on.random(n, 2);
      Block many = on.random(40, n);
      Block full = on.output(n, n);
      on.dense.trsm(Side.LEFT, 2, t, few);
      on.dense.trsm(Side.RIGHT, 1, t, many);
      on.dense.trmm(Side.LEFT, -1, t.transposed(), few);
      on.dense.expand(t, full);
      Collections.addAll(results, few, many, full);
    }
    return results;
  }

  private static List<Block> panels(CheckOperands on) {
    int n = 7;
    List<Block> results = new ArrayList<>();
    for (int m : new int[] {300, 2100}) {
      Block lu = on.random(m, n);
      Block swapped = on.random(m + 1, 2);
      Block qr = on.random(m, n);
      Block t = on.output(n, n);
      Indices pivots = on.scope.allocateIndices(n);
      on.dense.luPanel(lu, pivots);
      on.dense.swapRows(pivots, swapped);
      on.dense.shiftIndices(1, pivots);
      on.dense.unswapRows(pivots, swapped);
      on.dense.qrPanel(qr, t);
      Collections.addAll(results, lu, swapped, qr, t);
    }
    for (int order : new int[] {31, 40}) {
      Block cholesky = on.dominant(order);
      on.dense.choleskyPanel(cholesky);
      results.add(cholesky);
    }
    return results;
  }

  private static List<Block> sparseProducts(CheckOperands on) {
    SparsePlan a = on.scope.own(on.sparse.prepare(on.scattered(LONG)));
    Block x = on.random(LONG, 3);
    Block y = on.output(LONG, 5);
    Block dot = on.output(1, 1);
    on.sparse.multiply(2, a, x, 0, y.columnRange(0, 3));
    on.sparse.multiply(-1, a, x.column(1), 0.5, y.column(0));
    on.sparse.multiplyTransposed(1, a, x.column(0), 0, y.column(3));
    on.sparse.multiplyDot(a, x.column(2), y.column(4), dot);
    return List.of(y, dot);
  }

  private static List<Block> sparseTriangles(CheckOperands on) {
    CompressedRows a = on.scattered(LONG);
    TriangularPlan lower =
        on.scope.own(on.sparse.prepareTriangular(a, Triangle.LOWER, Diagonal.UNIT));
    TriangularPlan upper =
        on.scope.own(on.sparse.prepareTriangular(a, Triangle.UPPER, Diagonal.STORED));
    Block x = on.output(LONG, 2);
    on.sparse.solve(lower, on.random(LONG, 2), x);
    on.sparse.solve(upper, x, x);
    on.sparse.solveTransposed(upper, x.column(1), x.column(1));
    return List.of(x);
  }
}
