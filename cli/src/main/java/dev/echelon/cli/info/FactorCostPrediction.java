package dev.echelon.cli.info;

import dev.echelon.cli.command.CommandReport;
import dev.echelon.kernels.InsufficientMemoryException;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.ordering.FactorCost;
import java.util.Arrays;
import java.util.Locale;

/** What {@code info} says of the cost of factoring a square sparse matrix. */
final class FactorCostPrediction {
  private FactorCostPrediction() {}

  static CommandReport describe(SparseMatrix a, CommandReport report) {
    FactorCost cost;
    try {
      cost = FactorCost.sparse(a);
    } catch (InsufficientMemoryException | OutOfMemoryError e) {
      // The rest of the description is still of use.
      return report.line("predicted factor", "not enough memory to order the matrix");
    }
    boolean symmetric = a.isSymmetric();
    long entries = symmetric ? cost.nonzeros() : 2 * cost.nonzeros() - a.rows();
    // For a column with d entries below the diagonal, LU takes 2d² + d, and θA counts d(d + 1)/2.
    double flops = symmetric ? cost.flops() : 4 * cost.additions() - (cost.nonzeros() - a.rows());
    String ordering = cost.chosenOrdering().orElseThrow();
    int longestColumn = Arrays.stream(cost.columnCounts()).max().orElse(0);
    return report
        .line("ordering", ordering)
        .line(
            "elimination tree", "height " + cost.treeHeight() + ", longest column " + longestColumn)
        .line(
            "predicted factor",
            String.format(
                Locale.ROOT,
                "%d entries in %s (%.1f MB), %.2e flops, with pivots on the diagonal",
                entries,
                symmetric ? "L" : "L + U",
                entries * 1e-6 * Double.BYTES,
                flops))
        .key(
            "prediction",
            new CommandReport()
                .key("ordering", ordering)
                .key("treeHeight", cost.treeHeight())
                .key("longestColumn", longestColumn)
                .key("factorNonzeros", entries)
                .key("flops", flops));
  }
}
