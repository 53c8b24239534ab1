package dev.echelon.direct.internal;

import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.Guard;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Lazy;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Block LU with a pivoted LU behind it, which is computed only if it is needed. */
public final class GuardedBlockFactors extends GuardedFactors {
  private final @Nullable Factors blocks;
  private final Optional<String> objection;
  private final Lazy<Factorization> pivoted;

  /** There are no {@code blocks} if there is an objection to them. */
  public GuardedBlockFactors(
      Matrix a,
      @Nullable Factors blocks,
      Optional<String> objection,
      Guard guard,
      DirectMethod remedy,
      Scope scope) {
    super(scope.backend(), guard, "lu");
    this.blocks = blocks;
    this.objection = objection;
    Scope later = scope.own(new Scope(scope.backend()));
    pivoted = new Lazy<>(() -> later.own(remedy.factor(a, later.backend())));
    if (blocks == null) {
      // A singular matrix must fail now, like any other factorization.
      Objects.requireNonNull(pivoted.get());
    }
  }

  @Override
  public void apply(Block b, Block x) {
    (blocks == null ? fallback() : blocks).apply(b, x);
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    (blocks == null ? fallback() : blocks).applyTransposed(b, x);
  }

  @Override
  protected BoundOperator fallback() {
    return pivoted.get().bind(backend());
  }

  @Override
  protected boolean isStable() {
    return blocks == null;
  }

  @Override
  protected Optional<String> objection() {
    return objection;
  }

  @Override
  public long nonzeros() {
    return blocks == null ? pivoted.get().nonzeros() : blocks.nonzeros();
  }

  @Override
  public ScaledProduct determinant() {
    return blocks == null ? ScaledProduct.of(pivoted.get().determinant()) : blocks.determinant();
  }
}
