package dev.echelon.simd;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.fronts.FrontKernels;
import dev.echelon.kernels.host.HostThreads;
import dev.echelon.kernels.host.fronts.ColumnLoops;
import dev.echelon.kernels.host.fronts.HostFrontKernels;
import dev.echelon.simd.loops.SerialBlas;
import dev.echelon.simd.threads.Team;
import java.util.function.IntConsumer;

/** Gives the host's frontal kernels this backend's vector loops and its team. */
final class SimdFronts extends ColumnLoops implements HostThreads {
  /** Below this length, getting into a vector loop takes longer than the scalar one. */
  private static final int SHORT = 16;

  private final Team team;

  private SimdFronts(Team team) {
    this.team = team;
  }

  static FrontKernels kernels(Backend backend, Team team) {
    SimdFronts parts = new SimdFronts(team);
    return new HostFrontKernels(backend, parts, parts);
  }

  @Override
  public void axpy(int n, double alpha, double[] x, int xAt, double[] y, int yAt) {
    if (n < SHORT) {
      super.axpy(n, alpha, x, xAt, y, yAt);
    } else {
      SerialBlas.axpy(n, alpha, x, xAt, y, yAt);
    }
  }

  @Override
  public double dot(int n, double[] x, int xAt, double[] y, int yAt) {
    return n < 2 * SHORT ? super.dot(n, x, xAt, y, yAt) : SerialBlas.dot(n, x, xAt, y, yAt);
  }

  @Override
  public void divide(int n, double[] x, int xAt, double divisor) {
    SerialBlas.divide(n, x, xAt, divisor);
  }

  @Override
  public double largest(int n, double[] x, int xAt) {
    return n < SHORT ? super.largest(n, x, xAt) : SerialBlas.largestMagnitude(n, x, xAt);
  }

  @Override
  public int threadsFor(long entries) {
    return team.threadsFor(entries);
  }

  @Override
  public void forEach(int count, int threads, IntConsumer task) {
    team.forEach(count, threads, task);
  }
}
