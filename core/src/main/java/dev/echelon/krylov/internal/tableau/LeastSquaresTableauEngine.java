package dev.echelon.krylov.internal.tableau;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.spectrum.Svd;
import dev.echelon.matrix.internal.Norms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * oc(k, m) with the tableau that minimises the residual; Grcar (1989), §6b. The images of the basis
 * are reduced by Householder's QR on the backend. The host scales the columns of the triangle, and
 * solves with its singular value decomposition, so a dependent basis does no harm.
 *
 * <p>The basis has the differences dₙ₋ⱼ − dₙ₋₁ in place of the older iterates, which grow ever more
 * alike. The homogeneous method just leaves out dₙ₋₁ itself.
 */
public final class LeastSquaresTableauEngine extends TableauEngine {
  /** Which entries of the tableau are free. */
  @FunctionalInterface
  public interface Mask {
    boolean allows(int row, int column);
  }

  private record Entry(int row, int column) {}

  private final Backend backend;
  private final List<Entry> free = new ArrayList<>();
  private final Block panel;
  private final Block reflectors;

  public LeastSquaresTableauEngine(
      PreconditionedSystem system, int degree, int order, Mask mask, Scope scope) {
    super(system, degree, order, degree, scope);
    backend = scope.backend();
    for (int j = 0; j < order; j++) {
      for (int i = 0; i <= degree; i++) {
        if (mask.allows(i, j)) {
          free.add(new Entry(i, j));
        }
      }
    }
    int columns = free.size() + 1;
    // A panel may not be wider than it is tall. Rows of zeros make up for that.
    panel = scope.allocate(Math.max(system.unknowns(), columns), columns);
    reflectors = scope.allocate(columns, columns);
  }

  @Override
  protected void begin() {
    super.begin();
    Block image = past(0).column(RESIDUAL + 1);
    system.apply(r, image);
    shrink = Norms.powerOfTwoInverse(system.length(image));
  }

  @Override
  double[][] choose() {
    int n = system.unknowns();
    int count = 0;
    vectors.fill(0, panel.rowRange(n, panel.rows()));
    while (count < free.size() && free.get(count).column <= steps) {
      formImage(free.get(count), panel.block(0, n, count, count + 1));
      count++;
    }
    vectors.copy(past(0).column(RESIDUAL), panel.block(0, n, count, count + 1));
    backend
        .dense()
        .qrPanel(panel.columnRange(0, count + 1), reflectors.block(0, count + 1, 0, count + 1));
    double[] y = minimise(backend.memory().read(panel.block(0, count, 0, count + 1)), count);

    double[][] tableau = new double[degree + 1][order];
    tableau[0][0] = 1;
    for (int k = 0; k < count; k++) {
      Entry entry = free.get(k);
      tableau[entry.row][entry.column] += entry.row == 0 ? y[k] : shrink * y[k];
      tableau[0][0] -= entry.row == 0 && entry.column > 0 ? y[k] : 0;
    }
    return tableau;
  }

  /** B times the basis vector of an entry, and times s if that is a power. */
  private void formImage(Entry entry, Block image) {
    Block block = past(entry.column);
    if (entry.row > 0) {
      vectors.copy(block.column(RESIDUAL + entry.row), image);
    } else {
      Block base = entry.column == 0 ? r : past(0).column(RESIDUAL);
      vectors.combine(1, base, -1, block.column(RESIDUAL), image);
    }
  }

  /** Solves min ‖Ry − z‖₂, given [R z] by columns with the reflectors under its diagonal. */
  private static double[] minimise(double[] factor, int count) {
    double[][] columns = new double[count][count];
    double[] lengths = new double[count];
    for (int j = 0; j < count; j++) {
      System.arraycopy(factor, j * count, columns[j], 0, j + 1);
      double length = Breakdown.unlessFinite(Norms.euclidean(columns[j]));
      lengths[j] = length == 0 ? 1 : length;
      for (int i = 0; i <= j; i++) {
        columns[j][i] /= lengths[j];
      }
    }
    double[] z = Arrays.copyOfRange(factor, count * count, factor.length);
    double[] y = new Svd(columns).solve(z, Breakdown.NEGLIGIBLE);
    Arrays.setAll(y, j -> y[j] / lengths[j]);
    return y;
  }

  /** By then the whole basis has been renewed to no avail. */
  @Override
  public boolean isExhausted() {
    return movesSinceLowest() > order;
  }
}
