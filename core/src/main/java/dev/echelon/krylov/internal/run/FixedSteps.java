package dev.echelon.krylov.internal.run;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.krylov.internal.engine.Breakdown;
import dev.echelon.krylov.internal.engine.Engine;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.internal.ScopedOperator;
import dev.echelon.progress.internal.Progress;
import org.jspecify.annotations.Nullable;

/** The map from b to the iterate after a given number of steps from x = 0, with no checks. */
public record FixedSteps(Setup setup, @Nullable LinearOperator inverse, int steps)
    implements LinearOperator {
  @Override
  public int rows() {
    return setup.a().cols();
  }

  @Override
  public int cols() {
    return setup.a().rows();
  }

  @Override
  public BoundOperator bind(Backend backend) {
    // An engine may widen its window later, so its scope has to stay with it.
    try (Scope guard = new Scope(backend)) {
      Scope scope = guard.own(new Scope(backend));
      PreconditionedSystem system = setup.bind(inverse, scope);
      Engine engine = setup.method().engines().create(system, scope);
      Block residual = scope.allocate(cols(), 1);
      Block r = scope.allocate(system.equations(), 1);
      return new ScopedOperator(guard) {
        @Override
        public synchronized void apply(Block b, Block x) {
          for (int j = 0; j < b.cols(); j++) {
            iterate(system, engine, b.column(j), x.column(j), residual, r);
          }
        }
      };
    }
  }

  private void iterate(
      PreconditionedSystem system, Engine engine, Block b, Block x, Block residual, Block r) {
    VectorKernels vectors = system.matrix().backend().vectors();
    vectors.fill(0, x);
    vectors.copy(b, residual);
    for (int left = steps; left > 0; ) {
      system.eliminate(residual, x);
      double scale = system.toUnitResidual(residual, r);
      if (scale == 0) {
        return;
      }
      engine.start(r);
      left = cycle(engine, left);
      system.addCorrection(x, scale, engine.correction(), x);
      if (left > 0) {
        system.matrix().apply(x, residual);
        vectors.combine(1, b, -1, residual, residual);
      }
    }
  }

  /** Returns the steps that are still to be taken: none once there is nothing more to gain. */
  private static int cycle(Engine engine, int steps) {
    int left = steps;
    try {
      do {
        Progress.stopIfInterrupted();
        left = engine.step(Cycles.DEEPEST_TARGET) > Cycles.DEEPEST_TARGET ? left - 1 : 0;
      } while (left > 0 && !engine.isExhausted());
      return left;
    } catch (Breakdown e) {
      return 0;
    }
  }
}
