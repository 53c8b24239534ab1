package dev.echelon.krylov.internal.longrecurrence;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.Engine;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Scalars;
import dev.echelon.krylov.internal.engine.VectorWindow;
import dev.echelon.krylov.internal.spectrum.Arnoldi;
import dev.echelon.krylov.internal.spectrum.Complex;
import dev.echelon.matrix.internal.Norms;
import java.util.List;

/**
 * d = Vₖy for the Arnoldi basis V of r, with y minimising ‖e₁ − Hy‖₂; Grcar (1989), §2c.
 *
 * <p>With a preconditioner of its own it is the flexible form of Saad (1993): it keeps each zⱼ =
 * M⁻¹vⱼ and takes d = Zy, so M may change from step to step.
 */
public final class GmresEngine implements Engine {
  private final PreconditionedSystem system;
  private final VectorKernels vectors;
  private final int steps;
  private final Arnoldi arnoldi;
  private final VectorWindow directions;
  private final Scalars coefficients;
  private final Block d;
  private final HessenbergLeastSquares leastSquares;

  public GmresEngine(PreconditionedSystem system, int restart, Scope scope) {
    int n = system.unknowns();
    this.system = system;
    vectors = scope.backend().vectors();
    steps = Math.min(restart, n);
    arnoldi = new Arnoldi(n, steps, scope);
    directions = isFlexible() ? new VectorWindow(n, steps, scope) : arnoldi.basis();
    coefficients = new Scalars(steps, scope);
    d = scope.allocate(n, 1);
    leastSquares = new HessenbergLeastSquares(steps);
  }

  private boolean isFlexible() {
    return system.internalPreconditioner() != null;
  }

  @Override
  public void start(Block r) {
    directions.clear();
    arnoldi.start(r);
    leastSquares.clear();
  }

  @Override
  public double step(double target) {
    Block z = arnoldi.basis().newest();
    if (isFlexible()) {
      z = system.applyInternal(z, directions.next());
      directions.advance();
    }
    system.apply(z, arnoldi.basis().next());
    double[] h = arnoldi.extend();
    double noise = Arnoldi.NEGLIGIBLE * Breakdown.unlessFinite(Norms.euclidean(h));
    if (!leastSquares.append(h, noise)) {
      throw new Breakdown("gmres found the matrix singular on its Krylov space; try least squares");
    }
    return leastSquares.residual();
  }

  @Override
  public boolean isExhausted() {
    return arnoldi.isInvariant() || leastSquares.columns() == steps;
  }

  @Override
  public Block correction() {
    vectors.fill(0, d);
    directions.addTo(d, 1, coefficients.upload(leastSquares.solve()));
    return d;
  }

  public List<Complex> ritzValues() {
    return arnoldi.ritzValues();
  }
}
