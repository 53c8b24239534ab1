package dev.echelon.routing;

import dev.echelon.dense.BlockLu;
import dev.echelon.direct.DirectMethod;
import dev.echelon.solution.Solution;
import dev.echelon.sparse.SparseLu;
import dev.echelon.support.Arguments;
import java.util.function.UnaryOperator;

/** The methods {@code block-lu:R} and {@code block-ldlt:R}. */
final class BlockLuRoutes {
  private static final int USUAL_SIZE = 64;

  private BlockLuRoutes() {}

  static Route lu(Arguments given) {
    return route(given, UnaryOperator.identity());
  }

  static Route ldlt(Arguments given) {
    return route(given, BlockLu::symmetric);
  }

  private static Route route(Arguments given, UnaryOperator<BlockLu> form) {
    int size = given.integer(0, USUAL_SIZE);
    BlockLu method = form.apply(BlockLu.ofSize(size));
    return job -> solve(job, given.name() + ":" + size, method.progress(job.progress()));
  }

  private static Solution solve(Job job, String name, BlockLu method) {
    if (job.isSparse()) {
      // If it is block tridiagonal, its steps are too small for a device, and dense LU too large.
      DirectMethod sparseLu = (a, backend) -> SparseLu.analyze(a.toSparse()).factor(a, backend);
      return job.factorOnHost(name, method.fallback(sparseLu));
    }
    return job.factorDense(name, method, 2 / 3.0);
  }
}
