package dev.echelon.update;

import dev.echelon.direct.Guard;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;

/** Explicit dense factors PAQ = LU under the update of Fletcher and Matthews (1984). */
public final class FletcherMatthews {
  private FletcherMatthews() {}

  /**
   * Factors a square A by partial pivoting, ready for column replacements of O(n²) each. One that
   * would make A singular to working precision is refused with a {@link
   * dev.echelon.solution.PivotException}. When the factors have grown, A is factored afresh.
   */
  public static UpdatableFactors updatable(Matrix a, Backend backend) {
    Inputs.requireSquare(a, "lu");
    return new UpdatableBasis(
        "lu",
        ExplicitFactors.of(SparseColumns.of(a), backend),
        columns -> ExplicitFactors.of(columns, backend),
        Guard.normwise(),
        backend);
  }

  /**
   * Whether the pivot u serves better than Δ, the one that exchanging two rows of A would give,
   * where l is the entry of L between those rows; Fletcher (1996), equation (5.3).
   */
  static boolean keepsOrder(double u, double l, double delta) {
    return Math.abs(delta) <= Math.abs(u) * Math.max(1, Math.abs(l));
  }
}
