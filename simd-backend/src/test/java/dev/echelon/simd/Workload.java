package dev.echelon.simd;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.SparseKernels;
import dev.echelon.kernels.SparsePlan;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.kernels.TriangularPlan;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.simd.loops.BlockSizes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Calls of every kernel, large enough to cross each block size and to be shared among threads. All
 * write to one output, and their inputs are well conditioned.
 */
public final class Workload {
  private static final int ORDER = BlockSizes.BLOCK + 45;
  private static final int BLOCK_ROWS = BlockSizes.PACKED_A / BlockSizes.BLOCK;
  private static final int BLOCK_COLS = BlockSizes.PACKED_B / BlockSizes.BLOCK;
  private static final int GRID = 43;
  private static final int LONG = GRID * GRID * GRID;

  private final Backend backend;
  private final int offset;
  private final Random random = new Random(7);
  private final Block start;
  private final Block output;
  final Map<String, Runnable> calls = new LinkedHashMap<>();

  /** Every operand starts {@code offset} entries into its buffer. */
  Workload(Backend backend, int offset) {
    this.backend = backend;
    this.offset = offset;
    start = random((BLOCK_ROWS + 5) * (BLOCK_COLS + 11), 1, 1);
    output = random(start.rows(), 1, 1);
    addProducts(backend.dense());
    addTriangles(backend.dense());
    addPanels(backend.dense());
    addVectors(backend.vectors());
    addSparse(backend.sparse(), "stencil", stencil(false));
    addSparse(backend.sparse(), "ragged", stencil(true));
    addSparse(backend.sparse(), "wide", nineDiagonals());
  }

  /** Gives the output its first contents again. */
  void reset() {
    backend.vectors().copy(start, output);
  }

  double[] resultOf(String call) {
    reset();
    calls.get(call).run();
    return backend.memory().read(output);
  }

  private void addProducts(DenseKernels dense) {
    Block a = random(ORDER, ORDER, 1);
    Block wide = random(9, BLOCK_COLS + 11, 1);
    Block tall = random(BLOCK_ROWS + 5, 9, 1);
    Block c = out(ORDER, ORDER);
    calls.put("gemm", () -> dense.gemm(0.7, a, a.transposed(), -1.3, c));
    calls.put(
        "short gemm", () -> dense.gemm(1, a.columnRange(0, 29).transposed(), a, 0, out(29, ORDER)));
    Block wideOutput = out(tall.rows(), wide.cols());
    calls.put("wide gemm", () -> dense.gemm(1, tall, wide, 1, wideOutput));
    Block deep = random(BLOCK_ROWS + 5, 2 * BlockSizes.DEPTH + 1, 1);
    Block square = out(deep.rows(), deep.rows());
    calls.put("deep gemm", () -> dense.gemm(1, deep, deep.transposed(), 0.5, square));
    calls.put("gemv", () -> dense.gemv(2, a, a.column(1), 3, out(ORDER, 1)));
    calls.put(
        "transposed gemv", () -> dense.gemv(2, a.transposed(), a.column(1), 3, out(ORDER, 1)));
    calls.put("transpose", () -> dense.transpose(a, c));
    for (Triangle triangle : Triangle.values()) {
      calls.put("syrk " + triangle, () -> dense.syrk(-1, a, 0.5, c, triangle));
    }
  }

  private void addTriangles(DenseKernels dense) {
    Block a = random(ORDER, ORDER, 1.0 / ORDER);
    backend.vectors().fill(1.1, a.diagonal());
    for (Triangular t :
        List.of(a.lower(), a.unitLower().transposed(), a.upper(), a.upper().transposed())) {
      String name = " " + t.triangle() + (t.isTransposed() ? " transposed" : "");
      calls.put("one trsm" + name, () -> dense.trsm(Side.LEFT, 1, t, out(ORDER, 1)));
      for (Side side : Side.values()) {
        Block b = side == Side.LEFT ? out(ORDER, 53) : out(53, ORDER);
        calls.put("trsm " + side + name, () -> dense.trsm(side, 1, t, b));
        calls.put("trmm " + side + name, () -> dense.trmm(side, 1, t, b));
      }
    }
  }

  private void addPanels(DenseKernels dense) {
    Indices pivots = Indices.of(backend.memory().allocateIndices(13));
    Indices exchanges = Indices.of(backend.memory().share(random.ints(99, 0, ORDER).toArray()));
    Block t = random(13, 13, 1);
    calls.put("lu", () -> dense.luPanel(out(1500, 13), pivots));
    calls.put("qr", () -> dense.qrPanel(out(1500, 13), t));
    calls.put("swap", () -> dense.swapRows(exchanges, out(ORDER, ORDER)));
  }

