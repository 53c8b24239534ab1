package dev.echelon.krylov.internal.engine;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.krylov.Placement;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.precond.ApproximateInverse;
import dev.echelon.precond.internal.FusedProduct;
import dev.echelon.precond.internal.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * A and its preconditioner on a backend, presented to an engine as one operator B = γM₁⁻¹AM₂⁻¹. The
 * gain γ is 1 unless {@link #balance} has found B far from unit size.
 */
public final class PreconditionedSystem {
  /** Within this factor of 1, even the fourth power of ‖B‖ leaves plenty of range. */
  private static final double MODERATE = 0x1p40;

  private final Scope scope;
  private final VectorKernels vectors;
  private final BoundOperator a;
  private final double matrixNorm;
  private final Scalars length;
  private final Block inner;
  private final Block outer;
  private int equations;
  private int unknowns;
  private @Nullable BoundOperator whole;
  private @Nullable BoundOperator left;
  private @Nullable BoundOperator right;
  private @Nullable BoundOperator internal;
  private @Nullable BoundOperator fused;
  private @Nullable BoundOperator eliminated;
  private double gain = 1;
  private boolean balanced;

  /** With no placement, the engine applies the preconditioner itself. */
  public PreconditionedSystem(
      LinearOperator a,
      double matrixNorm,
      @Nullable LinearOperator inverse,
      @Nullable Placement placement,
      Scope scope) {
    this.scope = scope;
    this.vectors = scope.backend().vectors();
    this.a = bind(a);
    this.matrixNorm = matrixNorm;
    equations = a.rows();
    unknowns = a.cols();
    if (inverse instanceof Reduction reduction && reduction.splitProduct(a) != null) {
      eliminated = bind(reduction.eliminated());
      split(inverse, a);
    } else if (inverse != null && placement == Placement.SPLIT) {
      split(inverse, a);
    } else if (inverse != null) {
      whole = bind(inverse);
      internal = placement == null ? whole : null;
      left = placement == Placement.LEFT ? whole : null;
      right = placement == Placement.RIGHT ? whole : null;
    }
    length = new Scalars(1, scope);
    inner = scope.allocate(right == null ? 0 : a.cols(), 1);
    outer = scope.allocate(left == null ? 0 : a.rows(), 1);
  }

  private BoundOperator bind(LinearOperator operator) {
    return scope.own(operator.bind(scope.backend()));
  }

  private void split(LinearOperator inverse, LinearOperator matrix) {
    if (!(inverse instanceof ApproximateInverse factored)) {
      throw new IllegalArgumentException(
          "a split placement needs a preconditioner in two factors, not a plain operator");
    }
    LinearOperator leftFactor = factored.leftFactor();
    if (leftFactor.rows() != equations && eliminated == null) {
      throw new IllegalArgumentException(
          factored.name() + " can be split only for the matrix that it was set up from");
    }
    left = bind(leftFactor);
    right = bind(factored.rightFactor());
    equations = leftFactor.rows();
    unknowns = equations;
    LinearOperator product = inverse instanceof FusedProduct f ? f.splitProduct(matrix) : null;
    fused = product == null ? null : bind(product);
  }

  /** The rows of B. */
  public int equations() {
    return equations;
  }

  /** The columns of B. */
  public int unknowns() {
    return unknowns;
  }

  /** A itself. */
  public BoundOperator matrix() {
    return a;
  }

  /** ‖A‖∞, or 0 if that is not known. */
  public double matrixNorm() {
    return matrixNorm;
  }

  /** Whether B is more than a multiple of A. */
  public boolean isTransformed() {
    return left != null || right != null;
  }

  /** M⁻¹ for an engine that applies it itself, or null if there is none. */
  public @Nullable BoundOperator internalPreconditioner() {
    return internal;
  }

  /** M⁻¹ in one piece, which is bound anew only if the placement has split it. */
  public BoundOperator wholePreconditioner(LinearOperator inverse) {
    return whole == null ? bind(inverse) : whole;
  }

  public double gain() {
    return gain;
  }

  /**
   * For an engine that squares its products: at the first call, measures B on r, and sets the gain
   * to a power of two that keeps those squares in range. Overwrites both scratch vectors.
   */
  public void balance(Block r, Block scratch, Block otherScratch) {
    if (!balanced) {
      balanced = true;
      if (equations == unknowns) {
        apply(applyInternal(r, otherScratch), scratch);
      } else {
        applyTransposed(r, scratch);
      }
      double size = length(scratch);
      gain = size > MODERATE || size < 1 / MODERATE ? Norms.powerOfTwoInverse(size) : 1;
    }
  }

  /** M⁻¹x in {@code target}, or x itself if the engine has no preconditioner of its own. */
  public Block applyInternal(Block x, Block target) {
    if (internal == null) {
      return x;
    }
    internal.apply(x, target);
    return target;
  }

  /** y ← Bx. */
  public void apply(Block x, Block y) {
    if (fused != null) {
      fused.apply(x, y);
    } else if (left == null) {
      a.apply(toUnknowns(x), y);
    } else {
      a.apply(toUnknowns(x), outer);
      left.apply(outer, y);
    }
    applyGain(y);
  }

  /** y ← Bx and result ← xᵀy. */
  public void applyDot(Block x, Block y, Block result) {
    if (isTransformed() || gain != 1) {
      apply(x, y);
      vectors.dot(x, y, result);
    } else {
      a.applyDot(x, y, result);
    }
  }

  /** y ← Bᵀx. */
  public void applyTransposed(Block x, Block y) {
    if (left != null) {
      left.applyTransposed(x, outer);
    }
    a.applyTransposed(left == null ? x : outer, right == null ? y : inner);
    if (right != null) {
      right.applyTransposed(inner, y);
    }
    applyGain(y);
  }

  private void applyGain(Block y) {
    if (gain != 1) {
      vectors.scale(gain, y, y);
    }
  }

  /**
   * Moves x so as to satisfy the equations that the preconditioner eliminates, if there are any.
   */
  public void eliminate(Block residual, Block x) {
    if (eliminated != null) {
      eliminated.apply(residual, inner);
      vectors.axpy(1, inner, x);
    }
  }

  /** Sets r to M₁⁻¹·residual scaled to unit length, and returns the length that it had. */
  public double toUnitResidual(Block residual, Block r) {
    if (left == null) {
      return normalize(residual, r);
    }
    double size = normalize(residual, outer);
    left.apply(outer, r);
    return size * normalize(r, r);
  }

  /** ‖M₁⁻¹·residual‖₂. */
  public double preconditionedLength(Block residual) {
    if (left == null) {
      return length(residual);
    }
    Block image = outer.rowRange(0, equations);
    left.apply(residual, image);
    return length(image);
  }

  /** Scales in two steps where 1/‖x‖ overflows. */
  private double normalize(Block x, Block unit) {
    double norm = length(x);
    if (Double.isFinite(1 / norm)) {
      vectors.scale(1 / norm, x, unit);
    } else {
      double power = Norms.powerOfTwoInverse(norm);
      vectors.scale(power, x, unit);
      vectors.scale(norm > 0 ? 1 / (power * norm) : 0, unit, unit);
    }
    return norm;
  }

  /** ‖x‖₂, for which the host has to wait. */
  public double length(Block x) {
    vectors.norms(Norm.TWO, x, length.slot(0));
    length.fetch();
    return length.get(0);
  }

  /** target ← x + scale·γM₂⁻¹d, the iterate that an engine's correction d stands for. */
  public void addCorrection(Block x, double scale, Block d, Block target) {
    vectors.combine(1, x, scale * gain, toUnknowns(d), target);
  }

  private Block toUnknowns(Block y) {
    if (right == null) {
      return y;
    }
    right.apply(y, inner);
    return inner;
  }
}
