package dev.echelon.spark;

import dev.echelon.batch.BatchSolution;
import dev.echelon.batch.BatchSolver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A task's work: reads a chunk of rows, solves it, and hands it on before it reads the next. It has
 * no effect but its rows, so Spark may run it again after a failure.
 */
record PartitionSolver(
    Recipe recipe,
    @Nullable Broadcast<SharedPattern> pattern,
    ColumnNames columns,
    TaskLimits limits,
    @Nullable String backend)
    implements MapPartitionsFunction<Row, Row> {

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    return new Results(rows);
  }

  private final class Results implements Iterator<Row> {
    private final Iterator<Row> rows;
    private final @Nullable SharedPattern shared = pattern == null ? null : pattern.value();
    private final RowReader reader = new RowReader(shared, recipe.rhsCount(), columns, limits);
    private final BackendRequest request = BackendRequest.of(backend, TaskContext.get());
    private final Queue<Entry> chunk = new ArrayDeque<>();

    Results(Iterator<Row> rows) {
      this.rows = rows;
    }

    @Override
    public boolean hasNext() {
      return !chunk.isEmpty() || rows.hasNext();
    }

    @Override
    public Row next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      if (chunk.isEmpty()) {
        solveNextChunk();
      }
      return chunk.remove().result();
    }

    private void solveNextChunk() {
      Map<Integer, List<Entry>> byOrder = new HashMap<>();
      for (long bytes = 0; bytes < limits.chunkBytes() && rows.hasNext(); ) {
        Entry entry = reader.read(rows.next());
        chunk.add(entry);
        bytes += entry.bytes();
        if (!entry.isSettled()) {
          byOrder.computeIfAbsent(entry.order, order -> new ArrayList<>()).add(entry);
        }
      }
      byOrder.forEach(this::solve);
    }

    private void solve(int order, List<Entry> alike) {
      BatchSolver solver = shared == null ? recipe.dense(order) : shared.solver(recipe);
      int aLength = solver.matrixLength();
      int bLength = order * recipe.rhsCount();
      double[] a = new double[alike.size() * aLength];
      double[] b = new double[alike.size() * bLength];
      for (int s = 0; s < alike.size(); s++) {
        System.arraycopy(alike.get(s).a, 0, a, s * aLength, aLength);
        System.arraycopy(alike.get(s).b, 0, b, s * bLength, bLength);
      }
      BatchSolution solution = ExecutorBackends.use(request, open -> solver.solve(a, b, open));
      for (int s = 0; s < alike.size(); s++) {
        alike.get(s).settle(solution, s);
      }
    }
  }
}
