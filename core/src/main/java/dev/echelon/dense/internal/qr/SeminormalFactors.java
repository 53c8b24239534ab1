package dev.echelon.dense.internal.qr;

import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Norms;
import java.util.function.BiConsumer;

/** A⁺ = R⁻¹R⁻ᵀAᵀ, with the corrections of Björck (1987). */
public final class SeminormalFactors extends Factors {
  private final BoundOperator a;
  private final Block r;
  private final ScaledProduct determinant;

  /** About 1/‖A‖, to keep in range what would go with its square. */
  private final double scale;

  private final int corrections;

  public SeminormalFactors(Matrix matrix, BoundOperator a, Block r, ScaledProduct determinant) {
    super(a.backend());
    this.a = a;
    this.r = r;
    this.determinant = determinant;
    this.scale = Norms.powerOfTwoInverse(matrix.oneNorm());
    // Later refinement goes by the size of the residual, which tells nothing in least squares.
    this.corrections = matrix.rows() == matrix.cols() ? 1 : 3;
  }

  @Override
  public void apply(Block b, Block x) {
    corrected(b, x, a::apply, this::roughly);
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    corrected(b, x, a::applyTransposed, this::roughlyTransposed);
  }

  /** Overwrites b. */
  private void roughly(Block b, Block x) {
    backend().vectors().scale(scale, b, b);
    a.applyTransposed(b, x);
    backend().dense().trsm(Side.LEFT, 1, r.upper().transposed(), x);
    backend().dense().trsm(Side.LEFT, 1 / scale, r.upper(), x);
  }

  /** Overwrites b. */
  private void roughlyTransposed(Block b, Block x) {
    backend().dense().trsm(Side.LEFT, 1, r.upper().transposed(), b);
    backend().dense().trsm(Side.LEFT, 1 / scale, r.upper(), b);
    a.apply(b, x);
    backend().vectors().scale(scale, x, x);
  }

  private void corrected(
      Block b, Block x, BiConsumer<Block, Block> matrix, BiConsumer<Block, Block> inverse) {
    VectorKernels vectors = backend().vectors();
    try (Scope scope = new Scope(backend())) {
      Block residual = scope.copyOf(b);
      Block correction = scope.allocate(x.rows(), x.cols());
      inverse.accept(residual, x);
      for (int step = 0; step < corrections; step++) {
        matrix.accept(x, residual);
        vectors.combine(1, b, -1, residual, residual);
        inverse.accept(residual, correction);
        vectors.axpy(1, correction, x);
      }
    }
  }

  @Override
  public long nonzeros() {
    return r.rows() * (r.rows() + 1L) / 2;
  }

  @Override
  public ScaledProduct determinant() {
    return determinant;
  }
}
