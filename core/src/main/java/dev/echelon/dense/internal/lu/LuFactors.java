package dev.echelon.dense.internal.lu;

import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Side;
import dev.echelon.matrix.Matrix;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** PA = LU, with both triangles in one block. */
public final class LuFactors extends Factors {
  private final Block lu;
  private final Indices pivots;
  private final @Nullable Matrix a;

  public LuFactors(Backend backend, Block lu, Indices pivots) {
    this(backend, lu, pivots, null);
  }

  /** With A, against which to measure the growth. */
  public LuFactors(Backend backend, Block lu, Indices pivots, @Nullable Matrix a) {
    super(backend);
    this.a = a;
    this.lu = lu;
    this.pivots = pivots;
  }

  /** A⁻¹ = U⁻¹L⁻¹P. */
  @Override
  public void apply(Block b, Block x) {
    DenseKernels dense = backend().dense();
    backend().vectors().copy(b, x);
    dense.swapRows(pivots, x);
    dense.trsm(Side.LEFT, 1, lu.unitLower(), x);
    dense.trsm(Side.LEFT, 1, lu.upper(), x);
  }

  /** A⁻ᵀ = PᵀL⁻ᵀU⁻ᵀ. */
  @Override
  public void applyTransposed(Block b, Block x) {
    DenseKernels dense = backend().dense();
    backend().vectors().copy(b, x);
    dense.trsm(Side.LEFT, 1, lu.upper().transposed(), x);
    dense.trsm(Side.LEFT, 1, lu.unitLower().transposed(), x);
    dense.unswapRows(pivots, x);
  }

  @Override
  public long nonzeros() {
    return lu.size();
  }

  @Override
  public OptionalDouble growth() {
    return a == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(GrowthFactor.of(lu, a, backend()));
  }

  @Override
  public ScaledProduct determinant() {
    return timesDeterminant(ScaledProduct.ONE);
  }

  public ScaledProduct timesDeterminant(ScaledProduct factor) {
    int[] pivotRows = backend().memory().read(pivots);
    int sign = 1;
    for (int k = 0; k < pivotRows.length; k++) {
      sign = pivotRows[k] == k ? sign : -sign;
    }
    return factor.times(sign).times(backend().memory().read(lu.diagonal()));
  }
}
