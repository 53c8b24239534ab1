package dev.echelon.structured;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Triangle;
import dev.echelon.matrix.internal.Csr;
import dev.echelon.ordering.Ordering;
import dev.echelon.ordering.internal.EliminationTree;
import dev.echelon.ordering.internal.Graph;
import dev.echelon.progress.internal.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The minimal-storage sparse method, MSSA, of Sherman (1975), §VII.5, for any pattern. It merges
 * elements up the tree and keeps L only at the top, solves for the unknowns there, and does the
 * same for each subtree that is left. The top is every merge that has over a third of the unknowns
 * under it. On a grid that is the separating cross, and on any tree it bounds the rounds by log₃n.
 */
final class Dissection {
  private static final int PANEL = 64;

  private final Arrangement a;
  private final MergeTree tree;
  private final boolean byLevels;
  private final PartlySolved system;
  private final Workspace workspace;

  /** The elements that wait for each merge. */
  private final Map<Integer, List<Element>> waiting = new HashMap<>();

  /** The row that each place has in the current front, or NONE. */
  private final int[] local;

  private final int[] gathered;
  private int gatheredCount;

  private Dissection(
      Arrangement a, MergeTree tree, boolean byLevels, PartlySolved system, Workspace workspace) {
    this.a = a;
    this.tree = tree;
    this.byLevels = byLevels;
    this.system = system;
    this.workspace = workspace;
    this.local = new int[a.size()];
    this.gathered = new int[a.size()];
    Arrays.fill(local, Arrangement.NONE);
  }

  static FactorlessElimination analyze(Csr a, Ordering ordering, boolean byLevels) {
    int[] order = Ordering.given(ordering.order(a)).order(a).toArray();
    EliminationTree columns = EliminationTree.of(Graph.of(a.storage()), order);
    Arrangement arranged = new Arrangement(a.storage(), columns.order(), new int[a.rows()]);
    MergeTree tree = new MergeTree(columns);
    return (system, workspace) -> new Dissection(arranged, tree, byLevels, system, workspace).run();
  }

  /** Going down the postorder meets each subtree just after its ancestors have been solved. */
  private void run() {
    boolean[] solved = new boolean[tree.merges()];
    for (int root = tree.merges() - 1; root >= 0; root--) {
      if (solved[root]) {
        continue;
      }
      TreeMap<Integer, Element> top = new TreeMap<>();
      for (int m : tree.schedule(root, byLevels)) {
        merge(m, root, top);
      }
      top.descendingMap()
          .forEach(
              (m, columnsOfL) -> {
                columnsOfL.backSolve(a, system);
                workspace.release(columnsOfL.values);
                solved[m] = true;
              });
    }
  }

  private void merge(int m, int root, Map<Integer, Element> top) {
    Progress.stopIfInterrupted();
    List<Element> children = waiting.getOrDefault(m, List.of());
    waiting.remove(m);
    int[] places = gatherPlaces(m, tree.end(root), children);
    int rows = places.length + system.rhsCount();
    int pivots = tree.end(m) - tree.start(m);
    double[] front = workspace.array((long) rows * places.length);
    assemble(front, places, pivots, children);
    eliminate(front, places, pivots);
    if (3L * tree.weight(m) > tree.weight(root)) {
      top.put(m, new Element(places, front, rows, 0, pivots, workspace));
    }
    if (m != root) {
      waiting
          .computeIfAbsent(tree.parent(m), parent -> new ArrayList<>())
          .add(new Element(places, front, rows, pivots, places.length, workspace));
    }
    workspace.release(front);
    for (int place : places) {
      local[place] = Arrangement.NONE;
    }
  }

  /** The unknowns of merge m's front. Those from place {@code known} on are no longer unknown. */
  private int[] gatherPlaces(int m, int known, List<Element> children) {
    gatheredCount = 0;
    for (int pivot = tree.start(m); pivot < tree.end(m); pivot++) {
      gather(pivot);
      a.forEachInRow(pivot, (i, j, value) -> gather(j > i && j < known ? j : i));
    }
    for (Element child : children) {
      for (int place : child.places) {
        gather(place);
      }
    }
    int[] places = Arrays.copyOf(gathered, gatheredCount);
    Arrays.sort(places);
    for (int k = 0; k < places.length; k++) {
      local[places[k]] = k;
    }
    return places;
  }

  private void gather(int place) {
    if (local[place] == Arrangement.NONE) {
      local[place] = gatheredCount;
      gathered[gatheredCount++] = place;
    }
  }

  private void assemble(double[] front, int[] places, int pivots, List<Element> children) {
    int rows = places.length + system.rhsCount();
    for (int k = 0; k < pivots; k++) {
      int column = k * rows;
      a.forEachInRow(
          places[k],
          (i, j, value) -> {
            if (j >= i && local[j] != Arrangement.NONE) {
              front[column + local[j]] = value;
            }
          });
      for (int c = 0; c < system.rhsCount(); c++) {
        front[column + places.length + c] = system.get(a.unknown(places[k]), c);
      }
    }
    for (Element child : children) {
      child.addTo(front, local, places.length, system.rhsCount());
      workspace.release(child.values);
    }
  }

  /** The partial Cholesky factorization of a front, whose last rows are right-hand sides. */
  private void eliminate(double[] values, int[] places, int pivots) {
    Backend backend = workspace.backend();
    int order = places.length;
    int rows = order + system.rhsCount();
    try (Scope scope = new Scope(backend)) {
      Block front = backend.memory().mirror(values, 0, rows, order);
      scope.own(front.buffer());
      backend.memory().write(values, 0, front);
      for (int k = 0; k < pivots; k += PANEL) {
        int first = k;
        int next = Math.min(pivots, k + PANEL);
        PanelSteps.cholesky(
            backend, front.block(k, rows, k, next), j -> a.unknown(places[first + j]));
        Block l = front.block(next, order, k, next);
        backend.dense().syrk(-1, l, 1, front.block(next, order, next, order), Triangle.LOWER);
        Block y = front.block(order, rows, k, next);
        PanelSteps.subtractProduct(
            backend, y, l.transposed(), front.block(order, rows, next, order));
      }
      backend.memory().read(front, values, 0);
    }
  }
}
