package dev.echelon.batch;

import dev.echelon.matrix.internal.Heap;
import dev.echelon.solution.SolveException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** The answers to a batch, and the evidence for each. Systems are numbered from 0. */
public final class BatchSolution {
  private static final BatchStatus[] STATUSES = BatchStatus.values();

  final double[] x;
  final double[] errors;

  /** Empty for a direct method. */
  final int[] steps;

  int retried;

  /** Where each system's x starts, and at the count where the last one ends. */
  private final IntUnaryOperator start;

  /** 0 until a system is judged, and then 1 more than the ordinal of its status. */
  private final byte[] statuses;

  private int solved;
  private int failed;

  BatchSolution(int count, IntUnaryOperator start, boolean iterative) {
    this.start = start;
    x = new double[start.applyAsInt(count)];
    errors = new double[count];
    statuses = new byte[count];
    steps = new int[iterative ? count : 0];
  }

  static BatchSolution uniform(int count, int length, boolean iterative) {
    Heap.requireArray("the solution of this batch", (long) count * length, Double.BYTES);
    return new BatchSolution(count, system -> system * length, iterative);
  }

  int start(int system) {
    return start.applyAsInt(system);
  }

  @SuppressWarnings("EnumOrdinal") // A byte for each of millions of systems; it never leaves here.
  void conclude(int system, BatchStatus status) {
    statuses[system] = (byte) (status.ordinal() + 1);
    if (status == BatchStatus.SOLVED) {
      solved++;
    } else {
      failed++;
      Arrays.fill(x, start(system), start(system + 1), Double.NaN);
    }
  }

  /** The number of systems. */
  public int count() {
    return statuses.length;
  }

  /** The number of systems that have no answer. */
  public int failed() {
    return failed;
  }

  /** The number of systems that failed the check at first, and were solved singly to be sure. */
  public int retried() {
    return retried;
  }

  /** How a system ended. */
  public BatchStatus status(int system) {
    if (statuses[system] == 0) {
      throw new IllegalStateException("the system at index " + system + " was never judged");
    }
    return STATUSES[statuses[system] - 1];
  }

  /**
   * ‖b − Ax‖∞/(‖A‖∞‖x‖∞ + ‖b‖∞) for a system's worst right-hand side. For a failed system it
   * describes the rejected attempt, and may be NaN.
   */
  public double backwardError(int system) {
    return errors[system];
  }

  /** The largest backward error of a solved system, or 0 if there is none. */
  public double worstBackwardError() {
    double worst = 0;
    for (int system = 0; system < count(); system++) {
      worst = status(system) == BatchStatus.SOLVED ? Math.max(worst, errors[system]) : worst;
    }
    return worst;
  }

  /** The most steps that a system took for any right-hand side; 0 for a direct method. */
  public int iterations(int system) {
    Objects.checkIndex(system, count());
    return steps.length == 0 ? 0 : steps[system];
  }

  /**
   * All the answers, laid out as the right-hand sides were. The array is not a copy.
   *
   * @throws SolveException if any system failed
   */
  public double[] x() {
    for (int system = 0; solved < count() && system < count(); system++) {
      requireSolved(system);
    }
    return x;
  }

  /**
   * A copy of one system's answer.
   *
   * @throws SolveException if that system failed
   */
  public double[] x(int system) {
    requireSolved(system);
    return Arrays.copyOfRange(x, start(system), start(system + 1));
  }

  /** The array of {@link #x()} with no check. It has NaN in every entry of a system that failed. */
  public double[] xOrNan() {
    return x;
  }

  private void requireSolved(int system) {
    if (status(system) != BatchStatus.SOLVED) {
      throw new SolveException(
          status(system).status(),
          "%s of %s systems failed, and the one at index %s is %s; see status() and xOrNan()"
              .formatted(failed, count(), system, status(system).label()));
    }
  }
}
