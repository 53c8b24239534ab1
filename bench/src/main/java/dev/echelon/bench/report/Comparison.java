package dev.echelon.bench.report;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.measure.Timing;
import dev.echelon.bench.suite.Benchmark.Heading;
import dev.echelon.bench.suite.Contender.Role;
import java.util.List;
import java.util.Optional;

/** One of Echelon's calls, and the peer that did the same work in the same run. */
record Comparison(Result result, Timing ours, Timing peer) {
  /** The newest for each benchmark in which Echelon has had that role. */
  static List<Comparison> latest(Role role, Results results) {
    return results
        .latest(result -> in(role, result).filter(Comparison::bothRan).isPresent())
        .stream()
        .flatMap(result -> in(role, result).stream())
        .toList();
  }

  private static Optional<Comparison> in(Role role, Result result) {
    boolean hasOwnPeer = role == Role.CHECKED && !result.all(Role.SOLVING_PEER).isEmpty();
    List<Timing> ours = result.all(role);
    List<Timing> peers = result.all(hasOwnPeer ? Role.SOLVING_PEER : Role.PEER);
    return ours.isEmpty() || peers.isEmpty()
        ? Optional.empty()
        : Optional.of(new Comparison(result, ours.get(0), peers.get(0)));
  }

  Heading heading() {
    return result.heading();
  }

  Optional<Ratio> ratio() {
    return Ratio.of(ours, peer);
  }

  private boolean bothRan() {
    return ours.ran() && peer.ran();
  }
}
