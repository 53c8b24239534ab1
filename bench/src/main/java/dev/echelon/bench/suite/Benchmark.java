package dev.echelon.bench.suite;

import dev.echelon.bench.problem.Job;
import dev.echelon.bench.problem.Operands;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One problem, and those who solve it.
 *
 * @param contenders Echelon first
 * @param rehearsal a small problem of the same kind, on which the contenders warm up
 */
public record Benchmark(
    Heading heading,
    Job job,
    Supplier<Operands> operands,
    Supplier<Operands> rehearsal,
    @Nullable Work work,
    List<Contender> contenders) {
  /**
   * What a table says of a benchmark.
   *
   * @param name what a filter matches
   * @param target the least ratio to the peer, or 0 if there is none. For a cold start it is the
   *     most seconds, beyond the warm time where that is measured.
   */
  public record Heading(String name, String title, Group group, double target) {
    /** The least ratio to the better of the Java peers. */
    public static final double JAVA_TARGET = 3;

    public boolean hasTarget() {
      return target > 0;
    }
  }

  public Benchmark withContenders(List<Contender> others) {
    return new Benchmark(heading, job, operands, rehearsal, work, others);
  }
}
