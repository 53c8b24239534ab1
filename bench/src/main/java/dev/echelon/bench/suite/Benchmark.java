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
   */
  public record Heading(String name, String title, Group group) {
    /** GEMM, which solves nothing but sets the pace of the factorizations. */
    public boolean isMatrixProduct() {
      return name.equals(Group.DENSE.nameOf(Catalog.GEMM));
    }

    /** Whether quick mode runs it when no filter is given. */
    public boolean isQuick() {
      return Headline.anyCovers(this) || isMatrixProduct() || group == Group.COLD;
    }
  }

  public Benchmark withContenders(List<Contender> others) {
    return new Benchmark(heading, job, operands, rehearsal, work, others);
  }
}
