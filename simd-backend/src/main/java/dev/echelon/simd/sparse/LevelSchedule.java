package dev.echelon.simd.sparse;

import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.internal.SparseTriangle;
import java.util.Arrays;

/**
 * Level scheduling (Anderson and Saad, 1989) of segments of consecutive rows. A level of single
 * rows is scattered over the vectors and wastes most of each cache line; a segment reads them in
 * order. Positions here are steps of serial substitution, so both triangles look lower.
 */
final class LevelSchedule {
  /** Limits on a segment's length, tried in turn until the levels are wide enough. */
  private static final int[] LIMITS = {512, 128, 32};

  /** The entries and rows that a level needs to repay a barrier. */
  static final int HEAVY = 4096;

  /** The segments that the average level should have. */
  private static final int WIDE = 8;

  /** The step at which each segment starts, and then the number of rows. */
  final int[] segmentStarts;

  /** The segments, level by level. */
  final int[] segments;

  /** Where each level starts in {@link #segments}, and then the number of segments. */
  final int[] levelStarts;

  static LevelSchedule of(SparseTriangle t) {
    int[] reach = distancesToNearestDependency(t);
    LevelSchedule best = new LevelSchedule(t, cut(reach, LIMITS[0]));
    long size = (long) t.order() + t.offDiagonal().entries();
    for (int k = 1; k < LIMITS.length && best.width() < WIDE; k++) {
      LevelSchedule finer = new LevelSchedule(t, cut(reach, LIMITS[k]));
      // Short segments read memory badly. They must give threads, or a lone chain, some company.
      boolean pays = size >= (long) HEAVY * finer.levels() || best.width() < 1.5;
      if (pays && finer.width() > 1.5 * best.width()) {
        best = finer;
      }
    }
    return best;
  }

  private LevelSchedule(SparseTriangle t, int[] segmentStarts) {
    this.segmentStarts = segmentStarts;
    int count = segmentStarts.length - 1;
    int[] starts = t.offDiagonal().rowStarts();
    int[] columns = t.offDiagonal().columns();
    // Levels count from 1 here, so the rows of the current segment, still at 0, add nothing.
    int[] levelOfRow = new int[t.order()];
    int[] level = new int[count];
    int levels = 0;
    for (int s = 0; s < count; s++) {
      int top = Math.min(t.rowAtStep(segmentStarts[s]), t.rowAtStep(segmentStarts[s + 1] - 1));
      int bottom = top + length(s);
      int highest = 0;
      for (int k = starts[top]; k < starts[bottom]; k++) {
        highest = Math.max(highest, levelOfRow[columns[k]]);
      }
      level[s] = highest;
      Arrays.fill(levelOfRow, top, bottom, highest + 1);
      levels = Math.max(levels, highest + 1);
    }
    levelStarts = new int[levels + 1];
    for (int l : level) {
      levelStarts[l]++;
    }
    for (int l = 0; l < levels; l++) {
      levelStarts[l + 1] += levelStarts[l];
    }
    segments = new int[count];
    for (int s = count - 1; s >= 0; s--) {
      segments[--levelStarts[level[s]]] = s;
    }
  }

  int levels() {
    return levelStarts.length - 1;
  }

  int length(int segment) {
    return segmentStarts[segment + 1] - segmentStarts[segment];
  }

  private double width() {
    return (double) segments.length / Math.max(1, levels());
  }

  private static int[] distancesToNearestDependency(SparseTriangle t) {
    int[] starts = t.offDiagonal().rowStarts();
    int[] columns = t.offDiagonal().columns();
    int[] distances = new int[t.order()];
    for (int step = 0; step < distances.length; step++) {
      int i = t.rowAtStep(step);
      int nearest = t.triangle() == Triangle.LOWER ? starts[i + 1] - 1 : starts[i];
      boolean free = starts[i] == starts[i + 1];
      distances[step] = free ? Integer.MAX_VALUE : Math.abs(i - columns[nearest]);
    }
    return distances;
  }

  /**
   * Starts each segment at the row, within the limit, that least depends on those just before it.
   * On a grid that finds the starts of planes and lines; a segment across one would chain them.
   */
  private static int[] cut(int[] distances, int limit) {
    int n = distances.length;
    int shortest = limit / 8;
    int[] starts = new int[n / shortest + 2];
    int count = 0;
    for (int step = 0; step < n; ) {
      int next = n;
      if (n - step > limit) {
        next = step + shortest;
        for (int candidate = next; candidate <= step + limit; candidate++) {
          if (distances[candidate] >= distances[next]) {
            next = candidate;
          }
        }
      }
      step = next;
      starts[++count] = next;
    }
    return Arrays.copyOf(starts, count + 1);
  }
}
