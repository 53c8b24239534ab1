package dev.echelon.cli.check;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.fronts.FrontKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The kernels on fronts, with no driver to refine an answer. Backends may take their pivots in
 * different orders, so the check compares what no order changes: how many rows each front
 * eliminates, the Schur complements, and the solutions.
 */
final class FrontKernelChecks {
  private FrontKernelChecks() {}

  static List<BackendCheck> all() {
    return Stream.of(FrontKind.values())
        .map(
            kind ->
                new BackendCheck(
                    kind.name().toLowerCase(Locale.ROOT) + " fronts",
                    BackendCheck.KERNEL_TOLERANCE,
                    backend -> results(kind, backend)))
        .toList();
  }

  /** Fronts that are narrower than a backend's panel, and fronts of several panels. */
  private static List<double[]> results(FrontKind kind, Backend backend) {
    List<double[]> results = new ArrayList<>();
    for (int size : new int[] {7, 70}) {
      try (Scope scope = new Scope(backend)) {
        FrontTree tree = new FrontTree(new CheckOperands(scope), kind, size);
        tree.factor();
        results.add(tree.eliminations());
        results.add(tree.schurComplement(0));
        results.add(tree.schurComplement(1));
        results.add(tree.solve(1, /* transposed= */ false));
        results.add(tree.solve(5, /* transposed= */ true));
      }
    }
    return results;
  }
}
