package dev.echelon.dense.internal.qr;

import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Side;
import java.util.OptionalInt;

/** The inverse of the nonsingular upper triangle of a block. */
public final class UpperFactor extends Factors {
  private final Block r;
  private final boolean rankIsKnown;

  public UpperFactor(Backend backend, Block r, boolean rankIsKnown) {
    super(backend);
    this.r = r;
    this.rankIsKnown = rankIsKnown;
  }

  @Override
  public void apply(Block b, Block x) {
    backend().vectors().copy(b, x);
    backend().dense().trsm(Side.LEFT, 1, r.upper(), x);
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    backend().vectors().copy(b, x);
    backend().dense().trsm(Side.LEFT, 1, r.upper().transposed(), x);
  }

  @Override
  public long nonzeros() {
    return r.rows() * (r.rows() + 1L) / 2;
  }

  @Override
  public ScaledProduct determinant() {
    return ScaledProduct.ONE.times(backend().memory().read(r.diagonal()));
  }

  @Override
  public OptionalInt rank() {
    return rankIsKnown ? OptionalInt.of(r.rows()) : OptionalInt.empty();
  }
}
