package dev.echelon.dense.internal.symmetric;

import dev.echelon.direct.Inertia;
import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangular;
import java.util.Optional;

/** A = LLᵀ. */
public final class CholeskyFactors extends Factors {
  private final Triangular l;

  public CholeskyFactors(Backend backend, Triangular l) {
    super(backend);
    this.l = l;
  }

  @Override
  public void apply(Block b, Block x) {
    backend().vectors().copy(b, x);
    backend().dense().trsm(Side.LEFT, 1, l, x);
    backend().dense().trsm(Side.LEFT, 1, l.transposed(), x);
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    apply(b, x);
  }

  @Override
  public long nonzeros() {
    return l.order() * (l.order() + 1L) / 2;
  }

  @Override
  public Optional<Inertia> inertia() {
    return Optional.of(Inertia.of(l.order(), 0, 0));
  }

  @Override
  public ScaledProduct determinant() {
    double[] diagonal = backend().memory().read(l.stored().diagonal());
    return ScaledProduct.ONE.times(diagonal).times(diagonal);
  }
}
