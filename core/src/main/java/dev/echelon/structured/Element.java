package dev.echelon.structured;

import java.util.Arrays;

/**
 * Columns of a dense symmetric matrix on some unknowns, packed: each from its diagonal down, and
 * then its right-hand sides. That is all of an element that awaits a merge, or the leading columns
 * of a front once they are columns of L.
 */
final class Element {
  /** The places of the unknowns, ascending. */
  final int[] places;

  final int columns;
  final double[] values;

  /** Packs the columns from {@code from} up to {@code to} of a front with that many rows. */
  Element(int[] frontPlaces, double[] front, int rows, int from, int to, Workspace workspace) {
    places = Arrays.copyOfRange(frontPlaces, from, frontPlaces.length);
    columns = to - from;
    values = workspace.array((long) columns * (rows - from) - columns * (columns - 1L) / 2);
    for (int j = from, next = 0; j < to; next += rows - j, j++) {
      System.arraycopy(front, j + j * rows, values, next, rows - j);
    }
  }

  /** Adds this element to a front, in which the unknown at each place has row local[place]. */
  void addTo(double[] front, int[] local, int order, int rhsCount) {
    int next = 0;
    for (int j = 0; j < columns; j++) {
      int column = local[places[j]] * (order + rhsCount);
      for (int i = j; i < places.length; i++) {
        front[column + local[places[i]]] += values[next++];
      }
      for (int c = 0; c < rhsCount; c++) {
        front[column + order + c] += values[next++];
      }
    }
  }

  /** Back substitution through these columns of L, whose later unknowns are known. */
  void backSolve(Arrangement a, PartlySolved system) {
    int rhsCount = system.rhsCount();
    double[] x = new double[rhsCount];
    int end = values.length;
    for (int j = columns - 1; j >= 0; j--) {
      int length = places.length - j;
      int start = end - length - rhsCount;
      for (int c = 0; c < rhsCount; c++) {
        double sum = values[start + length + c];
        for (int i = 1; i < length; i++) {
          sum -= values[start + i] * system.get(a.unknown(places[j + i]), c);
        }
        x[c] = sum / values[start];
      }
      system.settle(a.unknown(places[j]), x, 0, 1);
      end = start;
    }
  }
}
