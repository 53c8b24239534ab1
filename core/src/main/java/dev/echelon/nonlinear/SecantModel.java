package dev.echelon.nonlinear;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Heap;
import dev.echelon.matrix.internal.Norms;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A = JᵀJ + ΣfᵢBᵢ, with each Bᵢ updated so that Bᵢs is the change in ∇fᵢ over the last step s;
 * Brown and Dennis (1971), equations (4) to (6). Column i of one block on the backend holds Bᵢ row
 * by row, so that each sum or product over all i is one kernel.
 */
final class SecantModel implements Model {
  private final Evaluator function;
  private final boolean symmetric;
  private final Scope scope;
  private final Backend backend;
  private @Nullable Block stack;
  private @Nullable Point previous;

  SecantModel(Evaluator function, boolean symmetric, Scope scope) {
    this.function = function;
    this.symmetric = symmetric;
    this.scope = scope;
    this.backend = scope.backend();
  }

  @Override
  public Optional<double[]> correction(Point point) {
    if (stack == null || previous == null) {
      stack = hessians(point);
    } else {
      update(stack, previous, point);
    }
    previous = point;
    int n = point.x.length;
    try (Scope scratch = new Scope(backend)) {
      Block byRows = scratch.allocate(n * n, 1);
      Block sum = scratch.allocate(n, n);
      backend.dense().gemv(1, stack, scratch.share(point.f, point.f.length, 1), 0, byRows);
      backend.dense().transpose(Block.of(byRows.buffer(), n, n), sum);
      return Models.solve(point, backend.memory().take(sum), backend);
    }
  }

  private Block hessians(Point point) {
    int n = point.x.length;
    int m = point.f.length;
    Heap.requireArray("a Hessian for each residual", (double) n * n * m, Double.BYTES);
    double[] values = new double[n * n * m];
    function.hessians(
        point,
        (i, j, k, value) -> {
          values[k + n * (j + n * i)] += value / 2;
          values[symmetric ? j + n * (k + n * i) : k + n * (j + n * i)] += value / 2;
        });
    return scope.upload(values, n * n, m);
  }

  /** With u = s/‖s‖ and rᵢ the miss of Bᵢ per unit step: Bᵢ += rᵢuᵀ, or its symmetric form. */
  private void update(Block b, Point from, Point to) {
    int n = to.x.length;
    int m = to.f.length;
    double[] direction = Point.difference(to.x, from.x);
    double length = Norms.euclidean(direction);
    if (length == 0) {
      return;
    }
    Arrays.setAll(direction, j -> direction[j] / length);
    double[] change = ColumnMajor.newArray(n, m);
    to.jacobian().forEachEntry((i, j, value) -> change[j + i * n] = value);
    from.jacobian().forEachEntry((i, j, value) -> change[j + i * n] -= value);
    try (Scope scratch = new Scope(backend)) {
      Block u = scratch.share(direction, n, 1);
      Block rows = Block.of(b.buffer(), n, n * m);
      Block misses = scratch.upload(change, n * m, 1);
      Block r = Block.of(misses.buffer(), n, m);
      backend.dense().gemv(-1, rows.transposed(), u, 1 / length, misses);
      if (symmetric) {
        // Equation (6) is Bᵢ += vᵢuᵀ + uvᵢᵀ for vᵢ = rᵢ − (rᵢᵀu)u/2.
        Block along = scratch.allocate(m, 1);
        backend.dense().gemv(1, r.transposed(), u, 0, along);
        backend.dense().gemm(-0.5, u, along.transposed(), 1, r);
        for (int j = 0; j < n; j++) {
          backend.vectors().axpy(direction[j], r, b.rowRange(j * n, (j + 1) * n));
        }
      }
      backend.dense().gemm(1, u, misses.transposed(), 1, rows);
    }
  }
}
