package dev.echelon.cli.info;

import dev.echelon.matrix.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;

/** The facts about a matrix that help to choose a method, from one pass over its nonzeros. */
final class MatrixStatistics {
  private final Matrix a;
  private final double[] diagonal;
  private final double[] offDiagonalSums;
  private final BitSet usedRows = new BitSet();
  private final BitSet usedColumns = new BitSet();
  private final DoubleSummaryStatistics entries = new DoubleSummaryStatistics();
  private int lowerBandwidth;
  private int upperBandwidth;

  MatrixStatistics(Matrix a) {
    this.a = a;
    diagonal = new double[Math.min(a.rows(), a.cols())];
    offDiagonalSums = new double[a.rows()];
    a.forEachEntry(this::visit);
  }

  private void visit(int i, int j, double value) {
    if (value == 0) {
      return;
    }
    entries.accept(value);
    usedRows.set(i);
    usedColumns.set(j);
    lowerBandwidth = Math.max(lowerBandwidth, i - j);
    upperBandwidth = Math.max(upperBandwidth, j - i);
    if (i == j) {
      diagonal[i] = value;
    } else {
      offDiagonalSums[i] += Math.abs(value);
    }
  }

  double sum() {
    return entries.getSum();
  }

  int lowerBandwidth() {
    return lowerBandwidth;
  }

  int upperBandwidth() {
    return upperBandwidth;
  }

  int zeroRows() {
    return a.rows() - usedRows.cardinality();
  }

  int zeroColumns() {
    return a.cols() - usedColumns.cardinality();
  }

  long zerosOnDiagonal() {
    return Arrays.stream(diagonal).filter(value -> value == 0).count();
  }

  boolean hasPositiveDiagonal() {
    return Arrays.stream(diagonal).allMatch(value -> value > 0);
  }

  /** Weakly, by rows: no diagonal entry is smaller than the rest of its row together. */
  boolean isDiagonallyDominant() {
    boolean dominant = a.rows() == a.cols();
    for (int i = 0; i < diagonal.length; i++) {
      dominant &= Math.abs(diagonal[i]) >= offDiagonalSums[i];
    }
    return dominant;
  }
}
