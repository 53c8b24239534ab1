package dev.echelon.krylov.internal.longrecurrence;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.engine.Recurrence;
import dev.echelon.krylov.internal.engine.Scalars;
import dev.echelon.krylov.internal.engine.VectorWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Directions from a two-term recurrence, and a step that minimises the residual over the last few
 * of them at once; Nodera, equations (2.22) to (2.27). Their images W have unit length, and the
 * small problem is solved by its normal equations WᵀWa = Wᵀr.
 */
public final class AxelssonEngine extends Recurrence {
  private static final String DEPENDENT =
      "the directions became dependent, so the matrix is singular or indefinite; try gmres";

  private final int capacity;
  private final VectorWindow directions;
  private final VectorWindow images;
  private final Scalars scalars;

  /** The lower triangle of WᵀW by rows, each of which ends with its diagonal entry. */
  private final List<double[]> gram = new ArrayList<>();

  private double stretch;

  public AxelssonEngine(PreconditionedSystem system, int window, Scope scope) {
    super(system, scope);
    capacity = Math.min(window, system.unknowns());
    directions = new VectorWindow(system.unknowns(), capacity, scope);
    images = new VectorWindow(system.unknowns(), capacity, scope);
    scalars = new Scalars(2 * capacity + 2, scope);
  }

  @Override
  protected void begin() {
    directions.clear();
    images.clear();
    gram.clear();
    system.balance(r, images.next(), directions.next());
    stretch = 0;
  }

  @Override
  public double step(double target) {
    addDirection();
    int k = images.size();
    images.dot(images.newest(), scalars.slots(0, k));
    images.dot(r, scalars.slots(k, 2 * k));
    scalars.fetch(2 * k);
    gram.add(scalars.get(0, k));
    if (gram.size() > k) {
      gram.remove(0);
    }
    Block a = scalars.upload(solveNormalEquations(scalars.get(k, 2 * k)));
    images.addTo(r, -1, a);
    expect(system.length(r));
    directions.addTo(d, 1, a);
    return residual;
  }

  private void addDirection() {
    Block p = directions.next();
    Block q = images.next();
    system.apply(r, q);
    vectors.copy(r, p);
    if (images.size() > 0) {
      vectors.dot(q, images.newest(), scalars.slot(0));
      vectors.multiAxpy(-1, images.newest(), scalars.slot(0), q);
      vectors.multiAxpy(-1, directions.newest(), scalars.slot(0), p);
    }
    double length = Breakdown.unlessSignificant(system.length(q), stretch * residual, DEPENDENT);
    stretch = Math.max(stretch, length / residual);
    vectors.scale(1 / length, p, p);
    vectors.scale(1 / length, q, q);
    directions.advance();
    images.advance();
  }

  /** Cholesky's method, with the forward substitution folded in. Overwrites the right side. */
  private double[] solveNormalEquations(double[] a) {
    int k = a.length;
    double[][] l = new double[k][];
    for (int i = 0; i < k; i++) {
      double[] row = gram.get(i);
      l[i] = Arrays.copyOfRange(row, row.length - 1 - i, row.length);
      for (int j = 0; j <= i; j++) {
        for (int m = 0; m < j; m++) {
          l[i][j] -= l[i][m] * l[j][m];
        }
        if (j < i) {
          l[i][j] /= l[j][j];
          a[i] -= l[i][j] * a[j];
        }
      }
      l[i][i] = Math.sqrt(Breakdown.unlessSignificant(Math.max(0, l[i][i]), 1, DEPENDENT));
      a[i] /= l[i][i];
    }
    for (int i = k - 1; i >= 0; i--) {
      a[i] /= l[i][i];
      for (int j = 0; j < i; j++) {
        a[j] -= l[i][j] * a[i];
      }
    }
    return a;
  }

  @Override
  public boolean isExhausted() {
    return images.size() == system.unknowns();
  }
}
