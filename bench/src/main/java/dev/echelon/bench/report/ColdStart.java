package dev.echelon.bench.report;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.measure.Timing;
import dev.echelon.bench.suite.Contender.Role;
import dev.echelon.bench.suite.Group;
import java.util.List;

/** A whole process's time against its limit, which may be on the excess over the warm time. */
record ColdStart(Result result) {
  static List<ColdStart> in(Results results) {
    return results.latest(Role.ECHELON).stream()
        .filter(result -> result.heading().group() == Group.COLD)
        .map(ColdStart::new)
        .toList();
  }

  String limit() {
    return prefix() + Cells.number(result.heading().target()) + " s";
  }

  /** The figure that the limit is on. */
  String figure() {
    return isComplete() ? prefix() + Cells.format("%.2f s", excess()) : "failed";
  }

  String verdict() {
    return isComplete() && excess() < result.heading().target() ? "met" : "missed";
  }

  private boolean isComplete() {
    return result.timings().stream().allMatch(Timing::hasTime);
  }

  private double excess() {
    return result.ours().median() - result.timed(Role.PEER).map(Timing::median).orElse(0.0);
  }

  private String prefix() {
    return result.all(Role.PEER).isEmpty() ? "" : "warm + ";
  }
}
