package dev.echelon.krylov.internal.engine;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import java.util.ArrayList;
import java.util.List;

/**
 * The latest vectors of a sequence, oldest first, with room for one more that is being formed.
 *
 * <p>They lie in a ring of pages, which are allocated as the window first fills. A wide window thus
 * costs only what is used of it, and a product with it takes a kernel call per page.
 */
public final class VectorWindow {
  private static final int PAGE = 32;

  private final Scope scope;
  private final int length;
  private final int slots;
  private final List<Block> pages = new ArrayList<>();
  private int oldest;
  private int size;

  public VectorWindow(int length, int capacity, Scope scope) {
    this.scope = scope;
    this.length = length;
    this.slots = capacity + 1;
  }

  public int size() {
    return size;
  }

  public void clear() {
    oldest = 0;
    size = 0;
  }

  /** Where to form the next vector. */
  public Block next() {
    return run(size, 1);
  }

  /** Takes in the next vector, and drops the oldest if there is no room for both. */
  public void advance() {
    if (size + 1 < slots) {
      size++;
    } else {
      oldest = (oldest + 1) % slots;
    }
  }

  public Block newest() {
    return run(size - 1, 1);
  }

  /** The first {@link #size} entries of {@code products} ← Vᵀw. */
  public void dot(Block w, Block products) {
    for (int k = 0; k < size; ) {
      Block v = run(k, size - k);
      scope.backend().vectors().multiDot(v, w, products.rowRange(k, k + v.cols()));
      k += v.cols();
    }
  }

  /** w ← w + αVc, over as many of the oldest vectors as c has entries. */
  public void addTo(Block w, double alpha, Block c) {
    for (int k = 0; k < c.rows(); ) {
      Block v = run(k, c.rows() - k);
      scope.backend().vectors().multiAxpy(alpha, v, c.rowRange(k, k + v.cols()), w);
      k += v.cols();
    }
  }

  /** As many vectors from the k-th on as lie side by side, but no more than {@code most}. */
  private Block run(int k, int most) {
    int slot = (oldest + k) % slots;
    if (slot / PAGE == pages.size()) {
      pages.add(scope.allocate(length, Math.min(PAGE, slots - PAGE * pages.size())));
    }
    Block page = pages.get(slot / PAGE);
    return page.columnRange(slot % PAGE, Math.min(page.cols(), slot % PAGE + most));
  }
}
