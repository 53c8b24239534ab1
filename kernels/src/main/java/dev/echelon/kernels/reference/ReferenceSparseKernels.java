package dev.echelon.kernels.reference;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.SparseKernels;
import dev.echelon.kernels.SparsePlan;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.TriangularPlan;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.kernels.host.HostBlock;
import dev.echelon.kernels.host.HostResource;
import dev.echelon.kernels.internal.Shapes;

/** The sparse kernels as serial loops over compressed rows. */
final class ReferenceSparseKernels implements SparseKernels {
  private final VectorKernels vectors = new ReferenceVectorKernels();

  @Override
  public SparsePlan prepare(CompressedRows a) {
    return new ProductPlan(a);
  }

  @Override
  public void multiply(double alpha, SparsePlan plan, Block x, double beta, Block y) {
    CompressedRows a = matrixOf(plan);
    Shapes.sparseProduct(plan, x, y);
    HostBlock xs = HostBlock.of(x);
    HostBlock ys = HostBlock.of(y);
    for (int j = 0; j < y.cols(); j++) {
      for (int i = 0; i < a.rows(); i++) {
        ys.accumulate(i, j, alpha == 0 ? 0 : alpha * rowDot(a, i, xs, j), beta);
      }
    }
  }

  @Override
  public void multiplyTransposed(double alpha, SparsePlan plan, Block x, double beta, Block y) {
    CompressedRows a = matrixOf(plan);
    Shapes.sparseProduct(plan, y, x);
    vectors.scale(beta, y, y);
    HostBlock xs = HostBlock.of(x);
    HostBlock ys = HostBlock.of(y);
    for (int j = 0; alpha != 0 && j < y.cols(); j++) {
      for (int i = 0; i < a.rows(); i++) {
        addRow(alpha * xs.get(i, j), a, i, ys, j);
      }
    }
  }

  @Override
  public void multiplyDot(SparsePlan a, Block x, Block y, Block result) {
    Shapes.vectors(x, y);
    Shapes.scalar(result);
    multiply(1, a, x, 0, y);
    vectors.dot(x, y, result);
  }

  @Override
  public TriangularPlan prepareTriangular(CompressedRows a, Triangle triangle, Diagonal diagonal) {
    Shapes.sparseTriangle(a, diagonal);
    return new SolvePlan(new RowTriangle(a, triangle, diagonal));
  }

  @Override
  public void solve(TriangularPlan plan, Block b, Block x) {
    RowTriangle t = triangleOf(plan);
    CompressedRows a = t.matrix();
    Shapes.sparseSolve(plan, b, x);
    HostBlock bs = HostBlock.of(b);
    HostBlock xs = HostBlock.of(x);
    for (int j = 0; j < x.cols(); j++) {
      for (int step = 0; step < t.order(); step++) {
        int i = t.rowAtStep(step);
        double known = 0;
        for (int k = a.rowStarts()[i]; k < a.rowStarts()[i + 1]; k++) {
          if (t.holdsOffDiagonal(i, a.columns()[k])) {
            known += a.values()[k] * xs.get(a.columns()[k], j);
          }
        }
        xs.set(i, j, (bs.get(i, j) - known) / t.pivot(i));
      }
    }
  }

  /** A row of T is a column of Tᵀ, so this is substitution by columns. */
  @Override
  public void solveTransposed(TriangularPlan plan, Block b, Block x) {
    RowTriangle t = triangleOf(plan);
    CompressedRows a = t.matrix();
    Shapes.sparseSolve(plan, b, x);
    vectors.copy(b, x);
    HostBlock xs = HostBlock.of(x);
    for (int j = 0; j < x.cols(); j++) {
      for (int step = t.order() - 1; step >= 0; step--) {
        int i = t.rowAtStep(step);
        xs.set(i, j, xs.get(i, j) / t.pivot(i));
        for (int k = a.rowStarts()[i]; k < a.rowStarts()[i + 1]; k++) {
          if (t.holdsOffDiagonal(i, a.columns()[k])) {
            xs.add(a.columns()[k], j, -xs.get(i, j) * a.values()[k]);
          }
        }
      }
    }
  }

  private static double rowDot(CompressedRows a, int row, HostBlock x, int col) {
    double sum = 0;
    for (int k = a.rowStarts()[row]; k < a.rowStarts()[row + 1]; k++) {
      sum += a.values()[k] * x.get(a.columns()[k], col);
    }
    return sum;
  }

  private static void addRow(double factor, CompressedRows a, int row, HostBlock y, int col) {
    for (int k = a.rowStarts()[row]; k < a.rowStarts()[row + 1]; k++) {
      y.add(a.columns()[k], col, factor * a.values()[k]);
    }
  }

  private static CompressedRows matrixOf(SparsePlan plan) {
    if (plan instanceof ProductPlan ours) {
      return ours.contents();
    }
    throw HostResource.foreign();
  }

  private static RowTriangle triangleOf(TriangularPlan plan) {
    if (plan instanceof SolvePlan ours) {
      return ours.contents();
    }
    throw HostResource.foreign();
  }

  /** One triangle of a matrix, whose other entries are passed over. */
  private record RowTriangle(CompressedRows matrix, Triangle triangle, Diagonal diagonal) {
    int order() {
      return matrix.rows();
    }

    int rowAtStep(int step) {
      return triangle == Triangle.LOWER ? step : order() - 1 - step;
    }

    boolean holdsOffDiagonal(int i, int j) {
      return triangle == Triangle.LOWER ? j < i : j > i;
    }

    double pivot(int i) {
      if (diagonal == Diagonal.UNIT) {
        return 1;
      }
      int k = matrix.rowStarts()[i];
      while (matrix.columns()[k] != i) {
        k++;
      }
      return matrix.values()[k];
    }
  }

  private static final class ProductPlan extends HostResource<CompressedRows>
      implements SparsePlan {
    ProductPlan(CompressedRows a) {
      super(a);
    }

    @Override
    public int rows() {
      return contents().rows();
    }

    @Override
    public int cols() {
      return contents().cols();
    }
  }

  private static final class SolvePlan extends HostResource<RowTriangle> implements TriangularPlan {
    SolvePlan(RowTriangle t) {
      super(t);
    }

    @Override
    public int order() {
      return contents().order();
    }
  }
}