  private void addVectors(VectorKernels vectors) {
    Block v = random(LONG, 5, 1);
    Block x = v.column(0);
    Block y = out(LONG, 2).column(0);
    Block z = out(LONG, 2).column(1);
    Block s = output.entry(2 * LONG, 0);
    calls.put(
        "combine",
        () -> vectors.combine(0.3, v.columnRange(0, 2), 0.7, v.columnRange(1, 3), out(LONG, 2)));
    calls.put("scale", () -> vectors.scale(0.3, x, y));
    calls.put("multiDot", () -> vectors.multiDot(v, x, out(5, 1)));
    calls.put("multiAxpy", () -> vectors.multiAxpy(0.3, v, x.rowRange(0, 5), y));
    calls.put(
        "reduceResidual", () -> vectors.reduceResidual(v.entry(0, 0), v.entry(1, 0), x, y, s));
    calls.put("scaleRowsDot", () -> vectors.scaleRowsDot(x, v.column(1), y, s));
    calls.put("stepAndTurn", () -> vectors.stepAndTurn(0.3, y, z, 0.7, x));
    for (Norm norm : Norm.values()) {
      calls.put("norm " + norm, () -> vectors.norms(norm, v, out(5, 1)));
    }
  }

  private void addSparse(SparseKernels sparse, String name, CompressedRows a) {
    SparsePlan plan = sparse.prepare(a);
    TriangularPlan t = sparse.prepareTriangular(a, Triangle.LOWER, Diagonal.STORED);
    TriangularPlan unit = sparse.prepareTriangular(a, Triangle.UPPER, Diagonal.UNIT);
    Block x = random(LONG, 2, 1);
    Block y = out(LONG, 1);
    calls.put(name + " spmm", () -> sparse.multiply(2, plan, x, 3, out(LONG, 2)));
    calls.put(name + " transposed", () -> sparse.multiplyTransposed(1, plan, x.column(0), 0, y));
    calls.put(name + " dot", () -> sparse.multiplyDot(plan, x.column(0), y, output.entry(LONG, 0)));
    calls.put(name + " solve", () -> sparse.solve(t, y, y));
    calls.put(name + " unit solve", () -> sparse.solve(unit, x.column(0), y));
    calls.put(name + " transposed solve", () -> sparse.solveTransposed(t, x, out(LONG, 2)));
  }

  /** The 7-point pattern on a cube, with most of the neighbours missing if it is ragged. */
  public static CompressedRows stencil(boolean ragged) {
    Random random = new Random(5);
    int[] starts = new int[LONG + 1];
    int[] columns = new int[7 * LONG];
    double[] values = new double[7 * LONG];
    int k = 0;
    for (int i = 0; i < LONG; i++) {
      for (int step : new int[] {-GRID * GRID, -GRID, -1, 0, 1, GRID, GRID * GRID}) {
        int neighbour = step == 0 ? 0 : i / Math.abs(step) % GRID + Integer.signum(step);
        if (neighbour >= 0
            && neighbour < GRID
            && (step == 0 || !ragged || random.nextInt(3) == 0)) {
          columns[k] = i + step;
          values[k++] = step == 0 ? 1.1 : random.nextDouble() / 6;
        }
      }
      starts[i + 1] = k;
    }
    return CompressedRows.wrap(LONG, LONG, starts, columns, values);
  }

  /** More diagonals than one pass takes. */
  private static CompressedRows nineDiagonals() {
    Random random = new Random(6);
    int[] starts = new int[LONG + 1];
    int[] columns = new int[9 * LONG];
    double[] values = new double[9 * LONG];
    for (int i = 0, k = 0; i < LONG; starts[++i] = k) {
      for (int j = Math.max(0, i - 4); j <= Math.min(LONG - 1, i + 4); j++) {
        columns[k] = j;
        values[k++] = i == j ? 1.1 : random.nextDouble() / 8;
      }
    }
    return CompressedRows.wrap(LONG, LONG, starts, columns, values);
  }

  private Block out(int rows, int cols) {
    return Block.of(output.buffer(), offset, rows, cols, rows);
  }

  private Block random(int rows, int cols, double size) {
    Block block =
        Block.of(backend.memory().allocate(offset + rows * cols), offset, rows, cols, rows);
    backend.memory().write(random.doubles(block.size(), -size, size).toArray(), 0, block);
    return block;
  }
}
