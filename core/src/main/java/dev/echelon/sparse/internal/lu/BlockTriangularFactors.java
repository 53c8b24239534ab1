package dev.echelon.sparse.internal.lu;

import dev.echelon.direct.internal.Factors;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.SparsePlan;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.internal.TransposedOperator;
import dev.echelon.ordering.Permutation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A⁻¹ by substitution over the runs of the scaled matrix RA: Dᵢxᵢ = (Rb)ᵢ − Σⱼ Bᵢⱼxⱼ over the runs
 * j &lt; i, and the reverse for Aᵀ. Vectors keep A's numbering throughout.
 */
final class BlockTriangularFactors extends Factors {
  private final Block rowScales;
  private final List<Step> forward = new ArrayList<>();
  private final List<Step> backward = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final long nonzeros;
  private final double[] scales;
  private final List<Part> runs;

  private record Step(
      Indices equations, @Nullable SparsePlan known, BoundOperator inverse, Indices unknowns) {}

  /** The factors of the submatrix (RA)[rows, columns]. */
  static final class Part {
    final int[] rows;
    final int[] columns;
    final Factors inverse;

    Part(int[] rows, int[] columns, Factors inverse) {
      this.rows = rows;
      this.columns = columns;
      this.inverse = inverse;
    }
  }

  BlockTriangularFactors(CompressedRows scaled, double[] scales, List<Part> runs, Scope scope) {
    super(scope.backend());
    rowScales = scope.share(scales, scales.length, 1);
    Slices a = runs.size() > 1 ? new Slices(scaled) : null;
    Slices transpose = runs.size() > 1 ? new Slices(scaled.transpose()) : null;
    long entries = 0;
    for (Part run : runs) {
      Factors inverse = run.inverse;
      Indices rows = scope.share(run.rows);
      Indices columns = scope.share(run.columns);
      CompressedRows before = a == null ? null : a.outside(run.rows, run.columns);
      CompressedRows after = transpose == null ? null : transpose.outside(run.columns, run.rows);
      forward.add(new Step(rows, prepare(before, scope), inverse, columns));
      backward.add(new Step(columns, prepare(after, scope), new TransposedOperator(inverse), rows));
      entries += inverse.nonzeros() + (before == null ? 0 : before.entries());
      warnings.addAll(inverse.warnings());
    }
    Collections.reverse(backward);
    nonzeros = entries;
    this.scales = scales;
    this.runs = runs;
  }

  private static @Nullable SparsePlan prepare(@Nullable CompressedRows coupling, Scope scope) {
    return coupling == null || coupling.entries() == 0
        ? null
        : scope.own(scope.backend().sparse().prepare(coupling));
  }

  @Override
  public void apply(Block b, Block x) {
    try (Scope scope = new Scope(backend())) {
      Block scaled = scope.allocate(b.rows(), b.cols());
      backend().vectors().scaleRows(rowScales, b, scaled);
      substitute(forward, scaled, x);
    }
  }

  @Override
  public void applyTransposed(Block b, Block x) {
    substitute(backward, b, x);
    backend().vectors().scaleRows(rowScales, x, x);
  }

  private void substitute(List<Step> steps, Block b, Block x) {
    for (Step step : steps) {
      try (Scope scope = new Scope(backend())) {
        Block rightHandSide = scope.allocate(step.equations.length(), b.cols());
        Block part = scope.allocate(step.unknowns.length(), b.cols());
        backend().vectors().gatherRows(step.equations, b, rightHandSide);
        if (step.known != null) {
          backend().sparse().multiply(-1, step.known, x, 1, rightHandSide);
        }
        step.inverse.apply(rightHandSide, part);
        backend().vectors().scatterRows(step.unknowns, part, x);
      }
    }
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public long nonzeros() {
    return nonzeros;
  }

  @Override
  public ScaledProduct determinant() {
    int[] rowOfColumn = new int[scales.length];
    double[] reciprocals = new double[scales.length];
    ScaledProduct product = ScaledProduct.ONE;
    for (Part run : runs) {
      product = product.times(run.inverse.determinant());
      for (int k = 0; k < run.rows.length; k++) {
        rowOfColumn[run.columns[k]] = run.rows[k];
        reciprocals[run.rows[k]] = 1 / scales[run.rows[k]];
      }
    }
    return product.times(reciprocals).times(Permutation.of(rowOfColumn).sign());
  }
}
