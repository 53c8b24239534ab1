package dev.echelon.kernels.reference;

import dev.echelon.kernels.batched.BatchReport;
import dev.echelon.kernels.batched.FactorPattern;
import java.util.Arrays;

/**
 * PAQ ≈ LU with no pivoting, where whatever falls outside a given pattern is dropped; Meijerink and
 * van der Vorst (1977). Every entry is looked up by its row and column, so that nothing rests on
 * the maps which {@link FactorPattern} prepares for the other backends.
 */
final class FixedPatternLu implements SystemFactors {
  private final FactorPattern pattern;
  private final int n;
  private final int[] starts;
  private final int[] columns;
  private final double[] lu;

  FixedPatternLu(BatchSystem a, FactorPattern pattern) {
    this.pattern = pattern;
    n = a.order;
    starts = pattern.factors().rowStarts();
    columns = pattern.factors().columns();
    lu = new double[pattern.factors().entries()];
    int[] newColumn = new int[n];
    for (int j = 0; j < n; j++) {
      newColumn[pattern.columnOrder()[j]] = j;
    }
    for (int i = 0; i < n; i++) {
      int row = i;
      a.visitRow(pattern.rowOrder()[i], (j, value) -> addOrDrop(row, newColumn[j], value));
      for (int p = starts[i]; columns[p] < i; p++) {
        int k = columns[p];
        int pivot = find(k, k);
        lu[p] /= lu[pivot];
        for (int q = pivot + 1; q < starts[k + 1]; q++) {
          addOrDrop(i, columns[q], -lu[p] * lu[q]);
        }
      }
    }
  }

  /** Where entry (i, j) is kept, or a negative number. */
  private int find(int i, int j) {
    return Arrays.binarySearch(columns, starts[i], starts[i + 1], j);
  }

  private void addOrDrop(int i, int j, double value) {
    int p = find(i, j);
    if (p >= 0) {
      lu[p] += value;
    }
  }

  @Override
  public int outcome() {
    for (int k = 0; k < n; k++) {
      if (lu[find(k, k)] == 0) {
        return BatchReport.ZERO_PIVOT;
      }
    }
    return BatchReport.FINISHED;
  }

  /** Q·U⁻¹·L⁻¹·Pb. Every row has its diagonal entry, which ends the loops over it. */
  @Override
  public double[] solve(double[] b) {
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      y[i] = b[pattern.rowOrder()[i]];
      for (int p = starts[i]; columns[p] < i; p++) {
        y[i] -= lu[p] * y[columns[p]];
      }
    }
    double[] x = new double[n];
    for (int i = n - 1; i >= 0; i--) {
      int p = starts[i + 1] - 1;
      for (; columns[p] > i; p--) {
        y[i] -= lu[p] * y[columns[p]];
      }
      y[i] /= lu[p];
      x[pattern.columnOrder()[i]] = y[i];
    }
    return x;
  }
}
