package dev.echelon.krylov.internal.longrecurrence;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Recurrence;
import dev.echelon.krylov.internal.engine.Scalars;
import dev.echelon.krylov.internal.engine.VectorWindow;
import dev.echelon.krylov.internal.spectrum.Svd;

/**
 * Orthomin rearranged to keep whole steps z and their images y = Bz; Abe and Zhang, Algorithm 2.
 *
 * <p>The squared length ν of an image comes from the recurrence and not from an inner product. On
 * an inconsistent singular system that holds the residual at its minimum, where Orthomin's falls
 * below it and x is ruined.
 */
public final class AzOrthominEngine extends Recurrence {
  /** The residual cannot rise, unless rounding errors have parted each ν from its image. */
  private static final double LARGEST_RISE = 1 + 1e-4;

  private static final int SQUARED_IMAGE = 0;
  private static final int OVERLAP = 1;
  private static final int PRODUCTS = 2;

  private final Retention retention;
  private final VectorWindow moves;
  private final VectorWindow images;
  private final TriangularGram gram;
  private final Scalars scalars;
  private int steps;
  private double stretch;

  public AzOrthominEngine(PreconditionedSystem system, Retention wanted, Scope scope) {
    super(system, scope);
    retention = wanted.within(system.unknowns());
    moves = new VectorWindow(system.unknowns(), retention.window(), scope);
    images = new VectorWindow(system.unknowns(), retention.window(), scope);
    gram = new TriangularGram(retention.window());
    scalars = new Scalars(PRODUCTS + retention.window(), scope);
  }

  @Override
  protected void begin() {
    moves.clear();
    images.clear();
    gram.clear();
    system.balance(r, images.next(), moves.next());
    steps = 0;
    stretch = 0;
  }

  @Override
  public double step(double target) {
    int k = images.size();
    Block z = moves.next();
    Block y = images.next();
    system.applyDot(r, y, scalars.slot(OVERLAP));
    vectors.dot(y, y, scalars.slot(SQUARED_IMAGE));
    images.dot(y, scalars.slots(PRODUCTS, PRODUCTS + k));
    scalars.fetch(PRODUCTS + k);

    double[] shares = gram.solve(scalars.get(PRODUCTS, PRODUCTS + k));
    double square = scalars.get(SQUARED_IMAGE);
    double remainder = square - Svd.dot(shares, scalars.get(PRODUCTS, PRODUCTS + k));
    stretch = Math.max(stretch, Math.sqrt(square) / residual);
    String cause =
        "the iteration found no new direction, so the matrix is singular or indefinite; try gmres";
    Breakdown.unlessSignificant(Math.max(0, remainder), square, cause);
    Breakdown.unlessSignificant(Math.sqrt(square), stretch * residual, cause);
    double overlap = scalars.get(OVERLAP);
    double zeta = overlap / remainder;
    double nu = Breakdown.unlessSignificant(zeta * overlap, Double.MIN_NORMAL, cause);

    Block c = scalars.upload(shares);
    vectors.scale(zeta, r, z);
    moves.addTo(z, -zeta, c);
    vectors.scale(zeta, y, y);
    images.addTo(y, -zeta, c);
    vectors.axpy(-1, y, r);
    double length = system.length(r);
    if (length > LARGEST_RISE * residual) {
      throw new Breakdown(cause);
    }
    expect(length);
    vectors.axpy(1, z, d);
    gram.append(new double[] {nu});
    moves.advance();
    images.advance();
    steps++;
    return residual;
  }

  @Override
  public boolean isExhausted() {
    return retention.endsCycleAfter(steps);
  }
}
