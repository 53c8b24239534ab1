package dev.echelon.sparse.internal.lu;

import dev.echelon.matrix.internal.Lazy;
import java.util.Arrays;

/** The {@link Substitutions} of a whole scaled matrix RA, kept on the host for sparse vectors. */
public final class HostFactors {
  private final Lazy<Direction> plain;
  private final Lazy<Direction> transposed;

  /** Receives the nonzeros of a solution, by ascending index. */
  @FunctionalInterface
  public interface Receiver<T> {
    T of(int[] indices, double[] values);
  }

  /** One end of the system: the place of each of a vector's entries, and its scale. */
  private static final class End {
    final int[] places;
    final double[] scales;

    End(int[] indices, int[] placesOfThose, double[] scales) {
      this.places = new int[indices.length];
      this.scales = scales;
      for (int k = 0; k < indices.length; k++) {
        places[indices[k]] = placesOfThose[k];
      }
    }
  }

  HostFactors(Substitutions system, BlockRun run, double[] rowScales) {
    double[] ones = new double[rowScales.length];
    Arrays.fill(ones, 1);
    End rows = new End(run.rows, system.equations, rowScales);
    End columns = new End(run.columns, system.unknowns, ones);
    plain =
        new Lazy<>(
            () -> new Direction(new ReachingSolver(system.t.transpose(), true), rows, columns));
    transposed =
        new Lazy<>(() -> new Direction(new ReachingSolver(system.t, false), columns, rows));
  }

  public <T> T solve(boolean transpose, int[] indices, double[] values, Receiver<T> receiver) {
    return (transpose ? transposed : plain).get().solve(indices, values, receiver);
  }

  private static final class Direction {
    private final ReachingSolver solver;
    private final End in;
    private final End out;

    /** The entry of the solution in each place, or −1. */
    private final int[] entryAt;

    Direction(ReachingSolver solver, End in, End out) {
      this.solver = solver;
      this.in = in;
      this.out = out;
      entryAt = new int[solver.x.length];
      Arrays.fill(entryAt, -1);
      for (int i = 0; i < out.places.length; i++) {
        entryAt[out.places[i]] = i;
      }
    }

    synchronized <T> T solve(int[] indices, double[] values, Receiver<T> receiver) {
      int[] pattern = new int[indices.length];
      for (int k = 0; k < indices.length; k++) {
        pattern[k] = in.places[indices[k]];
        solver.x[pattern[k]] = values[k] * in.scales[indices[k]];
      }
      int[] reached = solver.solve(pattern);
      int[] entries =
          Arrays.stream(reached)
              .filter(place -> entryAt[place] >= 0 && solver.x[place] != 0)
              .map(place -> entryAt[place])
              .sorted()
              .toArray();
      double[] solution = new double[entries.length];
      Arrays.setAll(solution, k -> solver.x[out.places[entries[k]]] * out.scales[entries[k]]);
      for (int place : reached) {
        solver.x[place] = 0;
      }
      return receiver.of(entries, solution);
    }
  }
}
