package dev.echelon.triangular;

import dev.echelon.direct.Guard;
import dev.echelon.direct.internal.GuardedFactors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.triangular.internal.TriangularMatrix;
import java.util.Optional;

/** A triangle's inverse by some method, with substitution behind it. */
final class TriangularFactors extends GuardedFactors {
  private final TriangularMatrix t;
  private final SetUp.Result prepared;

  TriangularFactors(TriangularMatrix t, SetUp.Result prepared, Guard guard) {
    super(prepared.matrix().backend(), guard, "substitution");
    this.t = t;
    this.prepared = prepared;
  }

  @Override
  public void apply(Block b, Block x) {
    prepared.inverse().apply(b, x);
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    prepared.inverse().applyTransposed(b, x);
  }

  @Override
  protected boolean isStable() {
    return prepared.inverse().equals(prepared.stable());
  }

  @Override
  protected BoundOperator fallback() {
    return prepared.stable();
  }

  @Override
  public BoundOperator stableInverse() {
    return prepared.stable();
  }

  @Override
  protected Optional<String> objection() {
    return prepared.objection();
  }

  /** A triangle is its own factor. */
  @Override
  public long nonzeros() {
    return t.matrix() instanceof SparseMatrix
        ? t.matrix().storedEntries()
        : t.order() * (t.order() + 1L) / 2;
  }

  @Override
  public ScaledProduct determinant() {
    return ScaledProduct.ONE.times(t.diagonal());
  }
}
