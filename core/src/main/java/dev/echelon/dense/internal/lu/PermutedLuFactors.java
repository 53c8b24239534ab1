package dev.echelon.dense.internal.lu;

import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangular;
import dev.echelon.ordering.Permutation;
import java.util.OptionalDouble;

/** PAQ = LU, with both triangles in one block. */
public final class PermutedLuFactors extends Factors {
  private final Block lu;
  private final Indices rows;
  private final Indices columns;
  private final int sign;
  private final double growth;

  public PermutedLuFactors(
      Block lu, Permutation rows, Permutation columns, double growth, Scope scope) {
    super(scope.backend());
    this.lu = lu;
    this.rows = scope.share(rows.toArray());
    this.columns = scope.share(columns.toArray());
    this.sign = rows.sign() * columns.sign();
    this.growth = growth;
  }

  /** A⁻¹ = QU⁻¹L⁻¹P. */
  @Override
  public void apply(Block b, Block x) {
    substitute(rows, b, lu.unitLower(), lu.upper(), columns, x);
  }

  /** A⁻ᵀ = PᵀL⁻ᵀU⁻ᵀQᵀ. */
  @Override
  public void applyTransposed(Block b, Block x) {
    substitute(columns, b, lu.upper().transposed(), lu.unitLower().transposed(), rows, x);
  }

  private void substitute(
      Indices equations, Block b, Triangular lower, Triangular upper, Indices unknowns, Block x) {
    try (Scope scope = new Scope(backend())) {
      Block y = scope.allocate(b.rows(), b.cols());
      backend().vectors().gatherRows(equations, b, y);
      backend().dense().trsm(Side.LEFT, 1, lower, y);
      backend().dense().trsm(Side.LEFT, 1, upper, y);
      backend().vectors().scatterRows(unknowns, y, x);
    }
  }

  @Override
  public long nonzeros() {
    return lu.size();
  }

  @Override
  public ScaledProduct determinant() {
    return ScaledProduct.ONE.times(sign).times(backend().memory().read(lu.diagonal()));
  }

  @Override
  public OptionalDouble growth() {
    return OptionalDouble.of(growth);
  }
}
