package dev.echelon.dense.internal.symmetric;

import dev.echelon.direct.Inertia;
import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.SparsePlan;
import dev.echelon.kernels.Triangular;
import java.util.Optional;

/** PAPᵀ = LDLᵀ. */
public final class LdltFactors extends Factors {
  private final Triangular l;
  private final BlockDiagonal d;
  private final SparsePlan inverseOfD;
  private final Indices exchanges;

  LdltFactors(Triangular l, BlockDiagonal d, int[] exchanges, Scope scope) {
    super(scope.backend());
    this.l = l;
    this.d = d;
    this.inverseOfD = scope.own(backend().sparse().prepare(d.inverse()));
    this.exchanges = scope.share(exchanges);
  }

  /** A⁻¹ = PᵀL⁻ᵀD⁻¹L⁻¹P. */
  @Override
  public void apply(Block b, Block x) {
    DenseKernels dense = backend().dense();
    try (Scope scope = new Scope(backend())) {
      Block y = scope.copyOf(b);
      dense.swapRows(exchanges, y);
      dense.trsm(Side.LEFT, 1, l, y);
      backend().sparse().multiply(1, inverseOfD, y, 0, x);
      dense.trsm(Side.LEFT, 1, l.transposed(), x);
      dense.unswapRows(exchanges, x);
    }
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    apply(b, x);
  }

  public Triangular l() {
    return l;
  }

  public SparsePlan inverseOfD() {
    return inverseOfD;
  }

  /** P, as exchanges of rows. */
  public Indices exchanges() {
    return exchanges;
  }

  /** Where to cut the rows into leaves of about that size, so that no 2×2 pivot is cut. */
  public int[] breaks(int leaf) {
    return d.breaks(leaf);
  }

  @Override
  public long nonzeros() {
    return l.order() * (l.order() + 1L) / 2;
  }

  @Override
  public ScaledProduct determinant() {
    return d.determinant();
  }

  @Override
  public Optional<Inertia> inertia() {
    return Optional.of(d.inertia());
  }
}
