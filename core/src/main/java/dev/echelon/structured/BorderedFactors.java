package dev.echelon.structured;

import dev.echelon.dense.DenseLu;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.Pivots;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.TransposedOperator;
import dev.echelon.progress.internal.Progress;
import dev.echelon.sparse.SparseLu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Implicit block LU of a doubly bordered matrix with diagonal blocks Dₖ, border columns Bₖ, border
 * rows Cₖ and corner E. It keeps the factors of each Dₖ and of S = E − ΣCₖDₖ⁻¹Bₖ, and the border as
 * it is: Dₖ⁻¹Bₖ, which would fill in, is never stored.
 */
final class BorderedFactors extends Factors {
  /** The columns of Dₖ⁻¹Bₖ that exist at one time. */
  private static final int CHUNK = 64;

  private record Part(
      int from, int to, BoundOperator inverse, BoundOperator right, BoundOperator below) {
    Part transposed() {
      return new Part(
          from,
          to,
          new TransposedOperator(inverse),
          new TransposedOperator(below),
          new TransposedOperator(right));
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private final List<Factorization> factorizations = new ArrayList<>();
  private final BoundOperator schurInverse;
  private final Indices rowOrder;
  private final Indices columnOrder;
  private final int border;
  private final int sign;
  private long borderEntries;

  BorderedFactors(BorderedLayout layout, Scope scope, Progress progress) {
    super(scope.backend());
    border = layout.corner.rows();
    rowOrder = scope.share(layout.rowOrder.toArray());
    columnOrder = scope.share(layout.columnOrder.toArray());
    sign = layout.rowOrder.sign() * layout.columnOrder.sign();
    double[] schur = layout.corner.toDense().toColumnMajor();
    for (int k = 0; k < layout.blocks(); k++) {
      SparseMatrix block = layout.diagonal[k];
      Part part =
          new Part(
              layout.starts[k],
              layout.starts[k + 1],
              keep(SparseLu.analyze(block).factor(block, backend()), scope),
              scope.own(layout.right[k].bind(backend())),
              scope.own(layout.below[k].bind(backend())));
      parts.add(part);
      borderEntries += layout.right[k].storedEntries() + layout.below[k].storedEntries();
      subtractShare(part, layout.right[k], schur);
      progress.reached((k + 1.0) / (layout.blocks() + 1));
    }
    for (int k = 0; k < schur.length; k++) {
      if (!Double.isFinite(schur[k])) {
        Pivots.requireUsable(schur[k], k / border);
      }
    }
    ColumnMajor s = ColumnMajor.adopt(border, border, schur);
    schurInverse = keep(DenseLu.partialPivoting().factor(s, backend()), scope);
    progress.reached(1);
  }

  private BoundOperator keep(Factorization factors, Scope scope) {
    factorizations.add(scope.own(factors));
    return factors.bind(backend());
  }

  /** S ← S − CₖDₖ⁻¹Bₖ, over the columns of the border that this block touches. */
  private void subtractShare(Part part, SparseMatrix right, double[] schur) {
    int[] touched = Arrays.stream(right.columnIndices()).distinct().sorted().toArray();
    int size = right.rows();
    for (int first = 0; first < touched.length; first += CHUNK) {
      Progress.stopIfInterrupted();
      int[] chunk = Arrays.copyOfRange(touched, first, Math.min(touched.length, first + CHUNK));
      double[] columns = ColumnMajor.newArray(size, chunk.length);
      right.forEachEntry(
          (i, j, value) -> {
            int c = Arrays.binarySearch(chunk, j);
            if (c >= 0) {
              columns[i + c * size] = value;
            }
          });
      try (Scope scope = new Scope(backend())) {
        Block solved = scope.allocate(size, chunk.length);
        Block product = scope.allocate(border, chunk.length);
        part.inverse.apply(scope.share(columns, size, chunk.length), solved);
        part.below.apply(solved, product);
        double[] share = backend().memory().take(product);
        for (int k = 0; k < share.length; k++) {
          schur[k % border + chunk[k / border] * border] -= share[k];
        }
      }
    }
  }

  @Override
  public void apply(Block b, Block x) {
    solve(parts, schurInverse, rowOrder, b, columnOrder, x);
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    List<Part> transposed = parts.stream().map(Part::transposed).toList();
    solve(transposed, new TransposedOperator(schurInverse), columnOrder, b, rowOrder, x);
  }

  /** z = S⁻¹(c − ΣCₖDₖ⁻¹bₖ) on the border, and then xₖ = Dₖ⁻¹(bₖ − Bₖz). */
  private void solve(
      List<Part> blocks, BoundOperator schur, Indices gather, Block b, Indices scatter, Block x) {
    VectorKernels vectors = backend().vectors();
    int n = b.rows();
    try (Scope scope = new Scope(backend())) {
      Block rhs = scope.allocate(n, b.cols());
      Block y = scope.allocate(n, b.cols());
      Block c = rhs.rowRange(n - border, n);
      Block z = y.rowRange(n - border, n);
      vectors.gatherRows(gather, b, rhs);
      for (Part part : blocks) {
        Block own = y.rowRange(part.from, part.to);
        part.inverse.apply(rhs.rowRange(part.from, part.to), own);
        part.below.apply(own, z);
        vectors.axpy(-1, z, c);
      }
      schur.apply(c, z);
      for (Part part : blocks) {
        Block own = y.rowRange(part.from, part.to);
        part.right.apply(z, own);
        vectors.axpy(-1, own, rhs.rowRange(part.from, part.to));
        part.inverse.apply(rhs.rowRange(part.from, part.to), own);
      }
      vectors.scatterRows(scatter, y, x);
    }
  }

  @Override
  public long nonzeros() {
    return borderEntries + factorizations.stream().mapToLong(Factorization::nonzeros).sum();
  }

  @Override
  public ScaledProduct determinant() {
    ScaledProduct product = ScaledProduct.ONE.times(sign);
    for (Factorization factors : factorizations) {
      product = product.times(factors.determinant());
    }
    return product;
  }
}
