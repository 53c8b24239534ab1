package dev.echelon.bench.report;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.suite.Benchmark.Heading;
import dev.echelon.bench.suite.Contender.Role;
import dev.echelon.bench.suite.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A ratio that has a target: one benchmark's, or the geometric mean over the real matrices. */
record Score(Group group, String title, double target, Ratio ratio) {
  static List<Score> against(Role role, Results results) {
    List<Score> scores = new ArrayList<>();
    List<Result> all = results.latest(role);
    for (Group group : Group.values()) {
      List<Result> members =
          all.stream()
              .filter(r -> r.heading().group() == group && r.heading().hasTarget())
              .toList();
      if (group == Group.REAL) {
        mean(role, members).ifPresent(scores::add);
      } else if (group != Group.COLD) {
        members.forEach(result -> of(role, result).ifPresent(scores::add));
      }
    }
    return scores;
  }

  static Optional<Score> of(Role role, Result result) {
    Heading heading = result.heading();
    double target = role == Role.JAVA_PEER ? Heading.JAVA_TARGET : heading.target();
    return Ratio.against(role, result)
        .map(ratio -> new Score(heading.group(), heading.title(), target, ratio));
  }

  /** The title counts the matrices, so that a mean over some never passes for one over all. */
  static Optional<Score> mean(Role role, List<Result> results) {
    List<Score> each = results.stream().flatMap(result -> of(role, result).stream()).toList();
    if (each.isEmpty()) {
      return Optional.empty();
    }
    Ratio mean = Ratio.geometricMean(each.stream().map(Score::ratio).toList());
    String title = each.size() + " real matrices, geometric mean";
    return Optional.of(new Score(Group.REAL, title, each.get(0).target(), mean));
  }
}
