package dev.echelon.update;

import static dev.echelon.update.Trapezoid.NONE;

import java.util.Arrays;

/** The patterns of the rows, or of the columns, of a sparse matrix, to be searched by length. */
final class LinePatterns {
  private static final int EMPTY = Integer.MAX_VALUE;

  final int[][] indices;
  final int[] length;

  /** A tournament for the least length, in which leaf {@code leaves + k} stands for line k. */
  private final int[] shortest;

  private final int leaves;

  /** Empty lines with room for so many entries each. */
  LinePatterns(int[] room) {
    indices = new int[room.length][];
    Arrays.setAll(indices, line -> new int[room[line]]);
    length = new int[room.length];
    leaves = 2 * Integer.highestOneBit(room.length | 1);
    shortest = new int[2 * leaves];
    Arrays.fill(shortest, EMPTY);
  }

  /** Takes note of a line's length, after it has changed. */
  void rank(int line) {
    int least = length[line] == 0 ? EMPTY : length[line];
    for (int node = leaves + line; node >= 1 && shortest[node] != least; node /= 2) {
      shortest[node] = least;
      least = Math.min(least, shortest[node ^ 1]);
    }
  }

  /** The least length of a line that is not empty. */
  int shortest() {
    return shortest[1];
  }

  /** The first line of a length after the given one, or after {@link Trapezoid#NONE}. */
  int next(int size, int after) {
    int node = after == NONE ? 1 : following(leaves + after);
    while (node > 0) {
      if (node >= leaves && shortest[node] == size) {
        return node - leaves;
      }
      node = node < leaves && shortest[node] <= size ? 2 * node : following(node);
    }
    return NONE;
  }

  /** The largest subtree that starts where this one ends, or 0. */
  private static int following(int node) {
    int next = (node + 1) >> Integer.numberOfTrailingZeros(node + 1);
    return next == 1 ? 0 : next;
  }

  void append(int line, int index) {
    if (length[line] == indices[line].length) {
      indices[line] = Arrays.copyOf(indices[line], length[line] * 3 / 2 + 4);
    }
    indices[line][length[line]++] = index;
  }

  /** Where the line holds an index, as it must. */
  int find(int line, int index) {
    int[] pattern = indices[line];
    int k = 0;
    while (pattern[k] != index) {
      k++;
    }
    return k;
  }

  /** Overwrites entry k with the last. */
  void removeAt(int line, int k) {
    indices[line][k] = indices[line][--length[line]];
  }
}
