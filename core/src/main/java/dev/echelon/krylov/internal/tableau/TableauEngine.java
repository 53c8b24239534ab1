package dev.echelon.krylov.internal.tableau;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Recurrence;
import dev.echelon.krylov.internal.engine.Scalars;
import dev.echelon.matrix.internal.Heap;
import java.util.Arrays;
import java.util.Optional;

/**
 * The step of an operator coefficient method, as {@code Tableau} gives it. A subclass chooses the
 * coefficients. Each residual is formed from its iterate, so the two cannot drift apart.
 *
 * <p>Each of the last m steps has a block [d, r, sBr, (sB)²r, ...], where s keeps powers in range.
 */
abstract class TableauEngine extends Recurrence {
  static final int ITERATE = 0;
  static final int RESIDUAL = 1;

  final int degree;
  final int order;

  /** The factor s. */
  double shrink = 1;

  int steps;

  private final Backend backend;
  private final Block[] ring;
  private final Scalars coefficients;
  private double[][] latest = {};

  /** Each block has {@code powers} columns after its residual. */
  TableauEngine(PreconditionedSystem system, int degree, int order, int powers, Scope scope) {
    super(system, scope);
    this.degree = degree;
    this.order = order;
    backend = scope.backend();
    int n = system.unknowns();
    Heap.requireArray("the basis of oc", (order + 1.0) * (powers + 2.0), Double.BYTES);
    ring = new Block[order + 1];
    Arrays.setAll(ring, j -> scope.allocate(n, powers + 2));
    coefficients = new Scalars((degree + 1) * order, scope);
  }

  /** The tableau for the next step, as rows, for the scaled powers. */
  abstract double[][] choose();

  /** The block of the iterate that is j steps older than the latest, or else that of the first. */
  final Block past(int j) {
    return ring[Math.max(0, steps - j) % ring.length];
  }

  @Override
  protected void begin() {
    steps = 0;
    vectors.fill(0, past(0).column(ITERATE));
    vectors.copy(r, past(0).column(RESIDUAL));
  }

  @Override
  public final double step(double target) {
    Block powers = past(0);
    for (int i = RESIDUAL + 1; i < powers.cols(); i++) {
      system.apply(powers.column(i - 1), powers.column(i));
      vectors.scale(shrink, powers.column(i), powers.column(i));
    }
    latest = choose();
    double[] byColumns = new double[(degree + 1) * order];
    Arrays.setAll(byColumns, k -> latest[k % (degree + 1)][k / (degree + 1)]);
    Block c = coefficients.upload(byColumns);

    Block next = ring[(steps + 1) % ring.length];
    Block iterate = next.column(ITERATE);
    for (int j = 0; j < order; j++) {
      Block column = c.rowRange(j * (degree + 1), (j + 1) * (degree + 1));
      backend.dense().gemv(1, past(j).columnRange(0, degree + 1), column, j == 0 ? 0 : 1, iterate);
    }
    system.apply(iterate, next.column(RESIDUAL));
    vectors.combine(1, r, -1, next.column(RESIDUAL), next.column(RESIDUAL));
    expect(system.length(next.column(RESIDUAL)));
    vectors.copy(iterate, d);
    steps++;
    return residual;
  }

  @Override
  public final Optional<double[][]> tableau() {
    double[][] rows = new double[degree + 1][order];
    for (int i = 0; i <= degree; i++) {
      for (int j = 0; j < order; j++) {
        rows[i][j] = latest[i][j] * Math.pow(shrink, Math.max(0, i - 1));
      }
    }
    return Optional.of(rows);
  }
}
