package dev.echelon.krylov.internal.longrecurrence;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Recurrence;
import dev.echelon.krylov.internal.engine.Scalars;
import dev.echelon.krylov.internal.engine.VectorWindow;
import dev.echelon.krylov.internal.longrecurrence.AuxiliaryMatrix.Implicit;
import dev.echelon.matrix.BoundOperator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Steps along directions p whose images q = Bp are orthogonal to the test vectors t = Zᵀp of those
 * in a window; Young and Jea (1980), equations (3.33) and (4.16), and Elman (1981), Algorithm 3.1.
 *
 * <p>All projections come from one product with the window, so a step waits for the backend twice,
 * however wide that is.
 */
public final class ConjugateDirectionsEngine extends Recurrence {
  /** What a new direction is made from. */
  public enum Seed {
    /** Orthomin and GCR. */
    RESIDUAL,
    /** Orthodir, which gets past a step that makes no progress. */
    LAST_IMAGE
  }

  private static final int SQUARED_IMAGE = 0;
  private static final int SQUARED_TEST = 1;
  private static final int SQUARED_RESIDUAL = 2;
  private static final int OVERLAP = 3;
  private static final int PIVOT = 4;
  private static final int ROW = 5;

  private final Seed seed;
  private final Retention retention;
  private final @Nullable BoundOperator z;
  private final VectorWindow directions;
  private final VectorWindow images;
  private final VectorWindow tests;
  private final TriangularGram gram;
  private final Scalars scalars;
  private int steps;
  private double imageLength;
  private boolean stalled;

  /** The most that B has stretched a seed in this cycle, which stands in for ‖B‖. */
  private double stretch;

  public ConjugateDirectionsEngine(
      PreconditionedSystem system, Seed seed, AuxiliaryMatrix form, Retention wanted, Scope scope) {
    super(system, scope);
    int n = system.unknowns();
    this.seed = seed;
    retention = wanted.within(n);
    int window = retention.window();
    z = form.bind(n, scope);
    directions = new VectorWindow(n, window, scope);
    images = new VectorWindow(n, window, scope);
    tests =
        z != null
            ? new VectorWindow(n, window, scope)
            : form == Implicit.GALERKIN ? directions : images;
    gram = new TriangularGram(window);
    scalars = new Scalars(ROW + window, scope);
  }

  @Override
  protected void begin() {
    directions.clear();
    images.clear();
    tests.clear();
    gram.clear();
    system.balance(r, images.next(), directions.next());
    steps = 0;
    stretch = 0;
  }

  @Override
  public double step(double target) {
    Block p = directions.next();
    Block q = images.next();
    Block t = tests.next();
    double seedLength = formDirection(p, q);
    if (z != null) {
      z.applyTransposed(p, t);
    }
    int offDiagonal = tests == images ? 0 : images.size();
    vectors.dot(r, t, scalars.slot(OVERLAP));
    vectors.dot(q, t, scalars.slot(PIVOT));
    if (tests != images) {
      vectors.dot(q, q, scalars.slot(SQUARED_IMAGE));
      vectors.dot(t, t, scalars.slot(SQUARED_TEST));
      images.dot(t, scalars.slots(ROW, ROW + offDiagonal));
    }
    vectors.reduceResidual(
        scalars.slot(OVERLAP), scalars.slot(PIVOT), q, r, scalars.slot(SQUARED_RESIDUAL));
    scalars.fetch(ROW + offDiagonal);

    imageLength = Math.sqrt(scalars.get(tests == images ? PIVOT : SQUARED_IMAGE));
    double testLength = tests == images ? imageLength : Math.sqrt(scalars.get(SQUARED_TEST));
    Breakdown.unlessSignificant(
        imageLength,
        stretch * seedLength,
        "the iteration found no new direction, so the matrix is singular or indefinite; try gmres");
    double pivot =
        Breakdown.unlessSignificant(
            scalars.get(PIVOT),
            imageLength * testLength,
            "the form vanished on a direction; try the minimal residual form, or gmres");
    // With a window, a residual that has not moved gives no new direction at the next step.
    stalled =
        retention.window() == 0
            && Math.abs(scalars.get(OVERLAP)) <= Breakdown.NEGLIGIBLE * residual * testLength;
    expect(Math.sqrt(scalars.get(SQUARED_RESIDUAL)));
    vectors.axpy(scalars.get(OVERLAP) / pivot, p, d);
    keep(offDiagonal, pivot);
    return residual;
  }

  /** Sets p to the seed less its part in the window, and q to Bp. Returns the seed's length. */
  private double formDirection(Block p, Block q) {
    boolean fromResidual = seed == Seed.RESIDUAL || steps == 0;
    double seedLength = fromResidual ? residual : 1;
    vectors.scale(fromResidual ? 1 : 1 / imageLength, fromResidual ? r : images.newest(), p);
    system.apply(p, q);
    int k = images.size();
    vectors.dot(q, q, scalars.slot(0));
    tests.dot(q, scalars.slots(1, 1 + k));
    scalars.fetch(1 + k);
    stretch = Math.max(stretch, Math.sqrt(scalars.get(0)) / seedLength);
    Block shares = scalars.upload(gram.solve(scalars.get(1, 1 + k)));
    directions.addTo(p, -1, shares);
    images.addTo(q, -1, shares);
    return seedLength;
  }

  private void keep(int offDiagonal, double pivot) {
    double[] row = Arrays.copyOf(scalars.get(ROW, ROW + offDiagonal), offDiagonal + 1);
    row[offDiagonal] = pivot;
    gram.append(row);
    directions.advance();
    images.advance();
    if (z != null) {
      tests.advance();
    }
    steps++;
  }

  @Override
  public boolean isExhausted() {
    return stalled || retention.endsCycleAfter(steps);
  }
}
