package dev.echelon.cli.check;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Memory;
import dev.echelon.kernels.fronts.Assembly;
import dev.echelon.kernels.fronts.Contribution;
import dev.echelon.kernels.fronts.FactoredFront;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKernels;
import dev.echelon.kernels.fronts.FrontKind;
import dev.echelon.kernels.fronts.FrontPlan;
import dev.echelon.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A matrix as two fronts and their parent, each with {@code size} unknowns of its own. The border
 * of child 0 is all of the parent's unknowns, and that of child 1 is every second one.
 *
 * <p>In each row and column, one entry is at least twice the rest together. So the condition number
 * is below 5, and rounding cannot decide which entries pass as pivots. Except for Cholesky, the
 * large entry of each child's first unknown lies in its border, which delays that unknown to the
 * parent, and others lie beside the diagonal, which calls for exchanges or 2×2 pivots.
 */
final class FrontTree {
  private static final int CHILDREN = 2;
  private static final int PARENT = 2;
  private static final double THRESHOLD = 0.25;

  private final CheckOperands on;
  private final FrontKernels kernels;
  private final Memory memory;
  private final FrontKind kind;
  private final int size;
  private final int order;

  /** The unknowns that each child must leave to the parent. */
  private final int delayed;

  private final List<Front> fronts = new ArrayList<>();

  FrontTree(CheckOperands on, FrontKind kind, int size) {
    this.on = on;
    this.kind = kind;
    this.size = size;
    kernels = on.scope.backend().fronts();
    memory = on.scope.backend().memory();
    order = 3 * size;
    delayed = kind == FrontKind.CHOLESKY ? 0 : 1;
    for (int child = 0; child < CHILDREN; child++) {
      fronts.add(front(size, border(child).length));
    }
    fronts.add(front(CHILDREN * delayed + size, 0));
  }

  void factor() {
    Block values = on.scope.upload(matrix().toColumnMajor(), order * order, 1);
    List<Assembly> children = new ArrayList<>();
    List<Contribution> contributions = new ArrayList<>();
    for (int child = 0; child < CHILDREN; child++) {
      Front front = fronts.get(child);
      children.add(Assembly.of(front, 0, entries(child, border(child)), List.of()));
      contributions.add(
          Contribution.of(front, size - delayed, child * delayed, on.scope.share(border(child))));
    }
    kernels.factor(children, values, THRESHOLD);
    Assembly parent =
        Assembly.of(
            fronts.get(PARENT), CHILDREN * delayed, entries(PARENT, new int[0]), contributions);
    kernels.factor(List.of(parent), values, THRESHOLD);
  }

  /** The number of steps that each front reports. Cholesky reports none. */
  double[] eliminations() {
    return fronts.stream()
        .filter(front -> kind != FrontKind.CHOLESKY)
        .mapToDouble(front -> memory.read(front.eliminated())[0])
        .toArray();
  }

  /** What a child leaves in its border, without the triangle that a symmetric front ignores. */
  double[] schurComplement(int child) {
    int n = fronts.get(child).border();
    double[] update = memory.read(fronts.get(child).update());
    Arrays.setAll(update, p -> kind.isSymmetric() && p % n < p / n ? 0 : update[p]);
    return update;
  }

  /** Solves for random right-hand sides. The fronts' rows lie end to end in the work block. */
  double[] solve(int rightHandSides, boolean transposed) {
    int[] workRows = {0, fronts.get(0).order(), fronts.get(0).order() + fronts.get(1).order()};
    int firstOfParent = workRows[PARENT] + CHILDREN * delayed;
    List<FactoredFront> nodes = new ArrayList<>();
    for (int child = 0; child < CHILDREN; child++) {
      int firstDelayed = workRows[PARENT] + child * delayed;
      IntStream parentRows =
          IntStream.concat(
              IntStream.range(firstDelayed, firstDelayed + delayed),
              Arrays.stream(border(child)).map(i -> firstOfParent + i));
      nodes.add(node(child, size - delayed, workRows[child], PARENT, parentRows.toArray()));
    }
    nodes.add(node(PARENT, fronts.get(PARENT).summed(), workRows[PARENT], -1, new int[0]));
    int[] firstRows = {workRows[0], workRows[1], firstOfParent};
    Indices rows =
        on.scope.share(
            IntStream.range(0, order).map(i -> firstRows[i / size] + i % size).toArray());

    FrontPlan plan = on.scope.own(kernels.prepare(nodes));
    Block work = on.scope.zeros(plan.workRows(), rightHandSides);
    Block x = on.random(order, rightHandSides);
    on.vectors.scatterRows(rows, x, work);
    kernels.solve(plan, transposed, work);
    on.vectors.gatherRows(rows, work, x);
    return memory.read(x);
  }

  private FactoredFront node(int index, int eliminated, int workRow, int parent, int[] parentRows) {
    return FactoredFront.of(
        fronts.get(index),
        eliminated,
        /* inverted= */ false,
        workRow,
        parent,
        on.scope.share(parentRows));
  }

  /** The parent's unknowns, counted among themselves, to which a child's are coupled. */
  private int[] border(int child) {
    return IntStream.range(0, size).filter(i -> i % (child + 1) == 0).toArray();
  }

  /** The values that the fronts draw on. An entry that lies in no front counts as zero. */
  private DenseMatrix matrix() {
    int[] largest = IntStream.range(0, order).toArray();
    for (int child = 0; delayed > 0 && child < CHILDREN; child++) {
      pair(largest, child * size, PARENT * size + 2 * child);
      for (int i = 1; i + 1 < size; i += 3) {
        pair(largest, child * size + i, child * size + i + 1);
      }
    }
    return DenseMatrix.of(
        order,
        order,
        (i, j) -> {
          double wave = Math.cos(i * j + (kind.isSymmetric() ? 0 : i) + 1.0);
          return j == largest[i] ? 3 + wave : wave / order;
        });
  }

  private static void pair(int[] largest, int i, int j) {
    largest[i] = j;
    largest[j] = i;
  }

  /** The row, column and place in {@link #matrix} of each entry beside a front's own unknowns. */
  private Indices entries(int index, int[] border) {
    int[] unknowns =
        IntStream.concat(
                IntStream.range(index * size, (index + 1) * size),
                Arrays.stream(border).map(i -> PARENT * size + i))
            .toArray();
    IntStream.Builder triples = IntStream.builder();
    for (int j = 0; j < unknowns.length; j++) {
      for (int i = kind.isSymmetric() ? j : 0; i < unknowns.length; i++) {
        if (Math.min(i, j) < size) {
          triples.add(i).add(j).add(unknowns[i] + unknowns[j] * order);
        }
      }
    }
    return on.scope.share(triples.build().toArray());
  }

  private Front front(int summed, int border) {
    return Front.of(
        kind,
        on.contiguousOutput(summed + border, summed),
        on.contiguousOutput(kind.isSymmetric() ? 0 : summed, border),
        on.contiguousOutput(border, border),
        on.contiguousOutput(summed, 2),
        on.scope.allocateIndices(Front.exchangesFor(summed)));
  }
}
