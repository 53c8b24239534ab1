package dev.echelon.simd.vectors;

import static dev.echelon.kernels.host.HostMemory.array;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.kernels.internal.Shapes;
import dev.echelon.simd.loops.ArrayLoops;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.loops.SerialBlas;
import dev.echelon.simd.threads.Team;
import java.util.Arrays;

/**
 * The vector kernels. A fused kernel does all its steps on one chunk while that is in the
 * first-level cache, so each operand crosses the memory bus once.
 */
public final class SimdVectorKernels implements VectorKernels {
  private final ChunkedPasses chunks;
  private final Gemv gemv;

  public SimdVectorKernels(Team team) {
    chunks = new ChunkedPasses(team);
    gemv = new Gemv(team);
  }

  @Override
  public void fill(double value, Block y) {
    double[] ys = array(y);
    chunks.forPieces(
        y, (i, j, n) -> Arrays.fill(ys, y.position(i, j), y.position(i, j) + n, value));
  }

  @Override
  public void copy(Block x, Block y) {
    scale(1, x, y);
  }

  @Override
  public void combine(double alpha, Block x, double beta, Block y, Block z) {
    Shapes.same(x, y);
    Shapes.same(x, z);
    double[] xs = array(x);
    double[] ys = array(y);
    double[] zs = array(z);
    chunks.forPieces(
        z,
        (i, j, n) ->
            SerialBlas.combine(
                n, alpha, xs, x.position(i, j), beta, ys, y.position(i, j), zs, z.position(i, j)));
  }

  @Override
  public void absolute(Block x, Block y) {
    Shapes.same(x, y);
    double[] xs = array(x);
    double[] ys = array(y);
    chunks.forPieces(
        y,
        (i, j, n) -> {
          for (int k = 0, from = x.position(i, j), to = y.position(i, j); k < n; k++) {
            ys[to + k] = Math.abs(xs[from + k]);
          }
        });
  }

  @Override
  public void scaleRows(Block d, Block x, Block y) {
    Shapes.rowScaling(d, x, y);
    double[] ds = array(d);
    double[] xs = array(x);
    double[] ys = array(y);
    chunks.forPieces(
        y,
        (i, j, n) ->
            ArrayLoops.MULTIPLY
                .loops(n)
                .multiply(n, ds, d.offset() + i, xs, x.position(i, j), ys, y.position(i, j)));
  }

  @Override
  public void gatherRows(Indices rows, Block x, Block y) {
    Shapes.indexedRows(rows, y, x);
    int[] index = array(rows);
    double[] xs = array(x);
    double[] ys = array(y);
    chunks.forPieces(
        y,
        (i, j, n) -> {
          int from = x.position(0, j);
          int to = y.position(i, j);
          for (int k = 0, first = rows.offset() + i; k < n; k++) {
            ys[to + k] = xs[from + index[first + k]];
          }
        });
  }

  @Override
  public void scatterRows(Indices rows, Block x, Block y) {
    Shapes.indexedRows(rows, x, y);
    int[] index = array(rows);
    double[] xs = array(x);
    double[] ys = array(y);
    chunks.forPieces(
        x,
        (i, j, n) -> {
          int from = x.position(i, j);
          int to = y.position(0, j);
          for (int k = 0, first = rows.offset() + i; k < n; k++) {
            ys[to + index[first + k]] = xs[from + k];
          }
        });
  }

  @Override
  public void norms(Norm norm, Block x, Block result) {
    Shapes.require(result, x.cols(), 1);
    double[] xs = array(x);
    double[] results = array(result);
    double[] parts = chunks.reduce(x, (i, j, n) -> partOfNorm(norm, n, xs, x.position(i, j)));
    int count = BlockSizes.pieces(x.rows(), BlockSizes.CHUNK);
    for (int j = 0; j < x.cols(); j++) {
      results[result.offset() + j] =
          switch (norm) {
            case ONE -> ChunkedPasses.total(parts, j * count, count, 1);
            case TWO ->
                SerialBlas.length(
                    ChunkedPasses.total(parts, j * count, count, 1),
                    x.rows(),
                    xs,
                    x.position(0, j));
            case INFINITY -> SerialBlas.largestMagnitude(count, parts, j * count);
          };
    }
  }

  private static double partOfNorm(Norm norm, int n, double[] x, int at) {
    return switch (norm) {
      case ONE -> SerialBlas.sumOfMagnitudes(n, x, at);
      case TWO -> SerialBlas.dot(n, x, at, x, at);
      case INFINITY -> SerialBlas.largestMagnitude(n, x, at);
    };
  }

  @Override
  public void multiDot(Block v, Block w, Block result) {
    Shapes.vectorProduct(v.transposed(), w, result);
    gemv.multiply(1, v.transposed(), w, 0, result);
  }

  @Override
  public void multiAxpy(double alpha, Block v, Block c, Block w) {
    Shapes.vectorProduct(v, c, w);
    gemv.multiply(alpha, v, c, 1, w);
  }

  @Override
  public void reduceResidual(
      Block numerator, Block denominator, Block q, Block r, Block squaredNorm) {
    Shapes.scalar(numerator);
    Shapes.scalar(denominator);
    Shapes.scalar(squaredNorm);
    Shapes.vectors(q, r);
    double step = array(numerator)[numerator.offset()] / array(denominator)[denominator.offset()];
    double[] qs = array(q);
    double[] rs = array(r);
    array(squaredNorm)[squaredNorm.offset()] =
        chunks.sum(
            r,
            (i, j, n) -> {
              int at = r.offset() + i;
              SerialBlas.combine(n, -step, qs, q.offset() + i, 1, rs, at, rs, at);
              return SerialBlas.dot(n, rs, at, rs, at);
            });
  }

  @Override
  public void scaleRowsDot(Block d, Block r, Block z, Block result) {
    Shapes.vectors(d, r);
    Shapes.vectors(r, z);
    Shapes.scalar(result);
    double[] ds = array(d);
    double[] rs = array(r);
    double[] zs = array(z);
    array(result)[result.offset()] =
        chunks.sum(
            z,
            (i, j, n) -> {
              int rAt = r.offset() + i;
              int zAt = z.offset() + i;
              ArrayLoops.MULTIPLY.loops(n).multiply(n, ds, d.offset() + i, rs, rAt, zs, zAt);
              return SerialBlas.dot(n, rs, rAt, zs, zAt);
            });
  }

  @Override
  public void stepAndTurn(double alpha, Block p, Block x, double beta, Block z) {
    Shapes.vectors(p, x);
    Shapes.vectors(p, z);
    double[] ps = array(p);
    double[] xs = array(x);
    double[] zs = array(z);
    chunks.forPieces(
        p,
        (i, j, n) ->
            ArrayLoops.STEP_AND_TURN
                .loops(n)
                .stepAndTurn(
                    n, alpha, ps, p.offset() + i, xs, x.offset() + i, beta, zs, z.offset() + i));
  }
}
