package dev.echelon.update;

import dev.echelon.direct.Factorization;
import dev.echelon.direct.Guard;
import dev.echelon.kernels.Backend;
import dev.echelon.solution.PivotException;
import dev.echelon.solution.Status;
import java.util.function.Function;

/** Dense factors that follow column replacements, and refuse one that makes A singular. */
final class UpdatableBasis extends UpdatableFactors {
  private final String name;
  private final Guard guard;
  private final Function<SparseColumns, BasisFactors> method;
  private BasisFactors factors;

  UpdatableBasis(
      String name,
      BasisFactors fresh,
      Function<SparseColumns, BasisFactors> method,
      Guard guard,
      Backend backend) {
    super(name, backend, fresh);
    this.name = name;
    this.guard = guard;
    this.method = method;
    this.factors = fresh;
  }

  @Override
  HostFactors current() {
    return factors;
  }

  @Override
  Factorization checked(Backend backend) {
    return HostSolves.guarded(name, matrix(), factors, guard, backend);
  }

  @Override
  public void replaceColumn(int j, double[] column) {
    requireIndex("column", j, cols());
    BasisFactors next = factors.withColumn(j, Nonzeros.checked("the column", column, rows()));
    // A badly scaled basis has weak pivots from the start, so only a new weakness counts.
    double usual = factors.weakestPivot() / 2;
    if (next.weakestPivot() > Math.min(DOUBTFUL_PIVOT, usual) && !isOvergrown(next.growth())) {
      factors = next;
      countUpdate();
      return;
    }
    try {
      next = method.apply(next.matrix());
    } catch (PivotException e) {
      throw e.status() == Status.SINGULAR ? refusal(j) : e;
    }
    if (next.weakestPivot() <= Math.min(10 * cols() * Math.ulp(1.0), usual)) {
      throw refusal(j);
    }
    adopt(next);
  }

  private static PivotException refusal(int j) {
    return new PivotException(
        Status.SINGULAR,
        j,
        "the new column " + (j + 1) + " would make the matrix singular, so the old one stays");
  }

  @Override
  public void refactor() {
    adopt(method.apply(factors.matrix()));
  }

  private void adopt(BasisFactors fresh) {
    factors = fresh;
    startAfresh(fresh);
  }
}
