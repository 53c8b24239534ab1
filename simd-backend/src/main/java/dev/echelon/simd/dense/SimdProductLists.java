package dev.echelon.simd.dense;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.BlockProduct;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Operand;
import dev.echelon.kernels.ProductLists;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Summation;
import dev.echelon.kernels.TriangularProduct;
import dev.echelon.kernels.composed.SerialProductLists;
import dev.echelon.simd.loops.BlockSizes;
import dev.echelon.simd.threads.Team;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/**
 * Shares a list among the team. Threads that have whole items never wait for each other, so that is
 * the rule. An item that would unbalance them gets the whole team instead, with the same bits.
 */
public final class SimdProductLists implements ProductLists {
  /** Work, in streamed entries, from which the team loses little within one item. */
  private static final long LARGE = 1 << 23;

  /** What it costs to begin an item, however small. */
  private static final long OVERHEAD = 256;

  /** The extended summations are scalar, so a term costs about this many streamed entries. */
  private static final long EXTENDED_TERM = 4;

  /** The rows or columns in the pieces into which an extended product is cut. */
  private static final int PIECE = 64;

  /** The fewest vectors that repay a thread for packing a triangle by itself. */
  private static final int OWN_PACKING = 256;

  private final Team team;
  private final ProductLists inTurn;

  public SimdProductLists(Team team, DenseKernels dense) {
    this.team = team;
    this.inTurn = new SerialProductLists(dense);
  }

  @Override
  public void gemm(double alpha, List<BlockProduct> products, double beta, Summation summation) {
    share(
        summation == Summation.STANDARD ? products : byRows(products),
        p -> work(p.a().stored().size(), p.c().cols(), summation),
        summation,
        items -> inTurn.gemm(alpha, items, beta, summation));
  }

  @Override
  public void trmm(double alpha, List<TriangularProduct> products, Summation summation) {
    share(
        summation == Summation.STANDARD ? forEachThread(products) : byVectors(products, PIECE),
        p -> work(p.t().stored().size() / 2, vectors(p), summation),
        summation,
        items -> inTurn.trmm(alpha, items, summation));
  }

  @Override
  public void trsm(double alpha, List<TriangularProduct> solves) {
    share(
        forEachThread(solves),
        p -> work(p.t().stored().size() / 2, vectors(p), Summation.STANDARD),
        Summation.STANDARD,
        items -> inTurn.trsm(alpha, items));
  }

  /** The cost of applying a matrix with so many entries to so many vectors. */
  private static long work(long entries, int vectors, Summation summation) {
    return OVERHEAD
        + (summation == Summation.STANDARD
            ? entries + entries * vectors / PackedProduct.MULTIPLY_ADDS_PER_ENTRY
            : entries * vectors * EXTENDED_TERM);
  }

  private static int vectors(TriangularProduct p) {
    return p.side() == Side.LEFT ? p.b().cols() : p.b().rows();
  }

  private <T> void share(
      List<T> items, ToLongFunction<T> cost, Summation summation, Consumer<List<T>> run) {
    long total = 0;
    for (T item : items) {
      total += cost.applyAsLong(item);
    }
    long fair = total / team.size();
    long large = items.size() % team.size() == 0 ? fair + fair / 10 : Math.min(LARGE, fair);
    List<T> small = new ArrayList<>();
    for (T item : items) {
      long work = cost.applyAsLong(item);
      // Only a standard product can use the team by itself.
      if (work > large && summation == Summation.STANDARD) {
        run.accept(List.of(item));
        total -= work;
      } else {
        small.add(item);
      }
    }
    team.forRanges(small.size(), total, 16, (from, to) -> run.accept(small.subList(from, to)));
  }

  private static List<BlockProduct> byRows(List<BlockProduct> products) {
    List<BlockProduct> pieces = new ArrayList<>();
    for (BlockProduct p : products) {
      Block a = p.a().stored();
      for (int from = 0, to; from < p.c().rows(); from = to) {
        to = from + Math.min(PIECE, p.c().rows() - from);
        Operand rows =
            p.a().isTransposed() ? a.columnRange(from, to).transposed() : a.rowRange(from, to);
        pieces.add(BlockProduct.of(rows, p.b(), p.c().rowRange(from, to)));
      }
    }
    return pieces;
  }

  /** Cuts a short list of like items into one for each thread, if they are wide enough. */
  private List<TriangularProduct> forEachThread(List<TriangularProduct> products) {
    int widest = 0;
    int narrowest = Integer.MAX_VALUE;
    for (TriangularProduct p : products) {
      widest = Math.max(widest, vectors(p));
      narrowest = Math.min(narrowest, vectors(p));
    }
    int parts = products.isEmpty() ? 0 : team.size() / products.size();
    int width = parts > 1 ? BlockSizes.pieces(widest, parts) : 0;
    // A sliver of a few vectors would take another path, and so other bits.
    boolean repays = width >= OWN_PACKING && narrowest - (parts - 1) * width >= OWN_PACKING / 2;
    return repays ? byVectors(products, width) : products;
  }

  private static List<TriangularProduct> byVectors(List<TriangularProduct> products, int width) {
    List<TriangularProduct> pieces = new ArrayList<>();
    for (TriangularProduct p : products) {
      for (int from = 0, to; from < vectors(p); from = to) {
        to = from + Math.min(width, vectors(p) - from);
        Block b = p.side() == Side.LEFT ? p.b().columnRange(from, to) : p.b().rowRange(from, to);
        pieces.add(TriangularProduct.of(p.side(), p.t(), b));
      }
    }
    return pieces;
  }
}
