package dev.echelon.accuracy.internal;

/** The limits of an iteration whose caller sets none, for one system or a batch. */
public final class IterationLimits {
  /** The relative residual to reach. */
  public static final double TOLERANCE = 1e-8;

  /** The steps in a cycle of GMRES. */
  public static final int RESTART = 30;

  private IterationLimits() {}

  /** The most steps for one right-hand side: 10n, kept between 1,000 and 100,000. */
  public static int steps(int order) {
    return (int) Math.max(1_000, Math.min(10L * order, 100_000));
  }
}
