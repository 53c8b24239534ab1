package dev.echelon.krylov.internal.longrecurrence;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.Engine;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Recurrence;
import dev.echelon.krylov.internal.engine.Scalars;
import dev.echelon.krylov.internal.engine.VectorWindow;
import dev.echelon.krylov.internal.longrecurrence.AuxiliaryMatrix.Implicit;
import dev.echelon.matrix.BoundOperator;
import org.jspecify.annotations.Nullable;

/**
 * Orthores; Young and Jea (1980), equations (5.3) and (5.4). With δ = M⁻¹r, and the σ that make the
 * new residual orthogonal to the test vectors in the window,
 *
 * <pre>r ← (Σσᵢrᵢ − Bδ)/Σσᵢ,   d ← (Σσᵢdᵢ + δ)/Σσᵢ.</pre>
 *
 * <p>A test vector is Zᵀδ. With two residuals in the window and a preconditioner of its own, this
 * is three-term CG (5.1) if A is symmetric, and the method of Concus, Golub and Widlund (9.18) if M
 * is the symmetric part of A.
 */
public final class OrthogonalResidualsEngine extends Recurrence {
  private static final int TEST_LENGTH = 0;
  private static final int ROW = 1;

  private final AuxiliaryMatrix form;
  private final Retention retention;
  private final @Nullable BoundOperator z;
  private final VectorWindow iterates;
  private final VectorWindow residuals;
  private final VectorWindow tests;
  private final TriangularGram gram;
  private final Scalars scalars;
  private int steps;

  public OrthogonalResidualsEngine(
      PreconditionedSystem system, AuxiliaryMatrix form, Retention wanted, Scope scope) {
    super(system, scope);
    int n = system.unknowns();
    this.form = form;
    retention = wanted.within(n);
    int kept = retention.window() + 1;
    z = form.bind(n, scope);
    iterates = new VectorWindow(n, kept, scope);
    residuals = new VectorWindow(n, kept, scope);
    boolean selfTesting = form == Implicit.GALERKIN && system.internalPreconditioner() == null;
    tests = selfTesting ? residuals : new VectorWindow(n, kept, scope);
    gram = new TriangularGram(kept);
    scalars = new Scalars(ROW + 2 * kept, scope);
  }

  public static Engine threeTerm(PreconditionedSystem system, Scope scope) {
    return new OrthogonalResidualsEngine(system, Implicit.GALERKIN, new Retention(1, false), scope);
  }

  @Override
  protected void begin() {
    iterates.clear();
    residuals.clear();
    tests.clear();
    gram.clear();
    system.balance(r, residuals.next(), iterates.next());
    vectors.copy(r, residuals.next());
    vectors.fill(0, iterates.next());
    residuals.advance();
    iterates.advance();
    steps = 0;
  }

  @Override
  public double step(double target) {
    Block nextIterate = iterates.next();
    Block w = residuals.next();
    Block delta = system.applyInternal(residuals.newest(), nextIterate);
    system.apply(delta, w);
    addTestVector(delta, w);
    double[] sigma = weights(w);

    double sum = 0;
    double size = 0;
    for (double weight : sigma) {
      sum += weight;
      size += Math.abs(weight);
    }
    Breakdown.unlessSignificant(
        sum, size, "no iterate has a residual orthogonal to the earlier ones; try gmres");
    Block shares = scalars.upload(sigma);
    vectors.scale(-1 / sum, w, w);
    residuals.addTo(w, 1 / sum, shares);
    vectors.scale(1 / sum, delta, nextIterate);
    iterates.addTo(nextIterate, 1 / sum, shares);
    expect(system.length(w));
    vectors.copy(nextIterate, d);
    residuals.advance();
    iterates.advance();
    steps++;
    return residual;
  }

  private void addTestVector(Block delta, Block image) {
    if (tests == residuals) {
      return;
    }
    if (z != null) {
      z.applyTransposed(delta, tests.next());
    } else {
      vectors.copy(form == Implicit.MINIMAL_RESIDUAL ? image : delta, tests.next());
    }
    tests.advance();
  }

  /** The σ for which w − Σσᵢrᵢ is orthogonal to the test vectors. */
  private double[] weights(Block w) {
    int k = residuals.size();
    Block t = tests.newest();
    vectors.norms(Norm.TWO, t, scalars.slot(TEST_LENGTH));
    residuals.dot(t, scalars.slots(ROW, ROW + k));
    tests.dot(w, scalars.slots(ROW + k, ROW + 2 * k));
    scalars.fetch(ROW + 2 * k);
    Breakdown.unlessSignificant(
        scalars.get(ROW + k - 1),
        residual * scalars.get(TEST_LENGTH),
        "the form vanished on a residual; try gmres");
    gram.append(scalars.get(ROW, ROW + k));
    return gram.solve(scalars.get(ROW + k, ROW + 2 * k));
  }

  @Override
  public boolean isExhausted() {
    return retention.endsCycleAfter(steps);
  }
}
