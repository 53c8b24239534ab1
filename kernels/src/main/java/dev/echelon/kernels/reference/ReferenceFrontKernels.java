package dev.echelon.kernels.reference;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.fronts.Assembly;
import dev.echelon.kernels.fronts.FactoredFront;
import dev.echelon.kernels.fronts.FrontKernels;
import dev.echelon.kernels.fronts.FrontPlan;
import dev.echelon.kernels.host.HostBlock;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.host.HostResource;
import dev.echelon.kernels.internal.FrontShapes;
import dev.echelon.kernels.internal.Shapes;
import java.util.List;

/** The frontal kernels, one unblocked front at a time. */
final class ReferenceFrontKernels implements FrontKernels {
  @Override
  public void factor(List<Assembly> fronts, Block values, double threshold) {
    Shapes.require(values, values.rows(), 1);
    for (Assembly assembly : fronts) {
      try {
        FrontalMatrix a = new FrontalMatrix(assembly, values);
        a.store(new FrontElimination(a, threshold).run(assembly.front().kind()));
      } catch (OutOfMemoryError e) {
        double order = assembly.front().order();
        throw HostMemory.heapIsFull("a frontal matrix", order * order * Double.BYTES, e);
      }
    }
  }

  @Override
  public FrontPlan prepare(List<FactoredFront> fronts) {
    return new Postorder(List.copyOf(fronts));
  }

  /** A = LU is solved with L and then U, and Aᵀ with Uᵀ and then Lᵀ. */
  @Override
  public void solve(FrontPlan plan, boolean transposed, Block work) {
    if (!(plan instanceof Postorder postorder)) {
      throw HostResource.foreign();
    }
    List<FactoredFront> fronts = postorder.contents();
    Shapes.require(work, plan.workRows(), work.cols());
    HostBlock w = HostBlock.of(work);
    for (FactoredFront front : fronts) {
      FrontSubstitution substitution = new FrontSubstitution(front, /* upper= */ transposed);
      for (int j = 0; j < work.cols(); j++) {
        substitution.forward(w, j);
      }
    }
    for (int f = fronts.size() - 1; f >= 0; f--) {
      var substitution = new FrontSubstitution(fronts.get(f), /* upper= */ !transposed);
      for (int j = 0; j < work.cols(); j++) {
        substitution.backward(w, j);
      }
    }
  }

  private static final class Postorder extends HostResource<List<FactoredFront>>
      implements FrontPlan {
    private final int workRows;

    Postorder(List<FactoredFront> fronts) {
      super(fronts);
      workRows = FrontShapes.forest(fronts);
    }

    @Override
    public int workRows() {
      return workRows;
    }
  }
}
