package dev.echelon.structured;

import dev.echelon.direct.Inertia;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.progress.internal.Progress;
import java.util.Optional;

/**
 * A = LLᵀ by bordering, in strips of rows that each reach from their first nonzero to the diagonal;
 * Sherman (1975), §VI.2. Fill stays inside the strips, and all the work is in dense products.
 */
final class EnvelopeFactors extends ArrangedFactors {
  /** Rows from {@code top} on, with the columns from {@code left} up to their last diagonal. */
  private record Strip(int top, int left, Block values) {
    int bottom() {
      return top + values.rows();
    }

    Block columns(int from, int to) {
      return values.columnRange(from - left, to - left);
    }

    Triangular diagonal() {
      return columns(top, bottom()).lower();
    }
  }

  private final Strip[] strips;
  private final int height;
  private final long nonzeros;
  private ScaledProduct determinant = ScaledProduct.ONE;

  /** Factors A, whose row i has no nonzero before column first[i]. */
  EnvelopeFactors(Arrangement a, int[] first, Scope scope, Progress progress) {
    super(a, scope);
    int n = a.size();
    nonzeros = entries(first);
    height = stripHeight(first);
    strips = new Strip[(n + height - 1) / height];
    Block store = allocateBand(height, storedColumns(first, height), scope);
    for (int s = 0, used = 0; s < strips.length; s++) {
      int top = s * height;
      int bottom = Math.min(n, top + height);
      int left = leftmost(first, top, bottom);
      strips[s] = new Strip(top, left, store.block(0, bottom - top, used, used + bottom - left));
      used += bottom - left;
      load(a, strips[s]);
      factor(a, strips[s]);
      progress.reached((double) used / store.cols());
    }
  }

  /** The words that the factor takes, with its padding. */
  static long words(int[] first) {
    int height = stripHeight(first);
    return height * storedColumns(first, height);
  }

  private static long entries(int[] first) {
    long entries = 0;
    for (int i = 0; i < first.length; i++) {
      entries += i - first[i] + 1;
    }
    return entries;
  }

  /** A quarter of the mean row's length, which bounds the padding, in a range that kernels like. */
  private static int stripHeight(int[] first) {
    long meanLength = entries(first) / Math.max(1, first.length);
    return 16 * (int) Math.max(1, Math.min(6, meanLength / 64));
  }

  private static long storedColumns(int[] first, int height) {
    long columns = 0;
    for (int top = 0; top < first.length; top += height) {
      int bottom = Math.min(first.length, top + height);
      columns += bottom - leftmost(first, top, bottom);
    }
    return columns;
  }

  private static int leftmost(int[] first, int top, int bottom) {
    int left = top;
    for (int i = top; i < bottom; i++) {
      left = Math.min(left, first[i]);
    }
    return left;
  }

  private void load(Arrangement a, Strip strip) {
    int rows = strip.values.rows();
    double[] values = new double[strip.values.size()];
    for (int row = strip.top; row < strip.bottom(); row++) {
      a.forEachUpToDiagonal(
          row, (i, j, value) -> values[i - strip.top + (j - strip.left) * rows] = value);
    }
    backend().memory().write(values, 0, strip.values);
  }

  /** With the leading rows factored: L₂₁ = A₂₁L₁₁⁻ᵀ, and L₂₂L₂₂ᵀ = A₂₂ − L₂₁L₂₁ᵀ. */
  private void factor(Arrangement a, Strip strip) {
    for (int s = strip.left / height; s < strip.top / height; s++) {
      Strip above = strips[s];
      int from = Math.max(strip.left, above.top);
      int shared = Math.max(strip.left, above.left);
      Block target = strip.columns(from, above.bottom());
      Block earlier = above.columns(shared, from).rowRange(from - above.top, height);
      PanelSteps.subtractProduct(
          backend(), strip.columns(shared, from), earlier.transposed(), target);
      Triangular pivots = above.diagonal().diagonalBlock(from - above.top, height);
      backend().dense().trsm(Side.RIGHT, 1, pivots.transposed(), target);
    }
    Block corner = strip.diagonal().stored();
    backend().dense().syrk(-1, strip.columns(strip.left, strip.top), 1, corner, Triangle.LOWER);
    double[] diagonal = PanelSteps.cholesky(backend(), corner, k -> a.unknown(strip.top + k));
    determinant = determinant.times(diagonal).times(diagonal);
  }

  @Override
  void solveInPlace(Block y) {
    for (Strip strip : strips) {
      Block own = y.rowRange(strip.top, strip.bottom());
      Block border = strip.columns(strip.left, strip.top);
      PanelSteps.subtractProduct(backend(), border, y.rowRange(strip.left, strip.top), own);
      backend().dense().trsm(Side.LEFT, 1, strip.diagonal(), own);
    }
    for (int s = strips.length - 1; s >= 0; s--) {
      Strip strip = strips[s];
      Block own = y.rowRange(strip.top, strip.bottom());
      Block border = strip.columns(strip.left, strip.top);
      backend().dense().trsm(Side.LEFT, 1, strip.diagonal().transposed(), own);
      PanelSteps.subtractProduct(
          backend(), border.transposed(), own, y.rowRange(strip.left, strip.top));
    }
  }

  @Override
  public long nonzeros() {
    return nonzeros;
  }

  @Override
  public ScaledProduct determinant() {
    return determinant;
  }

  @Override
  public Optional<Inertia> inertia() {
    int n = strips.length == 0 ? 0 : strips[strips.length - 1].bottom();
    return Optional.of(Inertia.of(n, 0, 0));
  }
}
