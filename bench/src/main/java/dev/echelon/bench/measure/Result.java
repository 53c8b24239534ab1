package dev.echelon.bench.measure;

import dev.echelon.bench.suite.Benchmark.Heading;
import dev.echelon.bench.suite.Contender.Role;
import java.util.List;
import java.util.Optional;

/**
 * One benchmark in one run. Only times within a result are ever divided by each other.
 *
 * @param work Echelon's operations or bytes in a run, in units of 10⁹, or 0
 * @param unit the unit of that work over seconds
 * @param timings Echelon's first
 */
public record Result(Heading heading, String mode, double work, String unit, List<Timing> timings) {
  public Timing ours() {
    return timings.get(0);
  }

  public List<Timing> all(Role role) {
    return timings.stream().filter(timing -> timing.role() == role).toList();
  }

  /** The first contender in that role that has a time. */
  public Optional<Timing> timed(Role role) {
    return all(role).stream().filter(Timing::hasTime).findFirst();
  }
}
