package dev.echelon.dense.internal.qr;

import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import java.util.OptionalInt;

/**
 * The pseudo-inverse of T = Q[R; 0], which is [R⁺ 0]Qᵀ, or that of Tᵀ. R has a row for each
 * reflector in Q.
 */
public final class QrFactors extends Factors {
  private final Reflectors q;
  private final Factors r;
  private final boolean ofTranspose;

  public QrFactors(Reflectors q, Factors r, boolean ofTranspose) {
    super(q.backend());
    this.q = q;
    this.r = r;
    this.ofTranspose = ofTranspose;
  }

  @Override
  public void apply(Block b, Block x) {
    if (ofTranspose) {
      minimumNorm(b, x);
    } else {
      leastSquares(b, x);
    }
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    if (ofTranspose) {
      leastSquares(b, x);
    } else {
      minimumNorm(b, x);
    }
  }

  /** X = [R⁺ 0]QᵀB. */
  private void leastSquares(Block b, Block x) {
    try (Scope scope = new Scope(backend())) {
      Block rotated = scope.copyOf(b);
      q.applyTransposed(rotated);
      r.apply(rotated.rowRange(0, q.count()), x);
    }
  }

  /** X = Q[R⁺ᵀB; 0]. */
  private void minimumNorm(Block b, Block x) {
    r.applyTransposed(b, x.rowRange(0, q.count()));
    backend().vectors().fill(0, x.rowRange(q.count(), q.order()));
    q.apply(x);
  }

  @Override
  public long nonzeros() {
    long reflectors = (long) q.count() * q.order() - q.count() * (q.count() + 1L) / 2;
    return reflectors + r.nonzeros();
  }

  @Override
  public ScaledProduct determinant() {
    return r.determinant().times(q.determinant());
  }

  @Override
  public OptionalInt rank() {
    return r.rank();
  }
}
