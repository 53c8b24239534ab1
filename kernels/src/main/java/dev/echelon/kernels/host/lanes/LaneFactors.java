package dev.echelon.kernels.host.lanes;

import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;

/** A group's factors. All that a later solve needs of them lies in one run of slots. */
abstract class LaneFactors {
  final Lanes lanes;
  final int n;

  /** The first slot of the run, which holds the {@link BatchReport#OUTCOME}. */
  final int outcome;

  /** The slots after it, which are the subclass's. */
  final int body;

  private final int length;

  LaneFactors(Lanes lanes, int n, long slots) {
    this.lanes = lanes;
    this.n = n;
    outcome = lanes.reserve(1 + slots);
    body = outcome + 1;
    length = 1 + (int) slots;
  }

  static LaneFactors of(Lanes lanes, BatchMethod method) {
    return switch (method.kind()) {
      case LU -> new LaneLu(lanes, method.order());
      case CHOLESKY, LOWER, UPPER -> new LaneTriangle(lanes, method);
      case BAND -> new LaneBandLu(lanes, method);
      case SPARSE ->
          method.factors().isPresent()
              ? new LaneSparseLu(lanes, method.factors().get())
              : new Scaling(lanes, method.order());
    };
  }

  /** The step between the rows of a square. Being odd, it spreads a column over the cache. */
  static int rowStep(int n) {
    return Lanes.padded(n) + 1;
  }

  final void factor(LaneMatrix a) {
    lanes.fill(1, outcome, BatchReport.FINISHED);
    eliminate(a);
  }

  abstract void eliminate(LaneMatrix a);

  /** x ← A⁻¹x, or what stands for it in a preconditioner. */
  abstract void substitute(int x);

  /** Notes the lanes in which one of some pivots is zero. */
  final void checkPivots(int count, int pivots, int step) {
    lanes.flagZeros(count, pivots, step, BatchReport.ZERO_PIVOT, outcome);
  }

  final double[] save() {
    double[] saved = new double[length * lanes.width];
    System.arraycopy(lanes.w, lanes.at(outcome), saved, 0, saved.length);
    return saved;
  }

  final void restore(double[] saved) {
    System.arraycopy(saved, 0, lanes.w, lanes.at(outcome), saved.length);
  }

  /** ‖A‖∞·I, which changes no iterate but keeps the inner products within range. */
  private static final class Scaling extends LaneFactors {
    Scaling(Lanes lanes, int n) {
      super(lanes, n, 1);
    }

    @Override
    void eliminate(LaneMatrix a) {
      a.norm(/* multiplied= */ false, body);
    }

    @Override
    void substitute(int x) {
      lanes.divide(n, x, 1, body, 0);
    }
  }
}
