package dev.echelon.kernels.fronts;

import dev.echelon.kernels.Block;
import java.util.List;

/**
 * Kernels of multifrontal factorizations; {@link dev.echelon.kernels.Backend} has the rules common
 * to all kernels. The fronts of one call are of one kind, and no front's bits depend on the others.
 */
public interface FrontKernels {
  /**
   * Assembles and factors independent fronts. Each becomes the sum of its entries, taken from the
   * vector {@code values}, and of its children's contributions in their order. Then as many of its
   * fully summed rows are eliminated as can be, which leaves their Schur complement behind.
   *
   * <p>A pivot is taken only if it is nonsingular and keeps the entries of L within 1/threshold. An
   * LU threshold is in (0, 1] and an LDLᵀ threshold in (0, ½], so that a finite front with no
   * border stops early only if what remains is zero. A backend chooses among such pivots, and may
   * judge a 2×2 pivot by a bound on those entries, so backends can differ in the rows that they
   * delay.
   *
   * <p>Cholesky has no threshold. The first pivot that is not positive appears among the front's
   * pivots in place of its root; what follows it is undefined.
   */
  void factor(List<Assembly> fronts, Block values, double threshold);

  /** Prepares a forest, listed in postorder, for solves. The plan keeps the views. */
  FrontPlan prepare(List<FactoredFront> fronts);

  /**
   * Solves with the factors, or with their transpose, for any number of columns. On entry, each
   * unknown's right-hand side is in its row of the front that first had it fully summed, and every
   * other row is zero. On return those same rows hold the solution.
   */
  void solve(FrontPlan plan, boolean transposed, Block work);
}
