package dev.echelon.update;

import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.ordering.Permutation;
import dev.echelon.progress.ProgressListener;
import java.util.function.Consumer;

/**
 * The sparse LU of Gill, Murray, Saunders and Wright (1986), for a matrix of any shape. It picks
 * each pivot for sparsity as it goes, which suits nearly triangular matrices such as simplex bases,
 * and its factors can be updated. The elimination and the substitutions run on the host.
 */
public final class MarkowitzLu implements DirectMethod {
  static final String NAME = "markowitz-lu";

  private final MarkowitzSettings settings;

  /** Which of two pivots wins when they promise the same fill; section 5.5. */
  public enum Ties {
    /** The one found first. */
    FIRST,
    /** The larger one. */
    LARGEST_PIVOT,
    /** The one whose largest multiplier is smaller. */
    SMALLEST_MULTIPLIER,
    /** The same, but the larger pivot if neither has a multiplier above 2. The default. */
    BALANCED
  }

  private MarkowitzLu(MarkowitzSettings settings) {
    this.settings = settings;
  }

  /** The method with the paper's settings, but for a drop tolerance that is relative. */
  public static MarkowitzLu standard() {
    return new MarkowitzLu(new MarkowitzSettings());
  }

  private MarkowitzLu with(Consumer<MarkowitzSettings> change) {
    MarkowitzSettings copy = settings.copy();
    change.accept(copy);
    return new MarkowitzLu(copy);
  }

  /** Bounds the multipliers, in updates too. 1 is the most stable, and the default is 10. */
  public MarkowitzLu multiplierBound(double bound) {
    if (!(bound >= 1 && bound < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the bound on the multipliers must be finite and at least 1, not " + bound);
    }
    return with(changed -> changed.multiplierBound = bound);
  }

  /**
   * Also refuses pivots below this share of the largest entry left, so that small ones come last;
   * section 5.4. The paper suggests 0.001, which a wide matrix gets by default.
   */
  public MarkowitzLu revealRank(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException("the share must be above 0 and at most 1, not " + share);
    }
    return with(changed -> changed.blockShare = share);
  }

  /**
   * Drops an entry when a step cancels all but this share of it, and fill that is below this share
   * of the largest entries in both its row and its column of A. The default is 1e-15.
   */
  public MarkowitzLu dropTolerance(double share) {
    if (!(share >= 0 && share < 1)) {
      throw new IllegalArgumentException(
          "the drop tolerance must be at least 0 and below 1, not " + share);
    }
    return with(changed -> changed.dropTolerance = share);
  }

  /** Sets the rule for ties. */
  public MarkowitzLu ties(Ties rule) {
    return with(changed -> changed.ties = rule);
  }

  /** Ends a search after so many rows and columns with no sparser pivot. The default is 10. */
  public MarkowitzLu searchLimit(int lines) {
    return searching(lines, /* rowsOnly= */ false);
  }

  /** Searches only so many of the shortest rows instead, and more if they hold no stable pivot. */
  public MarkowitzLu searchShortestRows(int rows) {
    return searching(rows, /* rowsOnly= */ true);
  }

  private MarkowitzLu searching(int lines, boolean rowsOnly) {
    Inputs.requirePositive("the number of lines to search", lines);
    return with(
        changed -> {
          changed.searchLimit = lines;
          changed.searchesRowsOnly = rowsOnly;
        });
  }

  /**
   * Factors in this order with no search, as for new values in an old pattern; section 5.6. Rows
   * change places where stability or sparsity calls for it. Later refactorings search again.
   */
  public MarkowitzLu order(Permutation rows, Permutation columns) {
    return with(changed -> changed.order = new MarkowitzSettings.Order(rows, columns));
  }

  /** Refactors after at most so many updates, and sooner on growth or fill. The default is 100. */
  public MarkowitzLu refactorInterval(int updates) {
    Inputs.requirePositive("the number of updates", updates);
    return with(
        changed -> {
          changed.refactorInterval = updates;
          changed.refactorsItself = true;
        });
  }

  /**
   * Turns off refactoring by count, growth and size, and leaves it to the caller. A is still
   * refactored if an update overflows or leaves more pivots than rows, and if a checked solve
   * doubts its answer.
   */
  public MarkowitzLu manualRefactoring() {
    return with(changed -> changed.refactorsItself = false);
  }

  /** Reports the progress of each factorization. */
  public MarkowitzLu progress(ProgressListener listener) {
    return with(changed -> changed.listener = listener);
  }

  /**
   * {@inheritDoc} For a rectangular A, the solves give the shortest x that minimises ‖b − Ax‖₂.
   *
   * @throws dev.echelon.solution.SingularMatrixException if the pivots run out
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    return HostSolves.checked(NAME, a, eliminate(a).requireFullRank(), backend);
  }

  /** Factors an A of any shape and rank, ready for updates. The backend checks their solves. */
  public UpdatableLu updatable(Matrix a, Backend backend) {
    return new UpdatableLu(eliminate(a), settings, backend);
  }

  private SparseFactors eliminate(Matrix a) {
    MarkowitzSettings.Order order = settings.order;
    if (order == null) {
      return SparseFactors.byMarkowitz(SparseColumns.of(a), settings);
    }
    Inputs.requireLength("the order of the rows", order.rows().size(), a.rows());
    Inputs.requireLength("the order of the columns", order.columns().size(), a.cols());
    return SparseFactors.inOrder(SparseColumns.of(a), order, settings);
  }
}
