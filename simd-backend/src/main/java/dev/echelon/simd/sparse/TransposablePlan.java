package dev.echelon.simd.sparse;

import dev.echelon.kernels.host.HostResource;
import org.jspecify.annotations.Nullable;

/** A plan that holds a layout of a matrix, and builds one of its transpose at first need. */
abstract class TransposablePlan<M, L> extends HostResource<TransposablePlan.Layouts<M, L>> {
  TransposablePlan(M matrix, L layout) {
    super(new Layouts<>(matrix, layout));
  }

  abstract L layOutTranspose(M matrix);

  final M matrix() {
    return contents().matrix;
  }

  final L layout(boolean transposed) {
    Layouts<M, L> layouts = contents();
    if (!transposed) {
      return layouts.direct;
    }
    synchronized (layouts) {
      if (layouts.transposed == null) {
        layouts.transposed = layOutTranspose(layouts.matrix);
      }
      return layouts.transposed;
    }
  }

  static final class Layouts<M, L> {
    private final M matrix;
    private final L direct;
    private @Nullable L transposed;

    Layouts(M matrix, L direct) {
      this.matrix = matrix;
      this.direct = direct;
    }
  }
}
