package dev.echelon.routing;

import static dev.echelon.support.Registry.entry;

import dev.echelon.ordering.Ordering;
import dev.echelon.support.Registry;
import dev.echelon.support.Registry.Entry;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Every ordering that has a name. */
public final class Orderings {
  /** {@code auto} stands for an empty one, since each method makes its own choice. */
  public static final Registry<Optional<Ordering>> REGISTRY =
      new Registry<>(
          "ordering",
          List.of(
              entry("auto", "The method's own choice", given -> Optional.empty()),
              named("natural", "The order in which the unknowns are given", Ordering::natural),
              named("rcm", "Reverse Cuthill-McKee, for a narrow band", Ordering::rcm),
              named(
                  "amd",
                  "Approximate minimum degree, for small or irregular matrices",
                  Ordering::amd),
              named(
                  "colamd",
                  "amd on the pattern of A^T A, which bounds the fill for any pivots",
                  Ordering::colamd),
              named(
                  "nested-dissection",
                  "Multilevel nested dissection, for large meshes",
                  Ordering::nestedDissection),
              named(
                  "minimum-degree",
                  "Exact minimum degree, far slower than amd",
                  Ordering::minimumDegree),
              named(
                  "minimum-fill",
                  "The least fill at each step; the slowest",
                  Ordering::minimumFill),
              named(
                  "one-way-dissection",
                  "Independent strips first, and the cuts between them last",
                  Ordering::oneWayDissection),
              named(
                  "multicolour",
                  "Independent unknowns together, for preconditioners with no fill",
                  Ordering::multicolour)));

  private Orderings() {}

  private static Entry<Optional<Ordering>> named(
      String name, String summary, Supplier<Ordering> factory) {
    return entry(name, summary, given -> Optional.of(factory.get()));
  }
}
