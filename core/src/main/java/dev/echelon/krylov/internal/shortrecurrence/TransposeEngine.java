package dev.echelon.krylov.internal.shortrecurrence;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Recurrence;
import dev.echelon.krylov.internal.engine.Scalars;

/**
 * The three methods that buy a two-term recurrence with a product by Bᵀ; Nodera, equations (1.2),
 * (1.3) and (3.1). Each step is
 *
 * <pre>α = ρ/σ,   d ← d + αp,   r ← r − αBp,   p ← z + (ρ'/ρ)p.</pre>
 */
public final class TransposeEngine extends Recurrence {
  public enum Kind {
    /** z = Bᵀr, ρ = zᵀz and σ = ‖Bp‖². */
    CGNR,
    /** z = Bᵀr, ρ = rᵀr and σ = pᵀp. */
    CGNE,
    /** z = r, ρ = sᵀr and σ = tᵀBp, where the shadows s and t are to Bᵀ what r and p are to B. */
    BICG
  }

  private static final int SIGMA = 2;
  private static final int SQUARED_RESIDUAL = 3;

  private final Kind kind;
  private final Scalars scalars;
  private final Block p;
  private final Block q;
  private final Block transposedImage;
  private final Block shadowResidual;
  private final Block shadowDirection;

  /** Slots 0 and 1 take turns to hold ρ. */
  private int rho;

  public TransposeEngine(PreconditionedSystem system, Kind kind, Scope scope) {
    super(system, scope);
    this.kind = kind;
    int n = system.unknowns();
    scalars = new Scalars(4, scope);
    p = scope.allocate(n, 1);
    q = scope.allocate(system.equations(), 1);
    transposedImage = scope.allocate(n, 1);
    shadowResidual = scope.allocate(kind == Kind.BICG ? n : 0, 1);
    shadowDirection = scope.allocate(kind == Kind.BICG ? n : 0, 1);
  }

  @Override
  protected void begin() {
    system.balance(r, p, transposedImage);
    if (kind == Kind.BICG) {
      vectors.copy(r, shadowResidual);
      vectors.copy(r, shadowDirection);
    }
    vectors.copy(formSeed(rho), p);
  }

  /** Returns z, and leaves ρ in the given slot. */
  private Block formSeed(int slot) {
    if (kind == Kind.BICG) {
      vectors.dot(shadowResidual, r, scalars.slot(slot));
      return r;
    }
    system.applyTransposed(r, transposedImage);
    Block measured = kind == Kind.CGNR ? transposedImage : r;
    vectors.dot(measured, measured, scalars.slot(slot));
    return transposedImage;
  }

  @Override
  public double step(double target) {
    int nextRho = 1 - rho;
    Block sigma = scalars.slot(SIGMA);
    system.apply(p, q);
    Block measured = kind == Kind.CGNE ? p : q;
    vectors.dot(kind == Kind.BICG ? shadowDirection : measured, measured, sigma);
    if (kind == Kind.BICG) {
      system.applyTransposed(shadowDirection, transposedImage);
      vectors.reduceResidual(
          scalars.slot(rho), sigma, transposedImage, shadowResidual, scalars.slot(nextRho));
    }
    vectors.reduceResidual(scalars.slot(rho), sigma, q, r, scalars.slot(SQUARED_RESIDUAL));
    Block z = formSeed(nextRho);
    scalars.fetch();

    double alpha = stepLength();
    double beta = Breakdown.unlessFinite(scalars.get(nextRho) / scalars.get(rho));
    expect(Math.sqrt(scalars.get(SQUARED_RESIDUAL)));
    vectors.stepAndTurn(alpha, p, d, beta, z);
    if (kind == Kind.BICG) {
      vectors.combine(1, shadowResidual, beta, shadowDirection, shadowDirection);
    }
    rho = nextRho;
    return residual;
  }

  /** A divisor that is mere rounding error shows as a step that swamps the residual. */
  private double stepLength() {
    String cause =
        kind == Kind.BICG
            ? "bicg broke down on two orthogonal vectors; try gmres"
            : "the residual is orthogonal to the range of the matrix; try least squares by cgnr";
    Breakdown.unlessSignificant(scalars.get(rho), 0, cause);
    Breakdown.unlessSignificant(scalars.get(SIGMA), 0, cause);
    Breakdown.unlessSignificant(residual, Math.sqrt(scalars.get(SQUARED_RESIDUAL)), cause);
    return Breakdown.unlessFinite(scalars.get(rho) / scalars.get(SIGMA));
  }

  @Override
  public double slope() {
    boolean known = kind == Kind.CGNR && !system.isTransformed();
    return known ? Math.sqrt(scalars.get(rho)) / residual / system.gain() : 0;
  }
}
