package dev.echelon.krylov.internal.tableau;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.Engine;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.krylov.internal.longrecurrence.GmresEngine;
import dev.echelon.krylov.internal.spectrum.Complex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chebyshev's iteration on a spectrum that it finds as it goes; Elman, Saad and Saylor (1986).
 *
 * <p>A short cycle of GMRES gives Ritz values, and an ellipse is fitted to all that are known. When
 * the residual then falls much more slowly than that ellipse promises, it is rich in the
 * eigenvectors that were missed, and another cycle of GMRES both finds and damps them.
 */
public final class AdaptiveChebyshevEngine implements Engine {
  private static final int PROBING_STEPS = 10;

  /** Ritz values lie inside the spectrum, and missing its far end would mean divergence. */
  private static final double MARGIN = 1.05;

  /** The residual may lag by this factor behind this share of the promised rate. */
  private static final double SLACK = 4;

  private static final double SHARE_OF_RATE = 0.7;

  /** The most Ritz values to keep, which bounds the cost of a fit. */
  private static final int MOST_VALUES = 24;

  private final GmresEngine probe;
  private final GivenCoefficientsEngine chebyshev;
  private final List<Complex> spectrum = new ArrayList<>();
  private GivenCoefficientsEngine.Schedule schedule = new Ellipse(1, 0).schedule();
  private Engine active;
  private double factor = 1;
  private double promised;
  private boolean lagging;

  public AdaptiveChebyshevEngine(PreconditionedSystem system, Scope scope) {
    probe = new GmresEngine(system, PROBING_STEPS, scope);
    chebyshev = new GivenCoefficientsEngine(system, 1, 2, step -> schedule.at(step), scope);
    active = probe;
  }

  @Override
  public void start(Block r) {
    if (active == probe) {
      // A probe that ended early has all but solved the system, and another will finish it.
      List<Complex> values = probe.ritzValues();
      lagging = values.size() < PROBING_STEPS;
      learn(values);
    }
    active = factor < 1 && !lagging ? chebyshev : probe;
    lagging = false;
    promised = SLACK;
    active.start(r);
  }

  /** No ellipse serves both sides of the imaginary axis, so the far side is left to GMRES. */
  private void learn(List<Complex> ritzValues) {
    double side = 0;
    for (Complex value : spectrum.isEmpty() ? ritzValues : spectrum) {
      side += value.re();
    }
    for (Complex value : ritzValues) {
      if (Math.signum(side) * value.re() > 0 && Double.isFinite(value.abs())) {
        spectrum.add(value);
        spectrum.add(value.times(MARGIN));
      }
    }
    if (spectrum.isEmpty()) {
      return;
    }
    Ellipse ellipse = Ellipse.fitting(spectrum);
    factor = ellipse.convergenceFactor(spectrum);
    schedule = ellipse.schedule();
    keepOutermost();
  }

  /** Keeps the values that are extreme in some direction: the corners of the convex hull. */
  private void keepOutermost() {
    double width = 0;
    double height = Double.MIN_NORMAL;
    for (Complex value : spectrum) {
      width = Math.max(width, Math.abs(value.re()));
      height = Math.max(height, Math.abs(value.im()));
    }
    List<Complex> corners = new ArrayList<>();
    for (int k = 0; k < MOST_VALUES; k++) {
      double across = Math.cos(Math.PI * k / (MOST_VALUES - 1)) / width;
      double up =
          k % (MOST_VALUES - 1) == 0 ? 0 : Math.sin(Math.PI * k / (MOST_VALUES - 1)) / height;
      Complex corner =
          Collections.max(
              spectrum, Comparator.comparingDouble(z -> across * z.re() + up * Math.abs(z.im())));
      if (!corners.contains(corner)) {
        corners.add(corner);
      }
    }
    spectrum.retainAll(corners);
  }

  @Override
  public double step(double target) {
    double residual = active.step(target);
    promised *= Math.pow(factor, SHARE_OF_RATE);
    lagging = active == chebyshev && residual > promised;
    return residual;
  }

  @Override
  public boolean isExhausted() {
    return lagging || active.isExhausted();
  }

  @Override
  public Block correction() {
    return active.correction();
  }

  @Override
  public @Nullable Block bestEarlierCorrection() {
    return active.bestEarlierCorrection();
  }

  @Override
  public Optional<double[][]> tableau() {
    return active.tableau();
  }
}
