package dev.echelon.dense.internal.qr;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.BoundOperator;

/** diag(d)·B, for a vector and an operator that someone else owns. */
public record RowScaled(Block d, BoundOperator b) implements BoundOperator {
  @Override
  public Backend backend() {
    return b.backend();
  }

  @Override
  public void apply(Block x, Block y) {
    b.apply(x, y);
    backend().vectors().scaleRows(d, y, y);
  }

  @Override
  public void applyTransposed(Block x, Block y) {
    try (Scope scope = new Scope(backend())) {
      Block scaled = scope.allocate(x.rows(), x.cols());
      backend().vectors().scaleRows(d, x, scaled);
      b.applyTransposed(scaled, y);
    }
  }

  @Override
  public void close() {
    // It owns nothing.
  }
}
